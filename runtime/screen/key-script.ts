import type { CharacterSet } from "../console/character-set.js";
import { Fault } from "../fault.js";
import { type Key, keyNamed, keyOfByte } from "./keys.js";

/** Stands in a script where the operator lets a wait run out. */
export const TIME_OUT: Key = "Timeout";
/** The characters that a script cannot always hold as they are. */
const NAMED_CHARACTERS = new Map([
  ["lt", "<"],
  ["space", " "],
]);

type Keyboard = Pick<CharacterSet, "fromUnicode">;

export interface Keystrokes {
  readonly key: Key;
  readonly count: number;
}

/**
 * Reads a script of keys: text is typed as it stands, `<Enter>` names a key, `<Down*3>` repeats
 * one, and `<lt>` types a `<`. The ends of lines mean nothing, nor do spaces before them.
 */
export function parseKeyScript(script: string, characters: Keyboard): Keystrokes[] {
  const pieces = script.replace(/[ \t]+$/gm, "").matchAll(/<([^<>*\n]*)(?:\*(\d+))?>|[^\r\n]/gu);
  return [...pieces].map(([piece, name, count = 1]) => {
    const key = name === undefined ? typedKey(piece, characters) : namedKey(name);
    if (key !== undefined) return { key, count: Number(count) };
    const hint = piece[0] === "<" ? "; write <lt> to type a <" : "";
    throw new Fault(`the key script has "${piece}", which is no key${hint}`);
  });
}

function typedKey(character: string, characters: Keyboard): Key | undefined {
  const byte = character === "<" ? undefined : characters.fromUnicode(character);
  return byte && keyOfByte(byte);
}

function namedKey(name: string): Key | undefined {
  if (name.toLowerCase() === TIME_OUT.toLowerCase()) return TIME_OUT;
  return NAMED_CHARACTERS.get(name.toLowerCase()) ?? keyNamed(name);
}

export function formatKeystrokes({ key, count }: Keystrokes, characters: CharacterSet): string {
  if (key.length === 1 && key !== "<") return characters.toUnicode(key).repeat(count);
  return `<${key === "<" ? "lt" : key}${count === 1 ? "" : `*${count}`}>`;
}

/** Ends a line of a script, so that a space at its end still counts. */
export function endScriptLine(line: string): string {
  return `${line.replace(/ $/, "<Space>")}\n`;
}
