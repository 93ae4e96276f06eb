import { type Decimal, valueOf } from "../decimal/decimal.js";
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

const BYTES = 256;
const UNKNOWN = 0;
const FAILS = 1;
const HOLDS = 2;

/** A condition-name of one item, with what has been worked out to test it quickly. */
export class ConditionName {
  readonly firstValue: Constant;
  /** For an item of one character: the answer for each byte that has been met. */
  private answers: Uint8Array | undefined = undefined;
  /** For a numeric item: the ends of each range, in the item's units. */
  private bounds: readonly number[] | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly values: readonly (Constant | Range)[],
  ) {
    const [first] = values;
    this.firstValue = first instanceof Range ? first.low : first;
  }

  holds(field: Field): boolean {
    const { values } = this;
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

  knownForByte(byte: number): boolean | undefined {
    const answer = this.answers === undefined ? UNKNOWN : this.answers[byte];
    return answer === UNKNOWN ? undefined : answer === HOLDS;
  }

  learnByte(byte: number, field: Field): boolean {
    const holds = this.holds(field);
    (this.answers ??= new Uint8Array(BYTES))[byte] = holds ? HOLDS : FAILS;
    return holds;
  }

  /** Undefined when the units or a value are not to be had as doubles. */
  knownForUnits(units: number, scale: number): boolean | undefined {
    const bounds = this.bounds ?? this.prepareBounds(scale);
    if (bounds.length === 0 || Number.isNaN(units)) return undefined;
    for (let index = 0; index < bounds.length; index += 2) {
      if (units >= bounds[index] && units <= bounds[index + 1]) return true;
    }
    return false;
  }

  private prepareBounds(scale: number): readonly number[] {
    const bounds = this.values
      .flatMap((value) => (value instanceof Range ? [value.low, value.high] : [value, value]))
      .map((end) => (typeof end === "number" ? valueOf(end) : end))
      .map((end) => (typeof end === "string" ? NaN : end.exactUnitsAt(scale)));
    return (this.bounds = bounds.some(Number.isNaN) ? [] : bounds);
  }
}

export type Conditions = readonly ConditionName[];

export const NO_CONDITIONS: Conditions = [];

export function conditionsOf(values: ConditionValues<string> | undefined): Conditions {
  if (!values) return NO_CONDITIONS;
  return Object.entries(values).map(([name, each]) => new ConditionName(name, each));
}

/** An item has few, and their names are literals, which compare faster than a map finds them. */
export function conditionNamed(conditions: Conditions, name: string): ConditionName {
  for (let index = 0; index < conditions.length; index++) {
    if (conditions[index].name === name) return conditions[index];
  }
  throw new Fault(`the item has no condition named ${name}`);
}
