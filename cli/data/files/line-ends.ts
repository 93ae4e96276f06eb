import { Buffer } from "node:buffer";

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const USUAL_DELIMITERS = Buffer.from("\n\r\f\0");

/** A table with 1 for each byte that ends a line. */
export function lineEndTable(delimiters: Uint8Array = USUAL_DELIMITERS): Uint8Array {
  const table = new Uint8Array(256);
  for (const byte of delimiters) table[byte] = 1;
  return table;
}

export function holdsLineEnd(
  table: Uint8Array,
  bytes: Uint8Array,
  start = 0,
  length = bytes.length,
): boolean {
  for (let at = start; at < start + length; at++) if (table[bytes[at]] === 1) return true;
  return false;
}
