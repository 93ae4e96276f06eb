import type { Named } from "./data.js";
import type { Temporary, Value } from "./values.js";

/** A position counted from where the previous item ended. */
export interface Offset {
  readonly kind: "offset";
  readonly direction: 1 | -1;
  readonly distance: Value;
}

/** Clauses or phrases, under the names that the runtime has for them. */
export type Settings = Readonly<
  Record<string, Value | Offset | string | number | boolean | undefined>
>;

export interface ScreenItem extends Named {
  readonly kind: "screen";
  readonly comments: readonly string[];
  readonly children: ScreenItem[];
  settings: Settings;
  /** What stands for the occurrence number of each OCCURS that it lies in, outermost first. */
  readonly occurrences: readonly Temporary[];
  /** Whether it is or contains an entry field. */
  takesInput: boolean;
  /** Whether a statement names it. */
  named: boolean;
}
