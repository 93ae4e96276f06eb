import type { Conditions } from "../conditions.js";
import type { NumericFormat } from "../formats/numeric-format.js";
import type { Numeric } from "../numeric.js";
import type { Storage } from "../storage.js";
import type { Text } from "../text.js";
import { compile } from "./compile.js";
import { tuneEngine } from "./engine.js";
import { holdsSmallIntegers, numericMethods } from "./numeric-methods.js";

export type NumericClass = new (storage: Storage, start: number, conditions: Conditions) => Numeric;

/** How often a format's items are read or written before it gets code of its own. */
export const USES_BEFORE_SPECIALISING = 200;

/**
 * The class of the items of one format. It starts with the general methods of `parent`, so that a
 * program pays nothing for the formats that it hardly uses.
 *
 * With `holds` it is for items that are records by themselves, which can hold their value as a
 * number for as long as nothing has a lasting view of their bytes.
 */
export function numericClass(
  parent: typeof Numeric<string>,
  format: NumericFormat,
  holds: boolean,
): NumericClass {
  const holding = `
    this.held = this.heldLow = ${holdsSmallIntegers(format) ? 0 : NaN};
    this.holding = this.dirty = this.shared = false;`;
  // Not a subclass as the language has them: those take V8 several times as long to construct.
  const Item = compile<NumericClass>(
    `return function Numeric(storage, start, conditions) {
      this.storage = storage;
      this.start = start;
      this.conditions = conditions;
      ${holds ? holding : ""}
    };`,
    {},
  );
  let uses = 0;
  const starting = {
    format,
    settle(): void {
      if (++uses !== USES_BEFORE_SPECIALISING) return;
      tuneEngine();
      Object.assign(Item.prototype, numericMethods(format, holds));
    },
    share(this: Numeric & { shared: boolean }): Text {
      if (holds) this.shared = true;
      return this.raw();
    },
  };
  // V8 takes a method for a constant only until it is replaced, so the two sets lie apart.
  Item.prototype = Object.create(Object.setPrototypeOf(starting, parent.prototype));
  return Item;
}
