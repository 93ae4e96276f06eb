import type { Buffer } from "node:buffer";
import { Decimal, integerOf, type Operand } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";
import { SPACE } from "./ascii.js";
import {
  compareBytes,
  compareToRepeated,
  compareToString,
  moveBytes,
  moveRepeated,
  moveString,
} from "./characters.js";
import { conditionNamed, type Conditions, NO_CONDITIONS } from "./conditions.js";
import type { Field, Source } from "./field.js";
import { Figurative } from "./figurative.js";
import { unsignedInteger } from "./formats/zoned.js";
import type { PictureCategory } from "./picture.js";
import { copyStorage, fillStorage, passingStorage, type Storage } from "./storage.js";

export class TextFormat {
  /** Whether a MOVE does more than copy and pad on the right. */
  readonly arranges: boolean;

  constructor(
    readonly category: PictureCategory | "group" | "pointer",
    readonly conditions: Conditions = NO_CONDITIONS,
    readonly justified = false,
    /** The symbols of an alphanumeric edited picture. */
    readonly editing = "",
  ) {
    this.arranges = justified || editing !== "";
  }
}

export const PLAIN = /* @__PURE__ */ new TextFormat("alphanumeric");

/**
 * An alphabetic, alphanumeric or alphanumeric edited item, or a part of any item. Every subscript
 * and reference modification makes one, so the class has no parent to construct.
 */
export class Text<Condition extends string = never> implements Field {
  /** @internal */
  readonly storage: Storage;
  /** @internal */
  readonly start: number;
  readonly length: number;
  /** @internal */
  readonly format: TextFormat;

  /** @internal */
  constructor(storage: Storage, start: number, length: number, format: TextFormat) {
    this.storage = storage;
    this.start = start;
    this.length = length;
    this.format = format;
  }

  /** @internal Other items may lie in the same buffer. */
  get bytes(): Buffer {
    return this.storage.bytes;
  }

  /** @internal Where it starts in `bytes`. */
  get offset(): number {
    return this.storage.base + this.start;
  }

  set(source: Source): void {
    const { storage, start, length } = this;
    if (typeof source === "string") {
      if (length === 1 && source !== "") storage.bytes[storage.base + start] = source.charCodeAt(0);
      else moveString(source, storage, start, length);
    } else if (source instanceof Text) {
      moveBytes(source.storage, source.start, source.length, storage, start, length);
    } else if (source instanceof Figurative) {
      moveRepeated(source.pattern, storage, start, length);
    } else {
      const text = charactersOf(source, this.format);
      moveBytes(text.storage, text.start, text.length, storage, start, length);
    }
  }

  /** @internal Copies from the left and pads with spaces, whatever the picture says. */
  copy(source: Text): void {
    moveBytes(source.storage, source.start, source.length, this.storage, this.start, this.length);
  }

  /** @internal */
  copyString(source: string): void {
    moveString(source, this.storage, this.start, this.length);
  }

  /** @internal */
  repeat(pattern: string): void {
    moveRepeated(pattern, this.storage, this.start, this.length);
  }

  /** Negative, zero or positive. The shorter side counts as padded with spaces. */
  compare(other: Source): number {
    const { storage, start, length } = this;
    if (typeof other === "string") {
      return length === 1 && other.length === 1
        ? storage.bytes[storage.base + start] - other.charCodeAt(0)
        : compareToString(storage, start, length, other);
    }
    if (other instanceof Text) {
      return compareBytes(storage, start, length, other.storage, other.start, other.length);
    }
    if (other instanceof Figurative) {
      return compareToRepeated(storage, start, length, other.pattern);
    }
    const text = charactersOf(other, this.format, true);
    return compareBytes(storage, start, length, text.storage, text.start, text.length);
  }

  equals(other: Source): boolean {
    return this.compare(other) === 0;
  }

  greaterThan(other: Source): boolean {
    return this.compare(other) > 0;
  }

  lessThan(other: Source): boolean {
    return this.compare(other) < 0;
  }

  atLeast(other: Source): boolean {
    return this.compare(other) >= 0;
  }

  atMost(other: Source): boolean {
    return this.compare(other) <= 0;
  }

  slice(start: Operand, length?: Operand): Text {
    const skipped = integerOf(start) - 1;
    const count = length === undefined ? this.length - skipped : integerOf(length);
    if (!(skipped >= 0 && count > 0 && skipped + count <= this.length)) {
      throw sliceFault(this.length, start, length);
    }
    return new Text(this.storage, this.start + (skipped | 0), count | 0, PLAIN);
  }

  text(): string {
    return this.bytes.toString("latin1", this.offset, this.offset + this.length);
  }

  toString(): string {
    return this.text();
  }

  /** Whether a condition-name holds. */
  is(condition: Condition): boolean {
    const named = conditionNamed(this.format.conditions, condition);
    if (this.length !== 1) return named.holds(this);
    const byte = this.bytes[this.offset];
    return named.knownForByte(byte) ?? named.learnByte(byte, this);
  }

  /** SET condition-name TO TRUE. */
  become(condition: Condition): void {
    this.setUnedited(conditionNamed(this.format.conditions, condition).firstValue);
  }

  /** @internal The VALUE clause's kind of move, which neither edits nor justifies. */
  setUnedited(source: Source): void {
    this.set(source);
  }

  /** @internal */
  raw(): Text {
    return this;
  }

  /** @internal */
  share(): Text {
    return this;
  }

  /** @internal */
  receiver(): Text {
    return this;
  }

  /** @internal */
  sentTo(): Text {
    return this;
  }

  /** @internal */
  exactUnitsAt(): number {
    return NaN;
  }

  /** @internal */
  pairAt(scale: number): number {
    if (this.format.category === "group") return NaN;
    return unsignedInteger(this.bytes, this.offset, this.length).pairAt(scale, false);
  }
}

/** An item that is JUSTIFIED or alphanumeric edited. */
export class ArrangedText extends Text {
  override set(source: Source): void {
    const { editing } = this.format;
    if (source instanceof Figurative) {
      if (editing) this.edit(source.pattern.repeat(this.length));
      else this.repeat(source.pattern);
      return;
    }
    const characters = charactersOf(source, this.format);
    if (!editing) this.justify(characters);
    else if (characters.format.category === "group") this.copy(characters);
    else this.edit(characters.text());
  }

  override setUnedited(source: Source): void {
    super.set(source);
  }

  private justify(source: Text): void {
    const { storage, start, length } = this;
    const count = Math.min(source.length, length);
    const from = source.start + source.length - count;
    copyStorage(source.storage, from, storage, start + length - count, count);
    fillStorage(storage, start, length - count, SPACE);
  }

  private edit(source: string): void {
    const { bytes, offset, length } = this;
    const { editing } = this.format;
    for (let index = 0, next = 0; index < length; index++) {
      const symbol = editing[index];
      if (symbol === "0" || symbol === "/") bytes[offset + index] = editing.charCodeAt(index);
      else if (symbol === "B" || next >= source.length) bytes[offset + index] = SPACE;
      else bytes[offset + index] = source.charCodeAt(next++);
    }
  }
}

function charactersOf(
  source: Exclude<Source, Figurative>,
  receiver: TextFormat,
  compared = false,
): Text {
  if (typeof source === "string") return textValue(source);
  if (typeof source === "number" || source instanceof Decimal) {
    return textValue(String(source).replace(/[-.]/g, ""));
  }
  return source.sentTo(receiver, compared);
}

/** A literal or a function's result as an item of its own, to compare or to take a part of. */
export function textValue(value: string): Text {
  const text = passingText(value.length);
  text.copyString(value);
  return text;
}

/** Room for a value, to be filled. */
export function passingText(length: number): Text {
  return new Text(passingStorage(length), 0, length, PLAIN);
}

function sliceFault(size: number, start: Operand, length: Operand | undefined): Fault {
  const position = integerOf(start);
  const startsInside = position >= 1 && position <= size;
  return new Fault(
    `reference modification (${start}:${length ?? ""}) is out of range for ${size} characters`,
    startsInside ? EXCEPTION.lengthOutOfRange : EXCEPTION.positionOutOfRange,
  );
}
