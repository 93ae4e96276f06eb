import { integerOf, type Operand } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";
import type { TableShape } from "./shape.js";
import type { Storage } from "./storage.js";

/** An item with OCCURS. */
export abstract class Table<Element> {
  /** @internal */
  readonly storage: Storage;
  /** @internal */
  readonly start: number;
  /** @internal */
  readonly shape: TableShape;

  /** @internal */
  constructor(storage: Storage, start: number, shape: TableShape) {
    this.storage = storage;
    this.start = start;
    this.shape = shape;
  }

  /** How many elements it has now. */
  get count(): number {
    return currentCount(this.shape);
  }

  /** The elements that it has now. */
  elements(): Element[] {
    return Array.from({ length: this.count }, (_, index) => this.at(index + 1));
  }

  /** The element with this subscript, counting from 1. */
  abstract at(subscript: Operand): Element;
}

export function currentCount({ dependingOn, least, most }: TableShape): number {
  if (!dependingOn) return most;
  const count = integerOf(dependingOn());
  if (count >= least && count <= most) return count | 0;
  throw new Fault(
    `the count of a variable table, ${count}, is out of range ${least} to ${most}`,
    EXCEPTION.indexOutOfRange,
  );
}

export function checkedSubscript(subscript: Operand, most: number): number {
  const index = integerOf(subscript);
  if (index >= 1 && index <= most) return index;
  throw new Fault(`subscript ${subscript} is out of range 1 to ${most}`, EXCEPTION.indexOutOfRange);
}
