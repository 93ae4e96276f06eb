// Looking for one byte, four at a time. Positions are in the buffer that `view` covers.
import { EVERY_BYTE, WORD } from "../data/storage.js";

const LOW_BITS = 0x7f7f7f7f;

/** The top bit of each byte of `word` that equals the bytes of `repeated`. */
function marksOf(word: number, repeated: number): number {
  const difference = word ^ repeated;
  return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
}

/** Where the byte first lies between `from` and `end`; `end` if nowhere. */
export function findByte(view: DataView, from: number, end: number, byte: number): number {
  const repeated = Math.imul(byte, EVERY_BYTE);
  let at = from;
  for (; at <= end - WORD; at += WORD) {
    const marks = marksOf(view.getInt32(at), repeated);
    if (marks !== 0) return at + (Math.clz32(marks) >> 3);
  }
  for (; at < end; at++) if (view.getUint8(at) === byte) return at;
  return end;
}

export function countByte(view: DataView, from: number, end: number, byte: number): number {
  const repeated = Math.imul(byte, EVERY_BYTE);
  let count = 0;
  let at = from;
  for (; at <= end - WORD; at += WORD) {
    // The product has the sum of the four marks in its top byte.
    count += Math.imul(marksOf(view.getInt32(at, true), repeated) >>> 7, EVERY_BYTE) >>> 24;
  }
  for (; at < end; at++) if (view.getUint8(at) === byte) count++;
  return count;
}

/** Passes over whole words that hold no control character, and so stops at or before the first. */
export function skipPrintable(view: DataView, from: number, end: number): number {
  let at = from;
  for (; at <= end - WORD; at += WORD) {
    // A control character has its top three bits clear.
    if (marksOf(view.getInt32(at, true) & ~0x1f1f1f1f, 0) !== 0) break;
  }
  return at;
}

/** Replaces each byte by its entry in a table of 256. */
export function translate(view: DataView, from: number, end: number, table: Uint8Array): void {
  let at = from;
  for (; at <= end - WORD; at += WORD) {
    const word = view.getInt32(at, true);
    const lower = table[word & 0xff] | (table[(word >> 8) & 0xff] << 8);
    view.setInt32(
      at,
      lower | (table[(word >> 16) & 0xff] << 16) | (table[word >>> 24] << 24),
      true,
    );
  }
  for (; at < end; at++) view.setUint8(at, table[view.getUint8(at)]);
}
