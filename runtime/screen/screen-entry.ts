import type { Field, Source } from "../data/field.js";
import type { Operand } from "../decimal/decimal.js";
import type { Appearance } from "./appearance.js";
import type { Erasure } from "./erasure.js";

/**
 * An operand, or a function that gives it each time it is needed. Under `occurs` the function is
 * passed the occurrence numbers, outermost first.
 */
export type Late<Value> = Value | ((...occurrences: number[]) => Value);

/** A position counted from where the previous item ended. */
export class Offset {
  /** @internal */
  constructor(
    /** @internal */
    readonly direction: 1 | -1,
    /** @internal */
    readonly distance: Late<Operand>,
  ) {}
}

export function plus(distance: Late<Operand>): Offset {
  return new Offset(1, distance);
}

export function minus(distance: Late<Operand>): Offset {
  return new Offset(-1, distance);
}

/** The clauses that a group passes on to the fields in it. */
export interface EntryRules {
  /** Filling the last position leaves the field. */
  readonly auto?: boolean;
  /** Every position must be filled, if any is. */
  readonly full?: boolean;
  readonly required?: boolean;
  /** Echoes asterisks, or with `"noEcho"` and in VXCOBOL nothing. */
  readonly secure?: boolean | "noEcho";
  /** Gives the picture's S a column of its own. */
  readonly sign?: "leading" | "trailing";
}

/** The clauses of a SCREEN SECTION entry, apart from the items in a group. */
export interface ScreenClauses extends Appearance, EntryRules {
  /** Without `column`, it also returns to column 1. */
  readonly line?: Late<Operand> | Offset;
  readonly column?: Late<Operand> | Offset;
  readonly blank?: "screen" | "line" | "remainder";
  readonly erase?: Erasure;
  readonly bell?: boolean;
  readonly occurs?: number;
  /** Fixed text. */
  readonly value?: string;
  readonly picture?: string;
  /** What DISPLAY shows in the field. */
  readonly from?: Late<Source>;
  /** What ACCEPT fills from the field. */
  readonly to?: Late<Field>;
  /** Both at once. */
  readonly using?: Late<Field>;
  readonly justified?: boolean;
  readonly blankWhenZero?: boolean;
  readonly converting?: "up" | "down";
}

export function resolve<Value>(late: Late<Value>, occurrences: readonly number[]): Value {
  if (typeof late !== "function") return late;
  return (late as (...occurrences: number[]) => Value)(...occurrences);
}
