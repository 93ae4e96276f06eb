import { Buffer } from "node:buffer";
import type { KeyAttributes } from "./attributes.js";

const LOWER_A = 0x61;
const LOWER_Z = 0x7a;
const CASE_BIT = 0x20;
const ALL_BITS = 0xff;

/** Takes one key's values out of records, in the form whose byte order is the index's order. */
export class KeyValues {
  readonly length: number;
  /** How far each of the key's values lies from the first: one, unless it has OCCURS or ALSO. */
  readonly shifts: readonly number[];

  constructor(readonly key: KeyAttributes) {
    const { segments, also, occurs } = key;
    this.length = segments.reduce((sum, { length }) => sum + length, 0);
    this.shifts = occurs
      ? Array.from({ length: occurs.count }, (_, index) => index * occurs.span)
      : [0, ...also.map((offset) => offset - segments[0].offset)];
  }

  /** The value in the record that starts at `start`, with `spare` more bytes left to fill. */
  read(bytes: Uint8Array, start: number, spare = 0): Buffer {
    const { segments, upperCase, descending } = this.key;
    const value = Buffer.allocUnsafe(this.length + spare);
    let filled = 0;
    for (const { offset, length } of segments) {
      for (let index = 0; index < length; index++) {
        let byte = bytes[start + offset + index];
        if (upperCase && byte >= LOWER_A && byte <= LOWER_Z) byte -= CASE_BIT;
        value[filled++] = descending ? ALL_BITS - byte : byte;
      }
    }
    return value;
  }

  isSuppressed(bytes: Uint8Array, start: number): boolean {
    const { segments, suppress } = this.key;
    if (suppress === undefined) return false;
    return segments.every(({ offset, length }) =>
      bytes.subarray(start + offset, start + offset + length).every((byte) => byte === suppress),
    );
  }
}

/** Whether two keys start with the same `length` bytes. */
export function sharePrefix(first: Uint8Array, second: Uint8Array, length: number): boolean {
  for (let index = 0; index < length; index++) if (first[index] !== second[index]) return false;
  return true;
}
