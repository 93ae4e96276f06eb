import {
  compareNumbers,
  Decimal,
  fraction,
  notANumber,
  NumericValue,
  type Operand,
  unitsAt,
  valueOf,
  wideUnitsAt,
} from "../decimal/decimal.js";
import { MAX_SAFE, powerOfTen, widePowerOfTen } from "../decimal/powers-of-ten.js";
import { type Conditions, firstValue, holds } from "./conditions.js";
import type { Field, Source } from "./field.js";
import { Figurative } from "./figurative.js";
import type { NumericFormat } from "./formats/numeric-format.js";
import { digitOf, ZonedFormat } from "./formats/zoned.js";
import type { Storage } from "./storage.js";
import { PLAIN, Text, textValue } from "./text.js";

/** A numeric item of any usage. */
export class Numeric<Condition extends string = never>
  extends NumericValue<Source>
  implements Field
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

  /** @internal */
  units(): number {
    return this.format.read(this.storage.bytes, this.storage.base + this.start);
  }

  /** @internal */
  wideUnits(): bigint {
    return this.format.readWide(this.storage.bytes, this.storage.base + this.start);
  }

  /** @internal */
  scale(): number {
    return this.format.scale;
  }

  /** @internal */
  protected write(units: number): void {
    this.format.write(this.storage.bytes, this.storage.base + this.start, units);
  }

  /** @internal */
  protected writeWide(units: bigint): void {
    this.format.writeWide(this.storage.bytes, this.storage.base + this.start, units);
  }

  /** MOVE or COMPUTE: digits that do not fit are dropped, at either end. */
  set(source: Source | Operand): void {
    if (typeof source === "number" || source instanceof NumericValue) {
      this.store(valueOf(source), false, false);
    } else {
      this.setFromCharacters(source);
    }
  }

  /** MOVE into a COMP-3 item that has room for one more digit than its picture shows. */
  setWithinPicture(source: Source): void {
    this.set(source);
    const limit = widePowerOfTen(this.format.picture.digits);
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
    const units = this.units() + this.aligned(value);
    if (units <= this.format.highest && units >= this.format.lowest) this.write(units);
    else this.store(this.plus(value), false, false);
  }

  subtract(value: Operand): void {
    const units = this.units() - this.aligned(value);
    if (units <= this.format.highest && units >= this.format.lowest) this.write(units);
    else this.store(this.minus(value), false, false);
  }

  /** The value in this item's units; NaN unless that is a plain multiplication. */
  private aligned(value: Operand): number {
    const { scale } = this.format;
    if (typeof value === "number") {
      return scale >= 0 && Number.isSafeInteger(value) ? value * powerOfTen(scale) : NaN;
    }
    const shift = scale - value.scale();
    return shift >= 0 && value.divisor() === 1 ? value.units() * powerOfTen(shift) : NaN;
  }

  private store(value: NumericValue, rounded: boolean, guarded: boolean): boolean {
    const { format } = this;
    const units = unitsAt(value, format.scale, rounded);
    if (units <= format.highest && units >= format.lowest) {
      this.write(units);
      return true;
    }
    return Number.isNaN(units)
      ? this.storeWide(value, rounded, guarded)
      : this.storeOutOfRange(units, guarded);
  }

  private storeOutOfRange(value: number, guarded: boolean): boolean {
    const { format } = this;
    const units = format.picture.signed ? value : Math.abs(value);
    const fits = units <= format.highest && units >= format.lowest;
    if (fits || !guarded) this.write(fits ? units : format.wrap(units));
    return fits;
  }

  private storeWide(value: NumericValue, rounded: boolean, guarded: boolean): boolean {
    const { format } = this;
    let units = wideUnitsAt(value, format.scale, rounded);
    if (units === undefined) return false;
    if (units < 0n && !format.picture.signed) units = -units;
    const fits = units <= format.wideHighest && units >= format.wideLowest;
    if (fits || !guarded) this.writeWide(fits ? units : format.wrapWide(units));
    return fits;
  }

  private setFromCharacters(source: Field | Figurative | string): void {
    if (source instanceof Figurative) {
      const { pattern } = source;
      if (/\D/.test(pattern)) this.raw().repeat(pattern);
      else
        this.set(pattern.repeat(this.format.picture.digits).slice(0, this.format.picture.digits));
      return;
    }
    const characters = typeof source === "string" ? textValue(source) : source.raw();
    if (characters.format.category === "group") this.raw().copy(characters);
    else this.store(unsignedInteger(characters), false, false);
  }

  compare(other: Source | Operand): number {
    if (typeof other === "number") {
      const difference = this.units() - this.aligned(other);
      if (!Number.isNaN(difference)) return difference;
    }
    if (typeof other === "number" || isNumber(other)) return compareNumbers(this, valueOf(other));
    return this.compareAsCharacters(other);
  }

  private compareAsCharacters(other: Source): number {
    if (other instanceof Figurative) {
      if (other.pattern === "0") return this.compare(0);
      if (!other.isAll) return this.raw().compare(other);
    }
    if (typeof other === "object" && "raw" in other && other.raw().format.category === "group") {
      return this.raw().compare(other);
    }
    return this.characters().compare(other);
  }

  /** Whether a condition-name holds. */
  is(condition: Condition): boolean {
    return holds(this, this.conditions, condition);
  }

  /** SET condition-name TO TRUE. */
  become(condition: Condition): void {
    this.setUnedited(firstValue(this.conditions, condition));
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
    return new Text(this.storage, this.start, this.format.size, PLAIN);
  }

  /** @internal */
  share(): Text {
    return this.raw();
  }

  /** @internal */
  receiver(): Text {
    return this.raw();
  }

  /** @internal */
  characters(): Text {
    const { format } = this;
    const zeros = "0".repeat(Math.max(0, -format.scale));
    if (!(format instanceof ZonedFormat)) {
      const digits = String(this.wideUnits()).replace("-", "");
      return textValue(digits.padStart(format.picture.digits, "0") + zeros);
    }
    const raw = this.raw();
    if (format.signAt < 0 && !zeros) return raw;
    const characters = [...raw.text()];
    if (format.separate) characters.splice(format.signAt, 1);
    else if (format.signAt >= 0) {
      characters[format.signAt] = String(digitOf(raw.bytes[raw.offset + format.signAt]));
    }
    return textValue(characters.join("") + zeros);
  }
}

/** A numeric edited item: it receives numbers, and is text in every other way. */
export class Edited<Condition extends string = never> extends Numeric<Condition> {
  override compare(other: Source): number {
    return this.raw().compare(other);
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
  override characters(): Text {
    return this.raw();
  }
}

function isNumber(source: Source | Operand): source is NumericValue {
  return source instanceof NumericValue && !(source instanceof Edited);
}

/** No item keeps more digits than this. */
const SIGNIFICANT_CHARACTERS = 20;

function unsignedInteger({ bytes, offset, length }: Text): Decimal {
  const end = offset + length;
  const from = Math.max(offset, end - SIGNIFICANT_CHARACTERS);
  let units = 0;
  for (let at = from; at < end; at++) units = units * 10 + digitOf(bytes[at]);
  if (units <= MAX_SAFE) return new Decimal(units, 0, 1, undefined);
  let wideUnits = 0n;
  for (let at = from; at < end; at++) wideUnits = wideUnits * 10n + BigInt(digitOf(bytes[at]));
  return fraction(wideUnits, 1n, 0);
}

/**
 * DIVIDE's REMAINDER: what is left of the dividend after the quotient, unrounded, with the decimal
 * places and the sign that `quotient` can hold.
 */
export function remainderOf(dividend: Operand, divisor: Operand, quotient: Numeric): Decimal {
  const { scale, picture } = quotient.format;
  const whole = valueOf(dividend);
  const exact = whole.dividedBy(divisor);
  const units = unitsAt(exact, scale, false);
  if (!Number.isNaN(units)) {
    const kept = new Decimal(picture.signed ? units : Math.abs(units), scale, 1, undefined);
    return whole.minus(kept.times(divisor));
  }
  const wideUnits = wideUnitsAt(exact, scale, false);
  if (wideUnits === undefined) return notANumber();
  const kept = fraction(picture.signed || wideUnits > 0n ? wideUnits : -wideUnits, 1n, scale);
  return whole.minus(kept.times(divisor));
}
