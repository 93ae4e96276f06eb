import { MAX_SAFE, widePowerOfTen } from "../../decimal/powers-of-ten.js";
import type { Picture } from "../picture.js";
import type { Storage } from "../storage.js";

/** How one usage turns a whole number of the picture's smallest units into bytes, and back. */
export abstract class NumericFormat {
  readonly scale: number;
  /** The units that fit, as far as doubles are exact. */
  readonly highest: number;
  readonly lowest: number;
  /** Whether the picture only stands in for one, as for COMP-1 and COMP-2. */
  readonly floating: boolean = false;

  constructor(
    readonly picture: Picture,
    readonly size: number,
    readonly wideHighest: bigint = widePowerOfTen(picture.digits) - 1n,
    readonly wideLowest: bigint = picture.signed ? -wideHighest : 0n,
  ) {
    this.scale = picture.scale;
    this.highest = Math.min(Number(wideHighest), MAX_SAFE);
    this.lowest = Math.max(Number(wideLowest), -MAX_SAFE);
  }

  /** NaN when the number is too large for a double. */
  abstract read(bytes: Uint8Array, at: number): number;
  abstract readWide(bytes: Uint8Array, at: number): bigint;
  /** The units must be in range. */
  abstract write(bytes: Uint8Array, at: number, units: number): void;
  abstract writeWide(bytes: Uint8Array, at: number, units: bigint): void;

  writeInto({ bytes, base }: Storage, start: number, units: number): void {
    this.write(bytes, base + start, units);
  }

  /** The NUMERIC class test. */
  abstract isValid(bytes: Uint8Array, at: number): boolean;

  /** What is left of units that overflow: their low-order digits. */
  wrap(units: number): number {
    const limit = this.highest + 1;
    return units - Math.trunc(units / limit) * limit;
  }

  wrapWide(units: bigint): bigint {
    return units % (this.wideHighest + 1n);
  }
}

/** So many digits always fit 32 bits. */
export const DIGITS_OF_INTEGER = 9;
export const BILLION = 1e9;
const WIDE_BILLION = 1_000_000_000n;

/** A format of decimal digits, which are written nine at a time so as to stay in 32 bits. */
export abstract class DigitFormat extends NumericFormat {
  protected abstract writeDigits(
    bytes: Uint8Array,
    at: number,
    high: number,
    low: number,
    negative: boolean,
  ): void;

  write(bytes: Uint8Array, at: number, units: number): void {
    const magnitude = Math.abs(units);
    const high = magnitude < BILLION ? 0 : Math.floor(magnitude / BILLION);
    this.writeDigits(bytes, at, high, (magnitude - high * BILLION) | 0, units < 0);
  }

  writeWide(bytes: Uint8Array, at: number, units: bigint): void {
    const magnitude = units < 0n ? -units : units;
    const high = Number(magnitude / WIDE_BILLION);
    this.writeDigits(bytes, at, high, Number(magnitude % WIDE_BILLION), units < 0n);
  }
}

export function joinDigits(high: number, low: number, negative: boolean): bigint {
  const magnitude = BigInt(high) * WIDE_BILLION + BigInt(low);
  return negative ? -magnitude : magnitude;
}

export function signedOrNaN(magnitude: number, negative: boolean): number {
  if (magnitude > MAX_SAFE) return NaN;
  return negative ? 0 - magnitude : magnitude;
}
