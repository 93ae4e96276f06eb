import type { Field } from "../../data/field.js";
import type { Text } from "../../data/text.js";
import { ASCII_TO_EBCDIC, EBCDIC_TO_ASCII } from "../../ebcdic.js";

/** CODE-SET IS EBCDIC, for whole records or for some of their fields. */
export class CodeSet {
  readonly ranges: readonly (readonly [start: number, end: number])[];

  constructor(area: Text, fields: readonly Field[] = [area]) {
    this.ranges = fields.map((field) => {
      const { start, length } = field.share();
      return [start - area.start, start - area.start + length];
    });
  }

  encodeByte(byte: number): number {
    return ASCII_TO_EBCDIC[byte];
  }

  decodeByte(byte: number): number {
    return EBCDIC_TO_ASCII[byte];
  }

  encode(bytes: Uint8Array, offset: number, size: number): void {
    this.translate(ASCII_TO_EBCDIC, bytes, offset, size);
  }

  decode(bytes: Uint8Array, offset: number, size: number): void {
    this.translate(EBCDIC_TO_ASCII, bytes, offset, size);
  }

  private translate(table: Uint8Array, bytes: Uint8Array, offset: number, size: number): void {
    for (const [start, end] of this.ranges) {
      const limit = offset + Math.min(end, size);
      for (let at = offset + start; at < limit; at++) bytes[at] = table[bytes[at]];
    }
  }
}
