// Integers of up to 30 digits, each as the exact sum of two doubles: `high` is the double nearest
// to it, and `low` is what that leaves over. So `low` is zero for a safe integer.
//
// A function here returns the high part of its result and leaves the low part in `pair.low`, which
// allocates nothing. A result that is too large for a pair is NaN, and so is all that follows from it.
import { INEXACT, MAX_SAFE, powerOfTen } from "./powers-of-ten.js";

export const pair = { low: NaN };

/** Below this, the low parts stay far enough under 2 ** 53 to be added up exactly. */
export const PAIR_LIMIT = 2 ** 100;
const LARGEST_DIVISOR = 2 ** 51;
const MOST_DIVISOR_DIGITS = 15;
/** Multiplying by it cuts a double into halves whose products are exact (Dekker, 1971). */
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `first + second` to make `sum`. */
function sumError(first: number, second: number, sum: number): number {
  const part = sum - first;
  return first - (sum - part) + (second - part);
}

/** What rounding took from `first * second` to make `product`. */
function productError(first: number, second: number, product: number): number {
  const firstScaled = first * SPLITTER;
  const firstTop = firstScaled - (firstScaled - first);
  const firstRest = first - firstTop;
  const secondScaled = second * SPLITTER;
  const secondTop = secondScaled - (secondScaled - second);
  const secondRest = second - secondTop;
  const topError = firstTop * secondTop - product;
  return topError + firstTop * secondRest + firstRest * secondTop + firstRest * secondRest;
}

/** The sum of two integers. */
export function pairOf(first: number, second: number): number {
  const sum = first + second;
  pair.low = sumError(first, second, sum);
  return Math.abs(sum) < PAIR_LIMIT ? sum : INEXACT;
}

export function pairProduct(
  high: number,
  low: number,
  otherHigh: number,
  otherLow: number,
): number {
  // If both low parts counted, the product would be past the limit.
  const product = high * otherHigh;
  return pairOf(
    product,
    productError(high, otherHigh, product) + high * otherLow + low * otherHigh,
  );
}

/** The product with a factor that is exact only if it is a safe integer. */
export function pairMultiple(high: number, low: number, factor: number): number {
  const size = Math.abs(factor);
  if (size !== 1) return size <= MAX_SAFE ? pairProduct(high, low, factor, 0) : INEXACT;
  pair.low = low * factor;
  return high * factor;
}

export function pairSum(high: number, low: number, otherHigh: number, otherLow: number): number {
  const sum = high + otherHigh;
  return pairOf(sum, sumError(high, otherHigh, sum) + low + otherLow);
}

function divide(high: number, low: number, divisor: number, rounded: boolean): number {
  if (!(divisor <= LARGEST_DIVISOR)) return INEXACT;
  const sign = high < 0 ? -1 : 1;
  const magnitude = high * sign;
  const estimate = Math.floor(magnitude / divisor);
  const product = estimate * divisor;
  const rest = magnitude - product - productError(estimate, divisor, product) + low * sign;
  let correction = Math.floor(rest / divisor);
  if (rounded) correction += +(2 * (rest - correction * divisor) >= divisor);
  return pairOf(estimate * sign, correction * sign);
}

/**
 * `(high + low) * 10 ** shift / divisor`, cut or rounded half away from zero. When that is a safe
 * integer, `pair.low` may be left as it was.
 */
export function scaledPair(
  high: number,
  low: number,
  divisor: number,
  shift: number,
  rounded: boolean,
): number {
  let top = Math.abs(high);
  let bottom = divisor;
  if (shift > 0) top *= powerOfTen(shift);
  else if (shift < 0) bottom *= powerOfTen(-shift);
  if (rounded) top += bottom / 2;
  // Below 2 ** 52 halves are exact, and a quotient cannot round up to the next integer.
  if (!(top < MAX_SAFE / 2 && bottom <= MAX_SAFE)) {
    return +pairQuotient(high, low, divisor, shift, rounded);
  }
  const quotient = Math.floor(top / bottom);
  return high < 0 ? 0 - quotient : quotient;
}

/** The same for any pair. */
export function pairQuotient(
  high: number,
  low: number,
  divisor: number,
  shift: number,
  rounded: boolean,
): number {
  let top = high;
  let bottom = divisor;
  pair.low = low;
  if (shift > 0) {
    top = pairProduct(high, low, powerOfTen(shift), 0);
  } else if (shift < 0) {
    bottom *= powerOfTen(-shift);
    if (!(bottom <= LARGEST_DIVISOR)) {
      // Two steps round as one would, because the second divisor is even.
      const digits = Math.min(-shift, MOST_DIVISOR_DIGITS);
      top = divide(high, low, divisor * powerOfTen(-shift - digits), false);
      bottom = powerOfTen(digits);
    }
  }
  return bottom === 1 ? top : divide(top, pair.low, bottom, rounded);
}
