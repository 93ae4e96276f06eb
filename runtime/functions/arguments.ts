import type { Field } from "../data/field.js";
import {
  type Decimal,
  decimal,
  notANumber,
  type NumericValue,
  type Operand,
  scaledInteger,
  valueOf,
} from "../decimal/decimal.js";
import { isNotANumber } from "../decimal/rationals.js";

/** An alphanumeric argument. A string has one character per byte. */
export type TextArgument = Field | string;

/** Any number of arguments, where an array stands for a table's elements. */
export type Series<Argument> = (Argument | readonly Argument[])[];

let badArguments = 0;

/** Raises the size error condition, which only `checkingArguments` notices. */
export function noteBadArgument(): void {
  badArguments++;
}

/** The value of a numeric function whose arguments it does not allow. */
export function badArgument(): Decimal {
  noteBadArgument();
  return whole(0);
}

/** Evaluates for ON SIZE ERROR: if any function met a bad argument, no item accepts the result. */
export function checkingArguments(expression: () => Operand): Decimal {
  const before = badArguments;
  const value = expression();
  return badArguments === before ? decimal(value) : notANumber();
}

export function whole(value: number): Decimal {
  return scaledInteger(value + 0, 0);
}

/** A function is not applied to the result of a division by zero; that result is passed on. */
export function applied(argument: Operand, compute: (value: NumericValue) => Decimal): Decimal {
  const value = valueOf(argument);
  return isNotANumber(value) ? notANumber() : compute(value);
}

export function textOf(argument: TextArgument): string {
  return typeof argument === "string" ? argument : argument.text();
}

export function flattened<Argument>(series: Series<Argument>): Argument[] {
  return (series.some(Array.isArray) ? series.flat() : series) as Argument[];
}
