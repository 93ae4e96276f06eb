import { widePowerOfTen } from "../../decimal/powers-of-ten.js";
import type { Picture } from "../picture.js";
import { DigitFormat, joinDigits, signedOrNaN } from "./numeric-format.js";

export const POSITIVE = 0xc;
export const NEGATIVE = 0xd;
/** Other systems write it for unsigned items. */
const UNSIGNED = 0xf;

/** COMP-3 and PACKED-DECIMAL: two digits a byte, and the sign in the last half byte. */
export class PackedFormat extends DigitFormat {
  /** With `fillsBytes`, the spare half byte of an even digit count holds one more digit. */
  constructor(picture: Picture, fillsBytes: boolean) {
    const digits = fillsBytes ? picture.digits | 1 : picture.digits;
    super(picture, (picture.digits >> 1) + 1, widePowerOfTen(digits) - 1n);
  }

  read(bytes: Uint8Array, at: number): number {
    const last = at + this.size - 1;
    const magnitude = readPairs(bytes, at, last) * 10 + (bytes[last] >> 4);
    return signedOrNaN(magnitude, (bytes[last] & 15) === NEGATIVE);
  }

  readWide(bytes: Uint8Array, at: number): bigint {
    const last = at + this.size - 1;
    const split = Math.max(at, last - 4);
    const low = readPairs(bytes, split, last) * 10 + (bytes[last] >> 4);
    return joinDigits(readPairs(bytes, at, split), low, (bytes[last] & 15) === NEGATIVE);
  }

  protected writeDigits(
    bytes: Uint8Array,
    at: number,
    high: number,
    low: number,
    negative: boolean,
  ): void {
    const last = at + this.size - 1;
    let rest = (low / 10) | 0;
    bytes[last] = ((low - rest * 10) << 4) | (negative ? NEGATIVE : POSITIVE);
    for (let position = last - 1; position >= at; position--) {
      let pair: number;
      if (position === last - 5) {
        // The high part can have ten digits, which is past 32 bits.
        rest = Math.floor(high / 100) | 0;
        pair = (high - rest * 100) | 0;
      } else {
        const above = (rest / 100) | 0;
        pair = rest - above * 100;
        rest = above;
      }
      bytes[position] = pair + ((pair / 10) | 0) * 6;
    }
  }

  isValid(bytes: Uint8Array, at: number): boolean {
    const last = at + this.size - 1;
    for (let position = at; position < last; position++) {
      if (bytes[position] >> 4 > 9 || (bytes[position] & 15) > 9) return false;
    }
    const sign = bytes[last] & 15;
    if (bytes[last] >> 4 > 9) return false;
    return sign === POSITIVE || sign === UNSIGNED || (sign === NEGATIVE && this.picture.signed);
  }
}

function readPairs(bytes: Uint8Array, from: number, to: number): number {
  let value = 0;
  for (let position = from; position < to; position++) {
    const byte = bytes[position];
    value = value * 100 + (byte - (byte >> 4) * 6);
  }
  return value;
}
