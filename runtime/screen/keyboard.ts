import { call, cancel } from "../program/call.js";
import { interruption } from "../program/interruption.js";
import { runUnit } from "../program/run-unit.js";
import { EDITS, type FieldAction, MOTIONS } from "./key-bindings.js";
import type { Key } from "./keys.js";
import { session } from "./session.js";

export const disabledHotKeys = /* @__PURE__ */ new Set<number>();

/**
 * The next key that means something to a field, or undefined if none comes in time. Hot keys and
 * the keys that only affect the terminal are dealt with here.
 */
export function readAction(milliseconds: number, allowsHotKeys = true): FieldAction | undefined {
  const { bindings, terminal, returnedKeys } = session();
  for (;;) {
    const key = interruption.sentKeys.length > 0 ? undefined : readKeyOrWake(milliseconds);
    if (key === undefined) return sentAction();
    const action = bindings.actionOf(key);
    switch (action.kind) {
      case "character":
      case "edit":
      case "leave":
        return action;
      case "enter-minus":
        returnedKeys.unshift("Enter");
        return { kind: "character", character: "-" };
      case "hotKey":
        if (!allowsHotKeys || !runHotKey(action.number)) terminal.bell();
        break;
      case "refresh":
        terminal.refresh();
        break;
      case "illegal":
        terminal.bell();
        break;
      case "ignore":
    }
  }
}

/** It gives up early when another console sends a key. */
function readKeyOrWake(milliseconds: number): Key | undefined {
  interruption.takesSentKeys = true;
  try {
    return session().readKey(milliseconds);
  } finally {
    interruption.takesSentKeys = false;
  }
}

/** The numbers by which IC_GET_KEY and IC_SEND_KEY know the kinds of key. */
export const KEY_TYPE = {
  character: 1,
  edit: 2,
  terminate: 3,
  "previous-field": 4,
  "next-field": 5,
  "previous-row": 7,
  "next-row": 8,
} as const;

function sentAction(): FieldAction | undefined {
  const [type, code] = interruption.sentKeys.shift() ?? [];
  if (code === undefined) return undefined;
  session().terminal.bell();
  if (type === KEY_TYPE.character)
    return { kind: "character", character: String.fromCharCode(code) };
  if (type === KEY_TYPE.edit) return { kind: "edit", edit: EDITS[code - 1] };
  const motion = MOTIONS.find((it) => KEY_TYPE[it] === type) ?? "terminate";
  return { kind: "leave", motion, escapeKey: code };
}

/** A hot key's program starts afresh each time, unless a CALL has already loaded it. */
function runHotKey(number: number): boolean {
  const { image } = session();
  if (disabledHotKeys.has(number)) return false;
  const name = `hotkey${String(number).padStart(2, "0")}`;
  const wasLoaded = runUnit.programs.get(name)?.hasRun;
  const { place } = image;
  const ran = call(name);
  if (ran && !wasLoaded) cancel(name);
  image.place = place;
  return ran;
}
