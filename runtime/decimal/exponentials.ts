import Big from "big.js";
import { type Decimal, fraction, type NumericValue, wideUnitsAt } from "./decimal.js";
import { widePowerOfTen } from "./powers-of-ten.js";
import { orderOf, ratioOf } from "./rationals.js";

/** Enough to leave 40 good digits after a logarithm is multiplied by an 18-digit exponent. */
export const WORKING_DIGITS = 64;
const LOG_OF_TEN = "2.302585092994045684017991454684364207601101488628772976033327900967572609677";
const INVERSE_LOG_OF_TEN = "0.4342944819032518276511289189166050822944";

/** A constructor of our own, so that an application's settings for big.js do not reach it. */
const Real = /* @__PURE__ */ Big();

export function realOf(value: NumericValue): Big {
  const places = WORKING_DIGITS - orderOf(ratioOf(value));
  return new Real(`${wideUnitsAt(value, places, true)}e${-places}`);
}

export function decimalOf({ s: sign, c: digits, e: exponent }: Big): Decimal {
  return fraction(BigInt(sign) * BigInt(digits.join("")), 1n, digits.length - 1 - exponent);
}

// big.js is slow over a series, so those run on whole numbers of 2 ** -BITS.
const BITS = 256n;
const ONE = 1n << BITS;
/** The series runs on the exponent divided by `2 ** HALVINGS`, and its sum is squared back. */
const HALVINGS = 12n;

function fixedPoint(value: Big): bigint {
  return wideUnitsAt(decimalOf(value).times(fraction(ONE, 1n, 0)), 0, true) ?? 0n;
}

function realFrom(fixed: bigint, places: number, tens = 0): Big {
  const units = (fixed * widePowerOfTen(places) + ONE / 2n) >> BITS;
  return new Real(`${units}e${tens - places}`);
}

let fixedLogOfTen: bigint | undefined;

function logOfPowerOfTen(tens: number): bigint {
  return (fixedLogOfTen ??= fixedPoint(new Real(LOG_OF_TEN))) * BigInt(tens);
}

function smallExponential(exponent: bigint): bigint {
  const small = exponent >> HALVINGS;
  let total = ONE;
  for (let step = 2n, term = small; term !== 0n; step++) {
    total += term;
    term = ((term * small) >> BITS) / step;
  }
  for (let step = 0; step < HALVINGS; step++) total = (total * total) >> BITS;
  return total;
}

/** Right to `digits` significant digits. */
export function exponential(exponent: Big, digits: number): Big {
  const fixed = fixedPoint(exponent);
  const tens = Math.round(Number(fixed) / Number(ONE) / Math.LN10);
  return realFrom(smallExponential(fixed - logOfPowerOfTen(tens)), digits, tens);
}

/** The argument must be positive. */
export function naturalLogarithm(value: Big, places: number): Big {
  const leadingDigits = fixedPoint(value.times(`1e${-value.e}`));
  const estimate = BigInt(Math.log(Number(leadingDigits) / Number(ONE)) * Number(ONE));
  // What the double missed is so small that its series ends within five terms.
  const error = ((leadingDigits * smallExponential(-estimate)) >> BITS) - ONE;
  let total = estimate + logOfPowerOfTen(value.e);
  for (let step = 1n, term = error; term !== 0n; step++) {
    total += term / step;
    term = (-term * error) / ONE;
  }
  return realFrom(total, places);
}

export function commonLogarithm(value: Big, places: number): Big {
  return naturalLogarithm(value, places).times(INVERSE_LOG_OF_TEN);
}
