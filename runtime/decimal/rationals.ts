import type { NumericValue } from "./decimal.js";
import { widePowerOfTen } from "./powers-of-ten.js";

export interface Ratio {
  readonly numerator: bigint;
  /** Positive. */
  readonly denominator: bigint;
}

export function isNotANumber(value: NumericValue): boolean {
  return value.asDecimal().wide?.divisor === 0n;
}

export function magnitudeOf(whole: bigint): bigint {
  return whole < 0n ? -whole : whole;
}

export function ratioOf(number: NumericValue): Ratio {
  const value = number.asDecimal();
  const { scale } = value;
  return {
    numerator: value.wideUnits() * widePowerOfTen(Math.max(0, -scale)),
    denominator: value.wideDivisor() * widePowerOfTen(Math.max(0, scale)),
  };
}

export function lowestTerms({ numerator, denominator }: Ratio): Ratio {
  let common = denominator;
  let rest = magnitudeOf(numerator);
  while (rest !== 0n) [common, rest] = [rest, common % rest];
  return { numerator: numerator / common, denominator: denominator / common };
}

/** The greatest whole number whose power of `degree` is at most `whole`. */
export function wholeRoot(whole: bigint, degree: bigint): bigint {
  if (whole < 2n) return whole;
  // From a start above the root, Newton's steps descend to it and then stop descending.
  const estimate = Number(whole) ** (1 / Number(degree)) * (1 + 1e-12);
  let root = Number.isFinite(estimate)
    ? BigInt(Math.ceil(estimate))
    : 1n << (BigInt(whole.toString(16).length * 4) / degree + 1n);
  for (;;) {
    const next = ((degree - 1n) * root + whole / root ** (degree - 1n)) / degree;
    if (next >= root) return root;
    root = next;
  }
}

/** The value lies between `10 ** (order - 1)` and `10 ** (order + 1)`. */
export function orderOf({ numerator, denominator }: Ratio): number {
  return String(magnitudeOf(numerator)).length - String(denominator).length;
}
