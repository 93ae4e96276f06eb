import { Comparable } from "../comparable.js";
import type { Operand } from "../decimal/decimal.js";
import type { Field, Source } from "./field.js";
import { Numeric } from "./numeric.js";
import type { GroupShape } from "./shape.js";
import { currentCount } from "./table.js";
import { Text } from "./text.js";

/** Symbols, so that no name of a subordinate item can hide them. */
export const WHOLE = /* @__PURE__ */ Symbol("whole");
export const SHAPE = /* @__PURE__ */ Symbol("shape");

/**
 * A group item. Its subordinate items are its properties, so every name added here is one that
 * they can no longer have: add functions instead.
 */
export class Group<Condition extends string = never> extends Comparable<Source> implements Field {
  /** @internal At its greatest length. */
  readonly [WHOLE]: Text<string>;
  /** @internal */
  readonly [SHAPE]: GroupShape;

  /** @internal */
  constructor(whole: Text<string>, shape: GroupShape) {
    super();
    this[WHOLE] = whole;
    this[SHAPE] = shape;
  }

  get length(): number {
    return this.raw().length;
  }

  set(source: Source): void {
    this.receiver().set(source);
  }

  compare(other: Source): number {
    return this.raw().compare(other);
  }

  slice(start: Operand, length?: Operand): Text {
    return this.raw().slice(start, length);
  }

  text(): string {
    return this.raw().text();
  }

  override toString(): string {
    return this.text();
  }

  /** Whether a condition-name holds. */
  is(condition: Condition): boolean {
    return this.raw().is(condition);
  }

  /** SET condition-name TO TRUE. */
  become(condition: Condition): void {
    this.receiver().become(condition);
  }

  /** @internal */
  raw(): Text<string> {
    const whole = this[WHOLE];
    const { variable } = this[SHAPE];
    if (!variable) return whole;
    const length = variable.offset + currentCount(variable.table) * variable.table.element.size;
    return new Text(whole.storage, whole.start, length, whole.format);
  }

  /** @internal */
  share(): Text {
    return this[WHOLE];
  }

  /** @internal A group that holds its own table's count receives at its greatest length. */
  receiver(): Text<string> {
    const whole = this[WHOLE];
    const count = this[SHAPE].variable?.table.dependingOn?.();
    if (count === undefined) return whole;
    const holdsCount =
      count instanceof Numeric &&
      count.storage === whole.storage &&
      count.start >= whole.start &&
      count.start < whole.start + whole.length;
    return holdsCount ? whole : this.raw();
  }

  /** @internal */
  characters(): Text {
    return this.raw();
  }
}

/** Whether a subordinate item may not have this name. */
export function isGroupMember(name: string): boolean {
  return name in Group.prototype;
}
