import { type Decimal, fraction, scaledInteger } from "../decimal/decimal.js";
import { isDigit } from "../data/ascii.js";
import { MOST_DIGITS } from "../data/picture.js";
import { activeSettings } from "../program/run-unit.js";
import { badArgument, type TextArgument, textOf, whole } from "./arguments.js";

const MOST_EXPONENT_DIGITS = 3;
const SMALLEST_NORMAL_DOUBLE = 2.2250738585072014e-308;
const EXPONENT_OVERFLOW = -1;
const EXPONENT_UNDERFLOW = -2;

/** Reads a number from the left, and stops at the first character that cannot belong to it. */
class NumberReader {
  private position = 0;
  private negative = false;
  private digits = "";
  private scale = 0;
  private complete = true;
  private readonly decimalComma = activeSettings().decimalComma;

  constructor(private readonly text: string) {}

  /** NUMVAL's form, and with a currency sign NUMVAL-C's. */
  readFixed(currency?: string): this {
    const signed = this.takeSign();
    if (currency !== undefined && this.take(currency)) this.skipSpaces();
    if (!this.takeSignificand(currency !== undefined)) return this;
    if (this.position === this.text.length) return this;
    if (!signed && !this.takeSign()) this.takeCreditMark();
    return this;
  }

  readFloating(): this {
    this.takeSign();
    if (!this.takeSignificand(false) || !(this.take("E") || this.take("e"))) return this;
    const { negative } = this;
    this.takeSign();
    const exponent = this.takeDigits(MOST_EXPONENT_DIGITS);
    this.scale += this.negative ? Number(exponent) : -Number(exponent);
    this.negative = negative;
    this.complete = exponent !== "" && !this.isAtDigit();
    if (this.complete) this.skipSpaces();
    return this;
  }

  /** The position of the first wrong character, counting from 1; 0 when there is none. */
  get errorPosition(): number {
    return this.complete && this.position === this.text.length ? 0 : this.position + 1;
  }

  get rangeError(): number {
    const magnitude = Number(`${this.digits}e${-this.scale}`);
    if (magnitude === Infinity) return EXPONENT_OVERFLOW;
    return magnitude < SMALLEST_NORMAL_DOUBLE && Number(this.digits) > 0 ? EXPONENT_UNDERFLOW : 0;
  }

  value(): Decimal {
    if (this.errorPosition !== 0) return badArgument();
    const narrow = Number(this.digits);
    if (Number.isSafeInteger(narrow))
      return scaledInteger(this.negative ? 0 - narrow : narrow, this.scale);
    const units = BigInt(this.digits);
    return fraction(this.negative ? -units : units, 1n, this.scale);
  }

  private take(character: string): boolean {
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  private skipSpaces(): void {
    while (this.text[this.position] === " ") this.position++;
  }

  private takeSign(): boolean {
    this.skipSpaces();
    this.negative = this.take("-");
    const signed = this.negative || this.take("+");
    this.skipSpaces();
    return signed;
  }

  private takeCreditMark(): void {
    for (const [first, second] of ["CR", "DB"]) {
      if (!this.take(first) && !this.take(first.toLowerCase())) continue;
      this.negative = true;
      this.complete = this.take(second) || this.take(second.toLowerCase());
      if (this.complete) this.skipSpaces();
      return;
    }
  }

  private isAtDigit(): boolean {
    return this.position < this.text.length && isDigit(this.text.charCodeAt(this.position));
  }

  private takeDigits(most: number): string {
    const start = this.position;
    while (this.position - start < most && this.isAtDigit()) this.position++;
    return this.text.slice(start, this.position);
  }

  private takeMoreDigits(): number {
    const more = this.takeDigits(MOST_DIGITS - this.digits.length);
    this.digits += more;
    return more.length;
  }

  private takeSignificand(grouped: boolean): boolean {
    let groupLength = this.takeMoreDigits();
    while (grouped && groupLength > 0 && this.take(this.decimalComma ? "." : ",")) {
      groupLength = this.takeMoreDigits();
      if (groupLength === 0) return (this.complete = false);
    }
    if (this.take(this.decimalComma ? "," : ".")) this.scale = this.takeMoreDigits();
    this.complete = this.digits !== "" && !this.isAtDigit();
    if (this.complete) this.skipSpaces();
    return this.complete;
  }
}

function readAmount(text: TextArgument, currency?: TextArgument): NumberReader | undefined {
  const reader = new NumberReader(textOf(text));
  if (currency === undefined) return reader.readFixed(activeSettings().currency ?? "$");
  const symbol = /^ *([^ 0-9*+,.-]) *$/.exec(textOf(currency))?.[1];
  return symbol === undefined ? undefined : reader.readFixed(symbol);
}

/** The number in a text such as `" -12.5"` or `"12.5 CR"`. */
export function numval(text: TextArgument): Decimal {
  return new NumberReader(textOf(text)).readFixed().value();
}

/** The number in a text that may also have a currency sign and grouped digits. */
export function numvalC(text: TextArgument, currency?: TextArgument): Decimal {
  return readAmount(text, currency)?.value() ?? badArgument();
}

/** The number in a text that may have an exponent. */
export function numvalF(text: TextArgument): Decimal {
  return new NumberReader(textOf(text)).readFloating().value();
}

/** 0 if `numval` accepts the text, or else the position of the first wrong character. */
export function testNumval(text: TextArgument): Decimal {
  return whole(new NumberReader(textOf(text)).readFixed().errorPosition);
}

export function testNumvalC(text: TextArgument, currency?: TextArgument): Decimal {
  const reader = readAmount(text, currency);
  return reader ? whole(reader.errorPosition) : badArgument();
}

/** Also -1 for a number too large for floating point, and -2 for one too small. */
export function testNumvalF(text: TextArgument): Decimal {
  const reader = new NumberReader(textOf(text)).readFloating();
  return whole(reader.errorPosition || reader.rangeError);
}
