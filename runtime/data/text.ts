import { Buffer } from "node:buffer";
import { Comparable } from "../comparable.js";
import { Decimal, integerOf, type Operand } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";
import { SPACE } from "./ascii.js";
import { type Conditions, firstValue, holds } from "./conditions.js";
import type { Field, Source } from "./field.js";
import { Figurative } from "./figurative.js";
import type { PictureCategory } from "./picture.js";
import { copyBytes, fillBytes, Storage } from "./storage.js";

export class TextFormat {
  /** Whether a MOVE does more than copy and pad on the right. */
  readonly arranges: boolean;

  constructor(
    readonly category: PictureCategory | "group" | "pointer",
    readonly conditions: Conditions = undefined,
    readonly justified = false,
    /** The symbols of an alphanumeric edited picture. */
    readonly editing = "",
  ) {
    this.arranges = justified || editing !== "";
  }
}

export const PLAIN = /* @__PURE__ */ new TextFormat("alphanumeric");

/** An alphabetic, alphanumeric or alphanumeric edited item, or a part of any item. */
export class Text<Condition extends string = never> extends Comparable<Source> implements Field {
  /** @internal */
  readonly storage: Storage;
  /** @internal */
  readonly start: number;
  readonly length: number;
  /** @internal */
  readonly format: TextFormat;

  /** @internal */
  constructor(storage: Storage, start: number, length: number, format: TextFormat) {
    super();
    this.storage = storage;
    this.start = start;
    this.length = length;
    this.format = format;
  }

  /** @internal */
  get bytes(): Buffer {
    return this.storage.bytes;
  }

  /** @internal Where it starts in `bytes`. */
  get offset(): number {
    return this.storage.base + this.start;
  }

  set(source: Source): void {
    if (this.format.arranges) this.arrange(source);
    else if (typeof source === "string") this.copyString(source);
    else if (source instanceof Figurative) this.repeat(source.pattern);
    else this.copy(this.charactersOf(source));
  }

  /** A group takes a number's bytes as they are; an elementary item takes its digits. */
  private charactersOf(source: Exclude<Source, Figurative>): Text {
    if (typeof source === "string") return textValue(source);
    if (typeof source === "number" || source instanceof Decimal) {
      return textValue(String(source).replace(/[-.]/g, ""));
    }
    return this.format.category === "group" ? source.raw() : source.characters();
  }

  /** @internal Copies from the left and pads with spaces, whatever the picture says. */
  copy(source: Text): void {
    const { bytes, offset, length } = this;
    const count = Math.min(source.length, length);
    copyBytes(source.bytes, source.offset, bytes, offset, count);
    fillBytes(bytes, offset + count, length - count, SPACE);
  }

  /** @internal */
  copyString(source: string): void {
    const { bytes, offset, length } = this;
    const count = Math.min(source.length, length);
    for (let index = 0; index < count; index++) bytes[offset + index] = source.charCodeAt(index);
    fillBytes(bytes, offset + count, length - count, SPACE);
  }

  /** @internal */
  repeat(pattern: string): void {
    const { bytes, offset, length } = this;
    if (pattern.length === 1) fillBytes(bytes, offset, length, pattern.charCodeAt(0));
    else if (length > 0) bytes.fill(pattern, offset, offset + length, "latin1");
  }

  private arrange(source: Source): void {
    const { editing } = this.format;
    if (source instanceof Figurative) {
      if (editing) this.edit(source.pattern.repeat(this.length));
      else this.repeat(source.pattern);
      return;
    }
    const characters = this.charactersOf(source);
    if (!editing) this.justify(characters);
    else if (characters.format.category === "group") this.copy(characters);
    else this.edit(characters.text());
  }

  private justify(source: Text): void {
    const { bytes, offset, length } = this;
    const count = Math.min(source.length, length);
    const from = source.offset + source.length - count;
    copyBytes(source.bytes, from, bytes, offset + length - count, count);
    fillBytes(bytes, offset, length - count, SPACE);
  }

  private edit(source: string): void {
    let next = 0;
    this.copyString(
      this.format.editing.replace(/[AX9B]/g, (symbol) =>
        symbol === "B" ? " " : (source[next++] ?? " "),
      ),
    );
  }

  /** The shorter side counts as padded with spaces. */
  compare(other: Source): number {
    if (typeof other === "string") return this.compareString(other);
    if (other instanceof Figurative) return this.compareRepeated(0, other.pattern);
    return this.compareText(this.charactersOf(other));
  }

  private compareString(other: string): number {
    const { bytes, offset, length } = this;
    for (let index = 0; index < other.length; index++) {
      const difference = (index < length ? bytes[offset + index] : SPACE) - other.charCodeAt(index);
      if (difference !== 0) return difference;
    }
    return other.length < length ? this.compareRepeated(other.length, " ") : 0;
  }

  private compareText(other: Text): number {
    const { bytes, offset } = this;
    const { bytes: otherBytes, offset: otherOffset } = other;
    const shared = Math.min(this.length, other.length);
    for (let index = 0; index < shared; index++) {
      const difference = bytes[offset + index] - otherBytes[otherOffset + index];
      if (difference !== 0) return difference;
    }
    if (this.length === other.length) return 0;
    return this.compareRepeated(shared, " ") - other.compareRepeated(shared, " ");
  }

  private compareRepeated(from: number, pattern: string): number {
    const { bytes, offset, length } = this;
    for (let index = from, turn = 0; index < length; index++) {
      const difference = bytes[offset + index] - pattern.charCodeAt(turn);
      if (difference !== 0) return difference;
      if (++turn === pattern.length) turn = 0;
    }
    return 0;
  }

  slice(start: Operand, length?: Operand): Text {
    const skipped = integerOf(start) - 1;
    const count = length === undefined ? this.length - skipped : integerOf(length);
    if (!(skipped >= 0 && count > 0 && skipped + count <= this.length)) {
      throw sliceFault(this.length, start, length);
    }
    return new Text(this.storage, this.start + skipped, count, PLAIN);
  }

  text(): string {
    return this.bytes.toString("latin1", this.offset, this.offset + this.length);
  }

  override toString(): string {
    return this.text();
  }

  /** Whether a condition-name holds. */
  is(condition: Condition): boolean {
    return holds(this, this.format.conditions, condition);
  }

  /** SET condition-name TO TRUE. */
  become(condition: Condition): void {
    this.setUnedited(firstValue(this.format.conditions, condition));
  }

  /** @internal The VALUE clause's kind of move, which neither edits nor justifies. */
  setUnedited(source: Source): void {
    if (this.format.arranges) new Text(this.storage, this.start, this.length, PLAIN).set(source);
    else this.set(source);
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
  characters(): Text {
    return this;
  }
}

/** A literal or a function's result as an item of its own, to compare or to take a part of. */
export function textValue(value: string): Text {
  return new Text(new Storage(Buffer.from(value, "latin1"), 0), 0, value.length, PLAIN);
}

function sliceFault(size: number, start: Operand, length: Operand | undefined): Fault {
  const position = integerOf(start);
  const startsInside = position >= 1 && position <= size;
  return new Fault(
    `reference modification (${start}:${length ?? ""}) is out of range for ${size} characters`,
    startsInside ? EXCEPTION.lengthOutOfRange : EXCEPTION.positionOutOfRange,
  );
}
