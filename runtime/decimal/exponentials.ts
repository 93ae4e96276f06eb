import Big from "big.js";
import { type Decimal, fraction, type NumericValue, wideUnitsAt } from "./decimal.js";
import { orderOf, ratioOf } from "./rationals.js";

/** Enough to leave 40 good digits after a logarithm is multiplied by an 18-digit exponent. */
const WORKING_DIGITS = 64;
const LOG_OF_TEN = "2.302585092994045684017991454684364207601101488628772976033327900967572609677";

/** A constructor of our own, so that an application's settings for big.js do not reach it. */
const Real = /* @__PURE__ */ Object.assign(/* @__PURE__ */ Big(), { DP: WORKING_DIGITS });

export function realOf(value: NumericValue): Big {
  const places = WORKING_DIGITS - orderOf(ratioOf(value));
  return new Real(`${wideUnitsAt(value, places, true)}e${-places}`);
}

export function decimalOf({ s: sign, c: digits, e: exponent }: Big): Decimal {
  return fraction(BigInt(sign) * BigInt(digits.join("")), 1n, digits.length - 1 - exponent);
}

const product = (left: Big, right: Big): Big => left.times(right).prec(WORKING_DIGITS);

/** The series runs on the exponent divided by `2 ** HALVINGS`, and its sum is squared back. */
const HALVINGS = 8;

export function exponential(exponent: Big): Big {
  const tens = Math.round(exponent.toNumber() / Math.LN10);
  const small = exponent.minus(new Real(LOG_OF_TEN).times(tens)).div(2 ** HALVINGS);
  let total = new Real(1);
  let term = total;
  for (let step = 1; !term.eq(0); step++) {
    term = term.times(small).div(step);
    total = total.plus(term);
  }
  for (let step = 0; step < HALVINGS; step++) total = product(total, total);
  return total.times(`1e${tens}`);
}

/** The argument must be positive. */
export function naturalLogarithm(value: Big): Big {
  const leadingDigits = value.times(`1e${-value.e}`);
  const estimate = new Real(Math.log(leadingDigits.toNumber()));
  // What the double missed is so small that its series ends after four terms.
  const error = product(leadingDigits, exponential(estimate.neg())).minus(1);
  let total = estimate.plus(new Real(LOG_OF_TEN).times(value.e));
  let term = error;
  for (let step = 1; step <= 4; step++) {
    total = total.plus(term.div(step));
    term = product(term, error).neg();
  }
  return total;
}

export function commonLogarithm(value: Big): Big {
  return naturalLogarithm(value).div(LOG_OF_TEN);
}
