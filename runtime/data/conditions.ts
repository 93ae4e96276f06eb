import type { Decimal } from "../decimal/decimal.js";
import { Fault } from "../fault.js";
import type { Field } from "./field.js";
import type { Figurative } from "./figurative.js";

export type Constant = string | number | Decimal | Figurative;

export class Range {
  /** @internal */
  constructor(
    readonly low: Constant,
    readonly high: Constant,
  ) {}
}

/** The values from `low` to `high`, both included. */
export function through(low: Constant, high: Constant): Range {
  return new Range(low, high);
}

/** Level 88: the values for which each condition-name holds. */
export type ConditionValues<Name extends string> = Readonly<
  Record<Name, readonly (Constant | Range)[]>
>;

export type Conditions = ReadonlyMap<string, readonly (Constant | Range)[]> | undefined;

export function conditionsOf(values: ConditionValues<string> | undefined): Conditions {
  return values && new Map(Object.entries(values));
}

export function holds(field: Field, conditions: Conditions, name: string): boolean {
  const values = valuesOf(conditions, name);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value instanceof Range) {
      if (field.compare(value.low) >= 0 && field.compare(value.high) <= 0) return true;
    } else if (field.compare(value) === 0) {
      return true;
    }
  }
  return false;
}

export function firstValue(conditions: Conditions, name: string): Constant {
  const value = valuesOf(conditions, name)[0];
  return value instanceof Range ? value.low : value;
}

function valuesOf(conditions: Conditions, name: string): readonly (Constant | Range)[] {
  const values = conditions?.get(name);
  if (!values) throw new Fault(`the item has no condition named ${name}`);
  return values;
}
