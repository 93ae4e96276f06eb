import { type Decimal, fraction, scaledInteger, wideUnitsAt } from "../../decimal/decimal.js";
import { widePowerOfTen } from "../../decimal/powers-of-ten.js";
import type { Picture } from "../picture.js";
import { NumericFormat } from "./numeric-format.js";

export const FLOAT_SIZE = 8;
export const FLOAT_LIMIT = 16 ** 63;

/** What stands in for the picture that a floating-point item does not have. */
export const FLOAT_PICTURE = "S9(9)V9(9)";

const SIGN_BIT = 0x80;
const EXPONENT_BITS = 0x7f;
const EXCESS = 64;
const FRACTION_BITS = 56;
const FRACTION_LIMIT = 1n << BigInt(FRACTION_BITS);

/** Any decimal of 15 digits comes back from the bits, and 18 digits tell any two of them apart. */
const SURE_DIGITS = 15;
const MOST_DIGITS = 18;

/** Enough decimal places for 18 digits of the smallest number. */
const FINEST_SCALE = 100;

interface Parts {
  /** The value is the fraction, as a part of one, times 16 to the power of this less the excess. */
  readonly exponent: number;
  readonly bits: bigint;
}

const ZERO: Parts = { exponent: 0, bits: 0n };

/** `numerator / denominator` to the nearest whole number. */
function rounded(numerator: bigint, denominator: bigint): bigint {
  return (2n * numerator + denominator) / (2n * denominator);
}

/** The nearest to a fraction that is not negative. Its exponent may be out of range. */
function partsOf(numerator: bigint, denominator: bigint): Parts {
  if (numerator === 0n) return ZERO;
  let power = numerator.toString(16).length - denominator.toString(16).length;
  for (; ; power++) {
    const shift = BigInt(FRACTION_BITS - 4 * power);
    const bits =
      shift >= 0n
        ? rounded(numerator << shift, denominator)
        : rounded(numerator, denominator << -shift);
    if (bits < FRACTION_LIMIT) return { exponent: power + EXCESS, bits };
  }
}

/** A positive fraction to so many digits, as whole units and their scale. */
export function significant(
  numerator: bigint,
  denominator: bigint,
  digits: number,
): [units: bigint, scale: number] {
  for (let scale = digits - String(numerator).length + String(denominator).length; ; scale--) {
    const units =
      scale >= 0
        ? rounded(numerator * widePowerOfTen(scale), denominator)
        : rounded(numerator, denominator * widePowerOfTen(-scale));
    if (units < widePowerOfTen(digits)) return [units, scale];
  }
}

/** The shortest decimal that would be stored as these parts, so that 0.1 is read as 0.1. */
function decimalOf({ exponent, bits }: Parts, negative: boolean): Decimal {
  if (bits === 0n) return scaledInteger(0, 0);
  const shift = BigInt(4 * (exponent - EXCESS) - FRACTION_BITS);
  const [numerator, denominator] = shift >= 0n ? [bits << shift, 1n] : [bits, 1n << -shift];
  for (let digits = SURE_DIGITS; ; digits++) {
    let [units, scale] = significant(numerator, denominator, digits);
    for (; scale < 0; scale++) units *= 10n;
    const again = partsOf(units, widePowerOfTen(scale));
    if (digits < MOST_DIGITS && (again.bits !== bits || again.exponent !== exponent)) continue;
    for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
    return fraction(negative ? -units : units, 1n, scale);
  }
}

/**
 * COMP-1 and COMP-2, the Eclipse's double precision: a sign bit, a 7-bit exponent of 16, and a
 * 56-bit fraction. Its units are those of a stand-in picture.
 */
export class FloatFormat extends NumericFormat {
  override readonly floating = true;

  constructor(picture: Picture) {
    super(picture, FLOAT_SIZE);
  }

  decode(bytes: Uint8Array, at: number): Decimal {
    let bits = 0n;
    for (let index = 1; index < FLOAT_SIZE; index++)
      bits = (bits << 8n) | BigInt(bytes[at + index]);
    return decimalOf({ exponent: bytes[at] & EXPONENT_BITS, bits }, bytes[at] >= SIGN_BIT);
  }

  /** False, with nothing stored, if the value is too large. One too small becomes zero. */
  encode(bytes: Uint8Array, at: number, value: Decimal): boolean {
    const units = wideUnitsAt(value, FINEST_SCALE, true);
    if (units === undefined) return false;
    const parts = partsOf(units < 0n ? -units : units, widePowerOfTen(FINEST_SCALE));
    if (parts.exponent > EXPONENT_BITS) return false;
    const { exponent, bits } = parts.exponent < 0 ? ZERO : parts;
    bytes[at] = exponent | (units < 0n && bits > 0n ? SIGN_BIT : 0);
    for (let index = FLOAT_SIZE - 1, rest = bits; index > 0; index--, rest >>= 8n) {
      bytes[at + index] = Number(rest & 0xffn);
    }
    return true;
  }

  read(): number {
    return NaN;
  }

  readWide(bytes: Uint8Array, at: number): bigint {
    return wideUnitsAt(this.decode(bytes, at), this.scale, false) ?? 0n;
  }

  write(bytes: Uint8Array, at: number, units: number): void {
    this.encode(bytes, at, scaledInteger(units, this.scale));
  }

  writeWide(bytes: Uint8Array, at: number, units: bigint): void {
    this.encode(bytes, at, fraction(units, 1n, this.scale));
  }

  /** Every pattern of bits is a number. */
  isValid(): boolean {
    return true;
  }
}
