import { integerOf, type Operand } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";
import type { TableShape } from "./shape.js";
import type { Storage } from "./storage.js";

export type Viewer<View> = (storage: Storage, start: number) => View;

/** An item with OCCURS. */
export class Table<Element> {
  /** @internal */
  readonly storage: Storage;
  /** @internal */
  readonly start: number;
  /** @internal */
  readonly shape: TableShape;
  private readonly viewElement: Viewer<Element>;

  /** @internal */
  constructor(storage: Storage, start: number, shape: TableShape, viewElement: Viewer<Element>) {
    this.storage = storage;
    this.start = start;
    this.shape = shape;
    this.viewElement = viewElement;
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
  at(subscript: Operand): Element {
    const index = integerOf(subscript) - 1;
    const { most, element } = this.shape;
    if (!(index >= 0 && index < most)) throw subscriptFault(subscript, most);
    return this.viewElement(this.storage, this.start + (index | 0) * element.size);
  }
}

export function currentCount({ dependingOn, least, most }: TableShape): number {
  if (!dependingOn) return most;
  const count = integerOf(dependingOn());
  if (count >= least && count <= most) return count;
  throw new Fault(
    `the count of a variable table, ${count}, is out of range ${least} to ${most}`,
    EXCEPTION.indexOutOfRange,
  );
}

function subscriptFault(subscript: Operand, most: number): Fault {
  return new Fault(
    `subscript ${subscript} is out of range 1 to ${most}`,
    EXCEPTION.indexOutOfRange,
  );
}
