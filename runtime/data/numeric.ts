import { Comparable } from "../comparable.js";
import {
  Decimal,
  fraction,
  type NumericValue,
  type Operand,
  scaledInteger,
  unitsAt,
  valueOf,
  wideUnitsAt,
} from "../decimal/decimal.js";
import { powerOfTen, widePowerOfTen } from "../decimal/powers-of-ten.js";
import { ZERO } from "./ascii.js";
import { conditionNamed, type Conditions, NO_CONDITIONS } from "./conditions.js";
import type { Field, Source } from "./field.js";
import { Figurative } from "./figurative.js";
import type { NumericFormat } from "./formats/numeric-format.js";
import { digitOf, unsignedInteger, ZonedFormat } from "./formats/zoned.js";
import { copyStorage, fillStorage, type Storage } from "./storage.js";
import { passingText, PLAIN, Text, type TextFormat, textValue } from "./text.js";

/**
 * A numeric item of any usage. These methods state the rules, and serve every format. Once a format
 * is in frequent use, `specialised/` overrides the common cases with code made for it alone.
 */
export class Numeric<Condition extends string = never>
  extends Comparable<Source | Operand>
  implements Field, NumericValue
{
  /** @internal */
  readonly storage: Storage;
  /** @internal */
  readonly start: number;
  /** @internal */
  readonly format: NumericFormat;
  /** @internal */
  readonly conditions: Conditions;

  /** @internal */
  constructor(storage: Storage, start: number, format: NumericFormat, conditions: Conditions) {
    super();
    this.storage = storage;
    this.start = start;
    this.format = format;
    this.conditions = conditions;
  }

  get length(): number {
    return this.format.size;
  }

  /** @internal Comes before any use of the bytes: an item that holds its value puts it there. */
  settle(): void {}

  /** @internal NaN when they are too many for a double. */
  units(): number {
    this.settle();
    return this.format.read(this.storage.bytes, this.storage.base + this.start);
  }

  /** @internal */
  wideUnits(): bigint {
    this.settle();
    return this.format.readWide(this.storage.bytes, this.storage.base + this.start);
  }

  /** @internal */
  protected write(units: number): void {
    this.settle();
    this.format.write(this.storage.bytes, this.storage.base + this.start, units);
  }

  /** @internal */
  protected writeWide(units: bigint): void {
    this.settle();
    this.format.writeWide(this.storage.bytes, this.storage.base + this.start, units);
  }

  /** @internal */
  asDecimal(): Decimal {
    const units = this.units();
    const { scale } = this.format;
    return Number.isNaN(units)
      ? fraction(this.wideUnits(), 1n, scale)
      : scaledInteger(units, scale);
  }

  /** @internal */
  exactUnitsAt(scale: number): number {
    return this.units() * powerOfTen(scale - this.format.scale);
  }

  /** @internal */
  pairAt(scale: number, rounded: boolean): number {
    return this.asDecimal().pairAt(scale, rounded);
  }

  /** @internal */
  load(): void {
    this.asDecimal().load();
  }

  plus(other: Operand): Decimal {
    return this.asDecimal().plus(other);
  }

  minus(other: Operand): Decimal {
    return this.asDecimal().minus(other);
  }

  times(other: Operand): Decimal {
    return this.asDecimal().times(other);
  }

  /** The quotient stays an exact fraction until it is stored. */
  dividedBy(other: Operand): Decimal {
    return this.asDecimal().dividedBy(other);
  }

  negated(): Decimal {
    return this.times(-1);
  }

  /** The nearest double; exact for integers of up to 15 digits. */
  toNumber(): number {
    return this.asDecimal().toNumber();
  }

  /** The value in plain notation, such as `-12.50`. */
  override toString(): string {
    return this.asDecimal().toString();
  }

  /** MOVE or COMPUTE: digits that do not fit are dropped, at either end. */
  set(source: Source | Operand): void {
    if (source instanceof Figurative) {
      this.fill(source.pattern);
    } else if (source instanceof Edited || isNumber(source)) {
      this.store(valueOf(source), false, false);
    } else {
      const text = typeof source === "string" ? textValue(source) : source.raw();
      if (text.format.category === "group") this.raw().copy(text);
      else this.store(unsignedInteger(text.bytes, text.offset, text.length), false, false);
    }
  }

  private fill(pattern: string): void {
    const { digits } = this.format.picture;
    if (/\D/.test(pattern)) this.raw().repeat(pattern);
    else this.set(pattern.repeat(digits).slice(0, digits));
  }

  /** MOVE into a COMP-3 item that has room for one more digit than its picture shows. */
  setWithinPicture(source: Source): void {
    this.set(source);
    const { digits } = this.format.picture;
    if (Math.abs(this.units()) < powerOfTen(digits)) return;
    const limit = widePowerOfTen(digits);
    const units = this.wideUnits();
    if (units >= limit || units <= -limit) this.writeWide(units % limit);
  }

  setRounded(value: Operand): void {
    this.store(valueOf(value), true, false);
  }

  /** ON SIZE ERROR: a value that does not fit changes nothing, and the result is false. */
  trySet(value: Operand): boolean {
    return this.store(valueOf(value), false, true);
  }

  trySetRounded(value: Operand): boolean {
    return this.store(valueOf(value), true, true);
  }

  add(value: Operand): void {
    this.store(this.plus(value), false, false);
  }

  subtract(value: Operand): void {
    this.store(this.minus(value), false, false);
  }

  /** @internal Whether it fitted. When `guarded`, a value that does not is left out. */
  protected store(value: Decimal, rounded: boolean, guarded: boolean): boolean {
    const units = unitsAt(value, this.format.scale, rounded);
    return Number.isNaN(units)
      ? this.storeWide(value, rounded, guarded)
      : this.storeUnits(units, guarded);
  }

  private storeUnits(value: number, guarded: boolean): boolean {
    const { format } = this;
    const units = format.picture.signed ? value : Math.abs(value);
    const fits = units <= format.highest && units >= format.lowest;
    if (fits || !guarded) this.write(fits ? units : format.wrap(units));
    return fits;
  }

  private storeWide(value: Decimal, rounded: boolean, guarded: boolean): boolean {
    const { format } = this;
    let units = wideUnitsAt(value, format.scale, rounded);
    if (units === undefined) return false;
    if (units < 0n && !format.picture.signed) units = -units;
    const fits = units <= format.wideHighest && units >= format.wideLowest;
    if (fits || !guarded) this.writeWide(fits ? units : format.wrapWide(units));
    return fits;
  }

  compare(other: Source | Operand): number {
    if (isNumber(other)) return this.asDecimal().compare(other);
    if (other instanceof Figurative) {
      if (other.pattern === "0") return this.compare(0);
      if (!other.isAll) return this.raw().compare(other);
    }
    if (typeof other === "object" && "raw" in other && other.raw().format.category === "group") {
      return this.raw().compare(other);
    }
    return this.characters(true).compare(other);
  }

  /** Whether a condition-name holds. */
  is(condition: Condition): boolean {
    return conditionNamed(this.conditions, condition).holds(this);
  }

  /** SET condition-name TO TRUE. */
  become(condition: Condition): void {
    this.setUnedited(conditionNamed(this.conditions, condition).firstValue);
  }

  /** @internal The VALUE clause's kind of move: characters are stored as they are. */
  setUnedited(source: Source): void {
    if (typeof source === "string") this.raw().set(source);
    else this.set(source);
  }

  text(): string {
    return this.raw().text();
  }

  slice(start: Operand, length?: Operand): Text {
    return this.share().slice(start, length);
  }

  /** @internal */
  raw(): Text {
    this.settle();
    return new Text(this.storage, this.start, this.format.size, PLAIN);
  }

  /** @internal */
  share(): Text {
    return this.raw();
  }

  /** @internal An item like it, in other bytes. */
  over({ storage, start }: Text): Numeric {
    return new Numeric(storage, start, this.format, NO_CONDITIONS);
  }

  /** @internal */
  receiver(): Text {
    return this.raw();
  }

  /** @internal A group takes a number's bytes as they are. */
  sentTo(receiver: TextFormat, compared?: boolean): Text {
    return receiver.category === "group" ? this.raw() : this.characters(compared);
  }

  /** @internal Its digits without the sign. Only a MOVE sends each P as a zero. */
  characters(dropsScaling = false): Text {
    const { format } = this;
    const zeros = dropsScaling ? 0 : Math.max(0, -format.scale);
    if (!(format instanceof ZonedFormat)) return this.digits(format.picture.digits, zeros);
    const raw = this.raw();
    const { signAt, digits } = format;
    if (signAt < 0 && zeros === 0) return raw;
    const text = passingText(digits + zeros);
    copyStorage(raw.storage, raw.start + format.firstDigit, text.storage, 0, digits);
    fillStorage(text.storage, digits, zeros, ZERO);
    if (signAt >= 0 && !format.separate) {
      text.bytes[text.offset + signAt] = ZERO + digitOf(raw.bytes[raw.offset + signAt]);
    }
    return text;
  }

  /** At least `count` digits, since some usages hold more than their picture shows. */
  private digits(count: number, zeros: number): Text {
    let rest = Math.abs(this.units());
    if (!(rest < powerOfTen(count))) {
      const digits = String(this.wideUnits()).replace("-", "");
      return textValue(digits.padStart(count, "0") + "0".repeat(zeros));
    }
    const text = passingText(count + zeros);
    const { storage, bytes, offset } = text;
    fillStorage(storage, 0, count + zeros, ZERO);
    for (let at = offset + count - 1; rest > 0; at--) {
      const above = Math.floor(rest / 10);
      bytes[at] = ZERO + (rest - above * 10);
      rest = above;
    }
    return text;
  }
}

/** A numeric edited item: it receives numbers, and is text in every other way. */
export class Edited<Condition extends string = never> extends Numeric<Condition> {
  override compare(other: Source): number {
    return this.raw().compare(other);
  }

  /** @internal */
  override exactUnitsAt(): number {
    return NaN;
  }

  /** @internal */
  override setUnedited(source: Source): void {
    if (source instanceof Figurative) this.raw().set(source);
    else super.setUnedited(source);
  }

  override toString(): string {
    return this.text();
  }

  /** @internal */
  override over({ storage, start }: Text): Numeric {
    return new Edited(storage, start, this.format, NO_CONDITIONS);
  }

  /** @internal */
  override characters(): Text {
    return this.raw();
  }
}

function isNumber(source: Source | Operand): source is Operand {
  if (typeof source === "number" || source instanceof Decimal) return true;
  return source instanceof Numeric && !(source instanceof Edited);
}
