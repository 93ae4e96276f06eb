import type { Numeric } from "../data/numeric.js";
import {
  type Decimal,
  decimal,
  fraction,
  integerOf,
  notANumber,
  type Operand,
  signOf,
  unitsAt,
  valueOf,
  wideUnitsAt,
} from "../decimal/decimal.js";
import { widePowerOfTen } from "../decimal/powers-of-ten.js";
import { isNotANumber, orderOf, ratioOf, wholeRoot } from "../decimal/rationals.js";
import { applied, badArgument, whole } from "./arguments.js";

export function abs(argument: Operand): Decimal {
  return applied(argument, (value) => value.times(signOf(value) < 0 ? -1 : 1));
}

export function sign(argument: Operand): Decimal {
  return applied(argument, (value) => whole(signOf(value)));
}

/** Cuts toward zero. */
export function integerPart(argument: Operand): Decimal {
  const value = valueOf(argument);
  const units = unitsAt(value, 0, false);
  if (!Number.isNaN(units)) return whole(units);
  const wideUnits = wideUnitsAt(value, 0, false);
  return wideUnits === undefined ? notANumber() : fraction(wideUnits, 1n, 0);
}

export function fractionPart(argument: Operand): Decimal {
  return valueOf(argument).minus(integerPart(argument));
}

/** FUNCTION INTEGER: the greatest integer that is not above the argument. */
export function floor(argument: Operand): Decimal {
  return applied(argument, (value) => {
    const cut = integerPart(value);
    return cut.greaterThan(value) ? cut.minus(1) : cut;
  });
}

function leftOver(dividend: Operand, divisor: Operand, cut: (value: Operand) => Decimal): Decimal {
  return applied(divisor, (by) => {
    if (signOf(by) === 0) return badArgument();
    const value = valueOf(dividend);
    return value.minus(by.times(cut(value.dividedBy(by))));
  });
}

/** The remainder that has the sign of the divisor. */
export function mod(dividend: Operand, divisor: Operand): Decimal {
  const by = integerOf(divisor);
  const value = integerOf(dividend);
  if (!(by > 0 && value >= 0 && Number.isSafeInteger(value + by))) {
    return leftOver(dividend, divisor, floor);
  }
  return whole(value - Math.floor(value / by) * by);
}

/** The remainder that has the sign of the dividend. */
export function rem(dividend: Operand, divisor: Operand): Decimal {
  return leftOver(dividend, divisor, integerPart);
}

/** Far past any item's size, yet quick to work out. */
const LARGEST_FACTORIAL = 3000;

export function factorial(argument: Operand): Decimal {
  const count = integerOf(argument);
  if (!(count >= 0 && count <= LARGEST_FACTORIAL)) return badArgument();
  let product = 1n;
  for (let factor = 2n; factor <= count; factor++) product *= factor;
  return fraction(product, 1n, 0);
}

const ROOT_DIGITS = 19;

/** The exact root, cut to 19 significant digits. */
export function sqrt(argument: Operand): Decimal {
  const value = valueOf(argument);
  if (isNotANumber(value)) return notANumber();
  if (signOf(value) <= 0) return signOf(value) < 0 ? badArgument() : whole(0);
  const places = ROOT_DIGITS + 1 - Math.floor(orderOf(ratioOf(value)) / 2);
  const root = wholeRoot(wideUnitsAt(value, 2 * places, false) ?? 0n, 2n);
  const extra = String(root).length - ROOT_DIGITS;
  return withoutTrailingZeros(root / widePowerOfTen(extra), places - extra);
}

function withoutTrailingZeros(units: bigint, scale: number): Decimal {
  if (units === 0n) return whole(0);
  const zeros = Math.min(Math.max(scale, 0), /0*$/.exec(String(units))?.[0].length ?? 0);
  return fraction(units / widePowerOfTen(zeros), 1n, scale - zeros);
}

export function highestAlgebraic({ format }: Numeric): Decimal {
  return fraction(format.wideHighest, 1n, format.scale);
}

export function lowestAlgebraic({ format }: Numeric): Decimal {
  return fraction(format.wideLowest, 1n, format.scale);
}

export function eulersNumber(): Decimal {
  return decimal("2.718281828459045235");
}

export function pi(): Decimal {
  return decimal("3.141592653589793238");
}

/**
 * Approximations are rounded to the places that e and pi have. That makes the logarithm of e
 * 1 and the sine of pi / 6 0.5, where more places would fall just short and be cut when stored.
 */
const APPROXIMATE_PLACES = 18;

export function approximation(value: Decimal): Decimal {
  const units = wideUnitsAt(value, APPROXIMATE_PLACES, true);
  return units === undefined ? badArgument() : withoutTrailingZeros(units, APPROXIMATE_PLACES);
}
