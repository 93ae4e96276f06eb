import { functionKeys, type Key, keyOfByte, UNKNOWN_KEY } from "./keys.js";

const LEAD_IN = "\x1e";
const SEVEN_BITS = 0x7f;
/** The screen handler reports a function key's second byte with this bit set. */
export const FUNCTION_BIT = 0x80;
const CONTROL_BITS = 0x1f;

const SINGLE_BYTES: Readonly<Record<Key, number>> = {
  Home: 0x08,
  Tab: 0x09,
  Enter: 0x0a,
  Up: 0x17,
  Right: 0x18,
  Left: 0x19,
  Down: 0x1a,
  Escape: 0x1b,
  Backspace: 0x7f,
};

/** The keys that a Data General keyboard would have sent these bytes for. */
export function keysOfDgBytes(bytes: string): Key[] {
  const keys: Key[] = [];
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] === LEAD_IN) {
      const second = bytes.charCodeAt(++index);
      keys.push(functionKeys().find(({ dgByte }) => dgByte === second)?.key ?? UNKNOWN_KEY);
    } else if (bytes[index] === "\r") {
      // That keyboard's CR also drops the rest of the field.
      keys.push("Ctrl-K", "Enter");
    } else {
      const byte = bytes.charCodeAt(index);
      const named = Object.keys(SINGLE_BYTES).find((key) => SINGLE_BYTES[key] === byte);
      keys.push(named ?? keyOfByte(bytes[index]));
    }
  }
  return keys;
}

/** The byte that SD_READ_CHAR gives for a key, if that keyboard has the key. */
export function dgByteOf(key: Key): number | undefined {
  if (key.length === 1) return key.charCodeAt(0) & SEVEN_BITS;
  if (/^Ctrl-.$/.test(key)) return key.charCodeAt(key.length - 1) & CONTROL_BITS;
  const functionKey = functionKeys().find((it) => it.key === key);
  return functionKey ? functionKey.dgByte | FUNCTION_BIT : SINGLE_BYTES[key];
}
