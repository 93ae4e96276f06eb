import { textValue } from "../data/text.js";
import {
  compareNumbers,
  type Decimal,
  decimal,
  notANumber,
  type NumericValue,
  type Operand,
  valueOf,
} from "../decimal/decimal.js";
import { isNotANumber } from "../decimal/rationals.js";
import {
  badArgument,
  flattened,
  type Series,
  type TextArgument,
  textOf,
  whole,
} from "./arguments.js";
import { sqrt } from "./arithmetic.js";

const GREATEST = 1;
const LEAST = -1;

function over(series: Series<Operand>, compute: (values: NumericValue[]) => Decimal): Decimal {
  const values = flattened(series).map(valueOf);
  if (values.length === 0) return badArgument();
  return values.some(isNotANumber) ? notANumber() : compute(values);
}

/** Of equal values, the leftmost wins. */
function indexOfExtreme<Value>(
  values: readonly Value[],
  direction: number,
  compare: (left: Value, right: Value) => number,
): number {
  let best = 0;
  for (let index = 1; index < values.length; index++) {
    if (direction * compare(values[index], values[best]) > 0) best = index;
  }
  return best;
}

function extreme(values: NumericValue[], direction: number): Decimal {
  return decimal(values[indexOfExtreme(values, direction, compareNumbers)]);
}

function total(values: NumericValue[]): Decimal {
  return values.reduce<Decimal>((sum, value) => sum.plus(value), whole(0));
}

export function max(...series: Series<Operand>): Decimal {
  return over(series, (values) => extreme(values, GREATEST));
}

export function min(...series: Series<Operand>): Decimal {
  return over(series, (values) => extreme(values, LEAST));
}

/** The position of the greatest argument, counting from 1. */
export function ordMax(...series: Series<Operand>): Decimal {
  return over(series, (values) => whole(indexOfExtreme(values, GREATEST, compareNumbers) + 1));
}

export function ordMin(...series: Series<Operand>): Decimal {
  return over(series, (values) => whole(indexOfExtreme(values, LEAST, compareNumbers) + 1));
}

export function range(...series: Series<Operand>): Decimal {
  return over(series, (values) => extreme(values, GREATEST).minus(extreme(values, LEAST)));
}

export function midrange(...series: Series<Operand>): Decimal {
  return over(series, (values) => mean(extreme(values, GREATEST), extreme(values, LEAST)));
}

export function sum(...series: Series<Operand>): Decimal {
  return total(flattened(series).map(valueOf));
}

export function mean(...series: Series<Operand>): Decimal {
  return over(series, (values) => total(values).dividedBy(values.length));
}

export function median(...series: Series<Operand>): Decimal {
  return over(series, (values) => {
    values.sort(compareNumbers);
    const middle = values.length >> 1;
    return values.length % 2 ? decimal(values[middle]) : mean(values[middle - 1], values[middle]);
  });
}

/** The variance of the arguments as a whole population. */
export function variance(...series: Series<Operand>): Decimal {
  return over(series, (values) => {
    const average = mean(values);
    return mean(values.map((value) => value.times(value))).minus(average.times(average));
  });
}

export function standardDeviation(...series: Series<Operand>): Decimal {
  return sqrt(variance(...series));
}

function compareTexts(left: TextArgument, right: TextArgument): number {
  return (typeof left === "string" ? textValue(left) : left.raw()).compare(right);
}

function extremeText(series: Series<TextArgument>, direction: number): string {
  const texts = flattened(series);
  return textOf(texts[indexOfExtreme(texts, direction, compareTexts)] ?? "");
}

function positionOfExtremeText(series: Series<TextArgument>, direction: number): Decimal {
  const texts = flattened(series);
  return texts.length ? whole(indexOfExtreme(texts, direction, compareTexts) + 1) : badArgument();
}

export function maxText(...series: Series<TextArgument>): string {
  return extremeText(series, GREATEST);
}

export function minText(...series: Series<TextArgument>): string {
  return extremeText(series, LEAST);
}

export function ordMaxText(...series: Series<TextArgument>): Decimal {
  return positionOfExtremeText(series, GREATEST);
}

export function ordMinText(...series: Series<TextArgument>): Decimal {
  return positionOfExtremeText(series, LEAST);
}
