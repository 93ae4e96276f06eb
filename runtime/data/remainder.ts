import {
  type Decimal,
  fraction,
  notANumber,
  type Operand,
  scaledInteger,
  unitsAt,
  valueOf,
  wideUnitsAt,
} from "../decimal/decimal.js";
import { MAX_SAFE } from "../decimal/powers-of-ten.js";
import type { NumericFormat } from "./formats/numeric-format.js";
import type { Numeric } from "./numeric.js";

/**
 * DIVIDE's REMAINDER: what is left of the dividend after the quotient, unrounded, with the decimal
 * places and the sign that `quotient` can hold.
 */
export function remainderOf(dividend: Operand, divisor: Operand, quotient: Numeric): Decimal {
  const { format } = quotient;
  const whole = typeof dividend === "number" ? dividend : dividend.exactUnitsAt(0);
  const by = typeof divisor === "number" ? divisor : divisor.exactUnitsAt(0);
  const areCounts = whole >= 0 && by > 0 && whole + by <= MAX_SAFE;
  if (areCounts && format.scale === 0 && Number.isInteger(whole) && Number.isInteger(by)) {
    return scaledInteger(whole - Math.floor(whole / by) * by, 0);
  }
  return anyRemainder(valueOf(dividend), valueOf(divisor), format);
}

function anyRemainder(whole: Decimal, by: Decimal, { scale, picture }: NumericFormat): Decimal {
  const exact = whole.dividedBy(by);
  const units = unitsAt(exact, scale, false);
  if (!Number.isNaN(units)) {
    return whole.minus(scaledInteger(picture.signed ? units : Math.abs(units), scale).times(by));
  }
  const wideUnits = wideUnitsAt(exact, scale, false);
  if (wideUnits === undefined) return notANumber();
  const kept = fraction(picture.signed || wideUnits > 0n ? wideUnits : -wideUnits, 1n, scale);
  return whole.minus(kept.times(by));
}
