import { Fault } from "../fault.js";
import { ESCAPE_KEY, functionKeys, type Key, keyNamed } from "./keys.js";

/** In the order of IC_GET_KEY's codes, which count from 1. */
export const EDITS = [
  ...(["left", "right", "backspace", "delete", "insert", "clear", "clear-to-end"] as const),
  ...(["start", "end", "word-right", "word-left", "tab", "tab-left", "tab-right"] as const),
  ...(["bell", "back-delete"] as const),
] as const;
export type Edit = (typeof EDITS)[number];

export const MOTIONS = [
  "terminate",
  "previous-field",
  "next-field",
  "previous-row",
  "next-row",
] as const;
export type Motion = (typeof MOTIONS)[number];

const SPECIALS = ["illegal", "ignore", "refresh", "enter-minus"] as const;

/** A key that leaves the field. */
export interface Terminator {
  readonly kind: "leave";
  readonly motion: Motion;
  readonly escapeKey: number;
  /** Whether it first drops what lies from the cursor onwards. */
  readonly erases?: boolean;
}

export type FieldAction =
  | { readonly kind: "character"; readonly character: string }
  | { readonly kind: "edit"; readonly edit: Edit }
  | Terminator;

export type KeyAction =
  | FieldAction
  | { readonly kind: "hotKey"; readonly number: number }
  | { readonly kind: (typeof SPECIALS)[number] };

export const ENTER: Terminator = { kind: "leave", motion: "terminate", escapeKey: 0 };

const DEFAULT_BINDINGS = `
  Enter=terminate Escape=terminate-01 Up=previous-field Down=next-field
  Ctrl-Up=previous-field Ctrl-Down=next-field
  Left=left Right=right Backspace=backspace Ctrl-T=backspace
  Delete=delete Shift-Delete=delete Ctrl-R=delete Insert=insert Ctrl-E=insert
  Home=start Ctrl-P=start Shift-End=start End=end Ctrl-A=end Ctrl-B=word-left Ctrl-F=word-right
  Tab=tab Shift-Tab=tab-left Ctrl-N=tab-left Ctrl-O=tab-right
  Ctrl-V=clear-to-end Ctrl-K=clear-to-end Ctrl-L=clear Ctrl-U=refresh
  PageUp=ignore PageDown=ignore Ctrl-C=ignore`;

/** What each key does: ICOBOL's defaults, and over them the site's ICTS_KEYMAP. */
export class KeyBindings {
  private readonly actions = new Map<Key, KeyAction>();

  constructor(siteBindings: string) {
    for (const { key, escapeKey } of functionKeys()) {
      this.actions.set(key, { ...ENTER, escapeKey });
      // Ctrl makes a difference only to the numbered keys.
      if (!/F\d/.test(key)) this.actions.set(`Ctrl-${key}`, { ...ENTER, escapeKey });
    }
    for (const binding of `${DEFAULT_BINDINGS} ${siteBindings}`.match(/[^\s,]+/g) ?? []) {
      const [name, written = ""] = binding.split("=");
      const key = keyNamed(name);
      const action = parseAction(written.toLowerCase());
      if (!key || !action) {
        const wrong = key ? `"${written}" is no action` : `"${name}" is no key`;
        throw new Fault(`ICTS_KEYMAP has ${binding}, but ${wrong}`);
      }
      this.actions.set(key, action);
    }
  }

  actionOf(key: Key): KeyAction {
    if (key.length === 1) return { kind: "character", character: key };
    return this.actions.get(key) ?? { kind: "illegal" };
  }
}

function parseAction(written: string): KeyAction | undefined {
  const edit = EDITS.find((it) => it === written);
  if (edit) return { kind: "edit", edit };
  const special = SPECIALS.find((it) => it === written);
  if (special) return { kind: special };
  const [, name, code, erase] = /^(.*?)(?:-(\d\d?))?(\+erase)?$/.exec(written) ?? [];
  if (name === "hotkey" && code && !erase) return { kind: "hotKey", number: Number(code) };
  const motion = MOTIONS.find((it) => it === name);
  const escapeKey = Number(code ?? ESCAPE_KEY.normal);
  return motion && { kind: "leave", motion, escapeKey, erases: erase !== undefined };
}
