import { type Decimal, type Operand, signOf } from "../decimal/decimal.js";
import { commonLogarithm, decimalOf, naturalLogarithm, realOf } from "../decimal/exponentials.js";
import { power } from "../decimal/power.js";
import { applied, badArgument } from "./arguments.js";
import { approximation, eulersNumber } from "./arithmetic.js";

export function exp(exponent: Operand): Decimal {
  return power(eulersNumber(), exponent);
}

export function exp10(exponent: Operand): Decimal {
  return power(10, exponent);
}

/** Ten more than are kept, so that rounding goes the right way. */
const WORKING_PLACES = 28;

function logarithm(argument: Operand, compute: typeof naturalLogarithm): Decimal {
  return applied(argument, (value) =>
    signOf(value) > 0
      ? approximation(decimalOf(compute(realOf(value), WORKING_PLACES)))
      : badArgument(),
  );
}

export function log(argument: Operand): Decimal {
  return logarithm(argument, naturalLogarithm);
}

export function log10(argument: Operand): Decimal {
  return logarithm(argument, commonLogarithm);
}
