import { type Decimal, fraction, scaledInteger } from "../../decimal/decimal.js";
import { MAX_SAFE } from "../../decimal/powers-of-ten.js";
import { isDigit, MINUS, PLUS, ZERO } from "../ascii.js";
import type { Picture } from "../picture.js";
import { DigitFormat, joinDigits, signedOrNaN } from "./numeric-format.js";

export type SignPosition = "leading" | "trailing" | "leading separate" | "trailing separate";

/** The digits 0 to 9 with a plus punched over them, then with a minus. */
const OVERPUNCHED = "{ABCDEFGHI}JKLMNOPQR";
const NEGATIVE = 10;
const UNPUNCHED = -1;
const PUNCH_OF_BYTE = /* @__PURE__ */ Int8Array.from({ length: 256 }, (_, byte) =>
  OVERPUNCHED.indexOf(String.fromCharCode(byte)),
);

/** The digit in a byte, under any sign. Other characters give their low bits, so a space is 0. */
export function digitOf(byte: number): number {
  if (isDigit(byte)) return byte - ZERO;
  const punch = PUNCH_OF_BYTE[byte];
  return (punch === UNPUNCHED ? byte & 15 : punch) % 10;
}

export function overpunch(digit: number, negative: boolean): number {
  return OVERPUNCHED.charCodeAt(negative ? digit + NEGATIVE : digit);
}

export function isPunchedNegative(byte: number): boolean {
  return PUNCH_OF_BYTE[byte] >= NEGATIVE;
}

/** No item keeps more digits than this. */
const SIGNIFICANT_CHARACTERS = 20;

/** What characters are worth when they are moved to a numeric item. */
export function unsignedInteger(bytes: Uint8Array, offset: number, length: number): Decimal {
  const end = offset + length;
  const from = Math.max(offset, end - SIGNIFICANT_CHARACTERS);
  let units = 0;
  for (let at = from; at < end; at++) units = units * 10 + digitOf(bytes[at]);
  if (units <= MAX_SAFE) return scaledInteger(units, 0);
  let wideUnits = 0n;
  for (let at = from; at < end; at++) wideUnits = wideUnits * 10n + BigInt(digitOf(bytes[at]));
  return fraction(wideUnits, 1n, 0);
}

/** USAGE DISPLAY: a character per digit. */
export class ZonedFormat extends DigitFormat {
  readonly digits: number;
  readonly firstDigit: number;
  /** The position of the sign's byte, or -1 without a sign. */
  readonly signAt: number;
  readonly separate: boolean;

  constructor(picture: Picture, sign: SignPosition = "trailing") {
    const separate = picture.signed && sign.endsWith("separate");
    const leading = sign.startsWith("leading");
    super(picture, picture.digits + (separate ? 1 : 0));
    this.digits = picture.digits;
    this.separate = separate;
    this.firstDigit = separate && leading ? 1 : 0;
    this.signAt = !picture.signed ? -1 : leading ? 0 : this.size - 1;
  }

  read(bytes: Uint8Array, at: number): number {
    const magnitude = this.readDigits(bytes, at, this.firstDigit, this.firstDigit + this.digits);
    return signedOrNaN(magnitude, this.isNegative(bytes, at));
  }

  readWide(bytes: Uint8Array, at: number): bigint {
    const end = this.firstDigit + this.digits;
    const split = Math.max(this.firstDigit, end - 9);
    const high = this.readDigits(bytes, at, this.firstDigit, split);
    return joinDigits(high, this.readDigits(bytes, at, split, end), this.isNegative(bytes, at));
  }

  private readDigits(bytes: Uint8Array, at: number, from: number, to: number): number {
    let value = 0;
    for (let position = from; position < to; position++) {
      const byte = bytes[at + position];
      value = value * 10 + (position === this.signAt ? digitOf(byte) : byte & 15);
    }
    return value;
  }

  isNegative(bytes: Uint8Array, at: number): boolean {
    if (this.signAt < 0) return false;
    const byte = bytes[at + this.signAt];
    return this.separate ? byte === MINUS : isPunchedNegative(byte);
  }

  protected writeDigits(
    bytes: Uint8Array,
    at: number,
    high: number,
    low: number,
    negative: boolean,
  ): void {
    const first = at + this.firstDigit;
    const split = first + this.digits - 10;
    let rest = low | 0;
    for (let position = first + this.digits - 1; position >= first; position--) {
      if (position === split) rest = high | 0;
      const above = (rest / 10) | 0;
      bytes[position] = ZERO + rest - above * 10;
      rest = above;
    }
    if (this.signAt < 0) return;
    const sign = at + this.signAt;
    if (this.separate) bytes[sign] = negative ? MINUS : PLUS;
    else bytes[sign] = overpunch(bytes[sign] - ZERO, negative);
  }

  isValid(bytes: Uint8Array, at: number): boolean {
    for (let position = 0; position < this.size; position++) {
      const byte = bytes[at + position];
      if (!(position === this.signAt ? this.isSign(byte) : isDigit(byte))) return false;
    }
    return true;
  }

  private isSign(byte: number): boolean {
    if (this.separate) return byte === PLUS || byte === MINUS;
    return isDigit(byte) || PUNCH_OF_BYTE[byte] !== UNPUNCHED;
  }
}
