import { Comparable } from "../comparable.js";
import type { Operand } from "../decimal/decimal.js";
import type { Field, Source } from "./field.js";
import { Numeric } from "./numeric.js";
import type { GroupShape } from "./shape.js";
import { currentCount } from "./table.js";
import { Text } from "./text.js";

/**
 * A group item. Its subordinate items are its properties, so every name added here is one that
 * they can no longer have: add functions instead. No COBOL name becomes one that starts with `$`.
 */
export class Group<Condition extends string = never> extends Comparable<Source> implements Field {
  /** @internal At its greatest length. */
  readonly $whole: Text<string>;
  /** @internal */
  readonly $shape: GroupShape;

  /** @internal */
  constructor(whole: Text<string>, shape: GroupShape) {
    super();
    this.$whole = whole;
    this.$shape = shape;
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
    return this.$whole;
  }

  /** @internal */
  share(): Text {
    return this.$whole;
  }

  /** @internal */
  receiver(): Text<string> {
    return this.$whole;
  }

  /** @internal */
  sentTo(): Text {
    return this.$whole;
  }

  /** @internal */
  exactUnitsAt(): number {
    return NaN;
  }

  /** @internal */
  pairAt(): number {
    return NaN;
  }
}

/** A group that ends in a table with DEPENDING ON. */
class VariableGroup extends Group {
  override raw(): Text<string> {
    const { storage, start, format } = this.$whole;
    const { offset, table } = this.$shape.variable!;
    return new Text(storage, start, offset + currentCount(table) * table.element.size, format);
  }

  /** A group that holds its own table's count receives at its greatest length. */
  override receiver(): Text<string> {
    const whole = this.$whole;
    const count = this.$shape.variable?.table.dependingOn?.();
    const holdsCount =
      count instanceof Numeric &&
      count.storage === whole.storage &&
      count.start >= whole.start &&
      count.start < whole.start + whole.length;
    return holdsCount ? whole : this.raw();
  }

  override sentTo(): Text {
    return this.raw();
  }
}

export function groupClassOf(shape: GroupShape): typeof Group<never> {
  return shape.variable ? VariableGroup : Group;
}

/** Whether a subordinate item may not have this name. */
export function isGroupMember(name: string): boolean {
  return name.startsWith("$") || name in Group.prototype;
}
