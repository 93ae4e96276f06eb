/**
 * A keystroke. One character is a byte of text; anything longer is a key's name after its
 * modifiers, such as `Enter`, `Shift-F1` or `Ctrl-Shift-Up`.
 */
export type Key = string;

/** A key that sent something which has no name here, or a character that the program lacks. */
export const UNKNOWN_KEY: Key = "Unknown";

const KEY_NAMES = [
  ...["Enter", "Escape", "Tab", "Backspace", "Delete", "Insert", "Home", "End", "Print"],
  ...["Up", "Down", "Left", "Right", "PageUp", "PageDown", "Unknown"],
];

/** The usual spelling of a key's name, or undefined if there is no such key. */
export function keyNamed(written: string): Key | undefined {
  const parts = written.toLowerCase().split("-");
  const last = parts.pop()?.replace(/^esc$/, "escape");
  const name =
    KEY_NAMES.find((it) => it.toLowerCase() === last) ??
    /^(f(1[0-5]|[1-9])|c[1-4]|[a-z])$/.exec(last ?? "")?.[0].toUpperCase();
  const modifiers = ["Ctrl", "Alt", "Shift"].filter((it) => parts.includes(it.toLowerCase()));
  if (!name || modifiers.length !== parts.length) return undefined;
  if (name.length === 1 && modifiers.join() !== "Ctrl") return undefined;
  return [...modifiers, name].join("-");
}

/** The values of ESCAPE KEY that are no function key's. */
export const ESCAPE_KEY = { normal: 0, escape: 1, timeOut: 99 } as const;

export interface FunctionKey {
  readonly key: Key;
  readonly escapeKey: number;
  /** What a Data General keyboard sends for it, after its lead-in byte. */
  readonly dgByte: number;
}

/** For each shift state: the codes of F1 and F9, and Data General's byte for F15. */
const FUNCTION_ROWS = [
  { prefix: "", f1: 2, f9: 34, f15Byte: 0x70 },
  { prefix: "Shift-", f1: 10, f9: 41, f15Byte: 0x60 },
  { prefix: "Ctrl-", f1: 18, f9: 48, f15Byte: 0x30 },
  { prefix: "Ctrl-Shift-", f1: 26, f9: 55, f15Byte: 0x20 },
];

const OTHER_FUNCTION_KEYS: readonly (readonly [Key, escapeKey: number, dgByte: number])[] = [
  ["C1", 62, 0x5c],
  ["C2", 63, 0x5d],
  ["C3", 64, 0x5e],
  ["C4", 65, 0x5f],
  ["Shift-C1", 66, 0x58],
  ["Shift-C2", 67, 0x59],
  ["Shift-C3", 68, 0x5a],
  ["Shift-C4", 69, 0x5b],
  ["Shift-Up", 70, 0x17],
  ["Shift-Right", 71, 0x18],
  ["Shift-Left", 72, 0x19],
  ["Print", 73, 0x11],
  ["Shift-Print", 74, 0x01],
  ["Shift-Home", 75, 0x08],
  ["Shift-Down", 77, 0x1a],
];

export function functionKeys(): FunctionKey[] {
  const numbered = FUNCTION_ROWS.flatMap(({ prefix, f1, f9, f15Byte }) =>
    Array.from({ length: 15 }, (_, index) => ({
      key: `${prefix}F${index + 1}`,
      escapeKey: index < 8 ? f1 + index : f9 + index - 8,
      dgByte: f15Byte + ((index + 1) % 15),
    })),
  );
  const others = OTHER_FUNCTION_KEYS.map(([key, escapeKey, dgByte]) => ({
    key,
    escapeKey,
    dgByte,
  }));
  return [...numbered, ...others];
}

const CONTROL_KEYS: Readonly<Record<string, Key>> = {
  "\r": "Enter",
  "\n": "Enter",
  "\t": "Tab",
  "\b": "Backspace",
  "\x7f": "Backspace",
  "\x1b": "Escape",
};

const CONTROL_OFFSET = 0x40;

/** The key that a single byte stands for. */
export function keyOfByte(byte: string): Key {
  if (byte in CONTROL_KEYS) return CONTROL_KEYS[byte];
  if (byte >= " ") return byte;
  return (
    keyNamed(`Ctrl-${String.fromCharCode(byte.charCodeAt(0) + CONTROL_OFFSET)}`) ?? UNKNOWN_KEY
  );
}
