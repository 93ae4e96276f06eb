// Numeric arguments. ICOBOL takes any picture and usage where a builtin wants a number.
import type { Field } from "../data/field.js";
import { Edited, Numeric } from "../data/numeric.js";
import { integerOf, type Operand } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { CallFailure } from "./builtin.js";

export function isNumber(argument: Field): argument is Numeric {
  return argument instanceof Numeric && !(argument instanceof Edited);
}

export function numberOf(argument: Field): Numeric {
  if (isNumber(argument)) return argument;
  throw new CallFailure(EXCEPTION.parameterMismatch);
}

/** An argument's value, which is invalid data unless it is whole and within the bounds. */
export function wholeOf(argument: Field, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  const value = integerOf(numberOf(argument));
  if (value >= least && value <= most) return value;
  throw new CallFailure(EXCEPTION.invalidData);
}

/** A result that does not fit is invalid data, and changes nothing. */
export function setNumber(argument: Field, value: Operand): void {
  if (!numberOf(argument).trySet(value)) throw new CallFailure(EXCEPTION.invalidData);
}

/** The largest whole number that an argument can hold. */
export function capacityOf(argument: Field): number {
  const { highest, scale } = numberOf(argument).format;
  return Math.floor(highest / 10 ** scale);
}
