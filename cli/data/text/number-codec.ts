import { Buffer } from "node:buffer";
import { EditedFormat } from "../../../runtime/data/formats/edited.js";
import type { FloatFormat } from "../../../runtime/data/formats/floating.js";
import type { NumericFormat } from "../../../runtime/data/formats/numeric-format.js";
import { PackedFormat } from "../../../runtime/data/formats/packed.js";
import { ZonedFormat } from "../../../runtime/data/formats/zoned.js";
import { fraction } from "../../../runtime/decimal/decimal.js";
import { counted } from "../../counted.js";
import { type JsonNumber, Misfit } from "./cells.js";
import type { CodePage } from "./code-pages.js";
import type { Codec } from "./codec.js";
import { type NumberStyle, plainDecimal, readNumber } from "./number-spelling.js";

const DIGITS_OF_A_DOUBLE = 15;
/** The sign that IBM's systems give an unsigned packed number. */
const NO_SIGN = 0xf;

/** Fixed-point numbers of any usage, and edited ones. */
export class NumberCodec implements Codec {
  readonly kind = "number";
  readonly size: number;
  readonly binary: boolean;
  readonly loose: boolean;
  readonly wide: boolean;
  readonly blank: Buffer;
  private readonly edited: boolean;
  private readonly translation: CodePage["ebcdic"];
  private readonly marksUnsigned: boolean;
  private readonly translated: Buffer;
  private readonly reedited: Buffer;

  constructor(
    private readonly format: NumericFormat,
    page: CodePage,
  ) {
    const { size, picture, scale, wideHighest } = format;
    const isPacked = format instanceof PackedFormat;
    this.size = size;
    this.edited = format instanceof EditedFormat;
    this.binary = !this.edited && !(format instanceof ZonedFormat);
    this.loose = isPacked || (format instanceof ZonedFormat && picture.signed);
    this.wide = String(wideHighest).length + Math.max(0, -scale) > DIGITS_OF_A_DOUBLE;
    this.translation = this.binary ? undefined : page.ebcdic;
    this.marksUnsigned = isPacked && !picture.signed && page.ebcdic !== undefined;
    this.translated = Buffer.alloc(size);
    this.reedited = Buffer.alloc(size);
    this.blank = Buffer.alloc(size);
    this.store(0, this.blank, 0);
  }

  read(bytes: Buffer, at: number): string | undefined {
    const { translation, translated } = this;
    if (!translation) return this.readNative(bytes, at);
    for (let index = 0; index < this.size; index++) {
      translated[index] = translation.toAscii[bytes[at + index]];
    }
    return this.readNative(translated, 0);
  }

  private readNative(bytes: Buffer, at: number): string | undefined {
    const { format, reedited } = this;
    if (!this.edited && !format.isValid(bytes, at)) return undefined;
    const narrow = format.read(bytes, at);
    const units = Number.isNaN(narrow) ? format.readWide(bytes, at) : narrow;
    if (!this.holds(units)) return undefined;
    if (this.edited) {
      // De-editing finds a number in anything. Only one that gives these bytes again is the value.
      format.writeWide(reedited, 0, BigInt(units));
      if (reedited.compare(bytes, at, at + this.size) !== 0) return undefined;
    }
    return plainDecimal(units, format.scale);
  }

  write(cell: string | JsonNumber, bytes: Buffer, at: number, style: NumberStyle): Misfit | void {
    const { scale, picture, wideLowest, wideHighest } = this.format;
    const number = readNumber(cell, scale, style);
    if (number instanceof Misfit) return number;
    const places = Math.max(scale, 0);
    if (number.fraction.length > places) {
      const found = counted(number.fraction.length, "decimal");
      return new Misfit(`has ${found}, and the field holds ${places || "none"}`);
    }
    let digits = number.whole + number.fraction.padEnd(places, "0");
    if (scale < 0) {
      if (/[^0]/.test(digits.slice(scale))) {
        return new Misfit(`is not a multiple of ${plainDecimal(1, scale)}`);
      }
      digits = digits.slice(0, scale);
    }
    const magnitude = digits.length > DIGITS_OF_A_DOUBLE ? BigInt(digits) : Number(digits);
    const units = number.negative && magnitude > 0 ? -magnitude : magnitude;
    if (units < 0 && !picture.signed) return new Misfit("is negative, and the field has no sign");
    if (!this.holds(units)) {
      const [lowest, highest] = [wideLowest, wideHighest].map((it) => plainDecimal(it, scale));
      return new Misfit(`is outside the field's range, ${lowest} to ${highest}`);
    }
    this.store(units, bytes, at);
  }

  private holds(units: number | bigint): boolean {
    const { format } = this;
    return typeof units === "number"
      ? units >= format.lowest && units <= format.highest
      : units >= format.wideLowest && units <= format.wideHighest;
  }

  private store(units: number | bigint, bytes: Buffer, at: number): void {
    const { format, translation, size } = this;
    if (typeof units === "number") format.write(bytes, at, units);
    else format.writeWide(bytes, at, units);
    if (this.marksUnsigned) bytes[at + size - 1] |= NO_SIGN;
    if (!translation) return;
    for (let index = at; index < at + size; index++) {
      bytes[index] = translation.fromAscii[bytes[index]];
    }
  }
}

/** COMP-1 and COMP-2. A value is shown as the shortest decimal that gives the same bits. */
export class FloatCodec implements Codec {
  readonly kind = "number";
  readonly size: number;
  readonly binary = true;
  readonly loose = true;
  readonly wide = true;
  readonly blank: Buffer;

  constructor(private readonly format: FloatFormat) {
    this.size = format.size;
    this.blank = Buffer.alloc(format.size);
  }

  /** Arithmetic leaves no fraction that starts with a zero digit, so such bits are no number. */
  read(bytes: Buffer, at: number): string | undefined {
    const value = this.format.decode(bytes, at);
    const again = Buffer.alloc(this.size);
    this.format.encode(again, 0, value);
    return again.compare(bytes, at, at + this.size) === 0 ? value.toString() : undefined;
  }

  write(cell: string | JsonNumber, bytes: Buffer, at: number, style: NumberStyle): Misfit | void {
    const number = readNumber(cell, Infinity, style);
    if (number instanceof Misfit) return number;
    const magnitude = BigInt(number.whole + number.fraction);
    const value = fraction(number.negative ? -magnitude : magnitude, 1n, number.fraction.length);
    if (!this.format.encode(bytes, at, value)) return new Misfit("is too large for the field");
    const stored = this.format.decode(bytes, at);
    if (!stored.equals(value)) return new Misfit(`would be rounded to ${stored.toString()}`);
  }
}
