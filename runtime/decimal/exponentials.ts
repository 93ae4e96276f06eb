import Big from "big.js";
import { type Decimal, fraction, type NumericValue, wideUnitsAt } from "./decimal.js";
import { orderOf, ratioOf } from "./rationals.js";

/** Enough to leave 40 good digits after a logarithm is multiplied by an 18-digit exponent. */
export const WORKING_DIGITS = 64;
const LOG_OF_TEN = "2.302585092994045684017991454684364207601101488628772976033327900967572609677";
const INVERSE_LOG_OF_TEN = "0.4342944819032518276511289189166050822944";

/** A constructor of our own, so that an application's settings for big.js do not reach it. */
const Real = /* @__PURE__ */ Object.assign(/* @__PURE__ */ Big(), { DP: WORKING_DIGITS });

export function realOf(value: NumericValue): Big {
  const places = WORKING_DIGITS - orderOf(ratioOf(value));
  return new Real(`${wideUnitsAt(value, places, true)}e${-places}`);
}

export function decimalOf({ s: sign, c: digits, e: exponent }: Big): Decimal {
  return fraction(BigInt(sign) * BigInt(digits.join("")), 1n, digits.length - 1 - exponent);
}

/** The series runs on the exponent divided by `2 ** HALVINGS`, and its sum is squared back. */
const HALVINGS = 6;

/** Division is big.js's slow operation, so the series multiplies by these instead. */
const inverseFactorials: Big[] = [];

function inverseFactorial(count: number): Big {
  if (count === 0) return new Real(1);
  return (inverseFactorials[count] ??= inverseFactorial(count - 1).div(count));
}

/** Right to `digits` significant digits, less the two that squaring costs. */
export function exponential(exponent: Big, digits: number): Big {
  const tens = Math.round(exponent.toNumber() / Math.LN10);
  const reduced = exponent.minus(new Real(LOG_OF_TEN).times(tens));
  const small = reduced.times(2 ** -HALVINGS).round(digits);
  const smallness = -Math.log10(Math.abs(small.toNumber()));
  let terms = 1;
  while (terms * smallness - inverseFactorial(terms).e <= digits) terms++;
  // From the last term back. The later a term, the fewer of its places reach the sum.
  let total = new Real(0);
  for (let step = terms; step > 0; step--) {
    const places = Math.max(1, Math.ceil(digits - step * smallness));
    total = total.plus(inverseFactorial(step)).round(places).times(small.prec(places));
  }
  total = total.plus(1).prec(digits);
  for (let step = 0; step < HALVINGS; step++) total = total.times(total).prec(digits);
  return total.times(`1e${tens}`);
}

/** The argument must be positive. The result is right to all but the last two of `places`. */
export function naturalLogarithm(value: Big, places: number): Big {
  const leadingDigits = value.times(`1e${-value.e}`).prec(places);
  const estimate = new Real(Math.log(leadingDigits.toNumber()));
  // What the double missed is so small that its series ends within four terms.
  const error = leadingDigits.times(exponential(estimate.neg(), places)).minus(1).round(places);
  let total = estimate.plus(new Real(LOG_OF_TEN).times(value.e));
  let term = error;
  for (let step = 1; !term.eq(0); step++) {
    total = total.plus(term.div(step));
    term = term.times(error).round(places).neg();
  }
  return total.round(places);
}

export function commonLogarithm(value: Big, places: number): Big {
  return naturalLogarithm(value, places).times(INVERSE_LOG_OF_TEN);
}
