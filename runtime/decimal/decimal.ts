import { Fault } from "../fault.js";
import { pair, PAIR_LIMIT, pairMultiple, pairProduct, pairSum, scaledPair } from "./pairs.js";
import { INEXACT, MAX_SAFE, powerOfTen, widePowerOfTen } from "./powers-of-ten.js";

/** A numeric item or a decimal. */
export interface NumericValue {
  plus(other: Operand): Decimal;
  minus(other: Operand): Decimal;
  times(other: Operand): Decimal;
  dividedBy(other: Operand): Decimal;
  negated(): Decimal;
  toNumber(): number;
  /** @internal The value that it has now. */
  asDecimal(): Decimal;
  /**
   * @internal Its value in units of `10 ** -scale`, if a multiplication gives that, or else NaN.
   * Past 2 ** 54 the result is only near.
   */
  exactUnitsAt(scale: number): number;
  /**
   * @internal Its value in units of `10 ** -scale`, cut or rounded half away from zero. Unless
   * that is a safe integer, the result is a pair, or NaN if it takes BigInt.
   */
  pairAt(scale: number, rounded: boolean): number;
  /** @internal Makes it the right-hand side of the next operation. */
  load(): void;
}

/** A JavaScript number stands for the decimal that it prints as. */
export type Operand = NumericValue | number;

interface WideParts {
  readonly units: bigint;
  readonly divisor: bigint;
}

/**
 * An exact value that belongs to no data item: a literal or an intermediate result. It is
 * `(high + low) / divisor / 10 ** scale`.
 *
 * Each operation tries one double, then a pair of them, and then BigInt. The first two end in the
 * same `new`, and pass only numbers to other functions, so that the engine can keep the steps of a
 * COMPUTE in registers. For the same reason the class has no parent.
 */
export class Decimal implements NumericValue {
  /** @internal NaN when `wide` has the value. */
  readonly high: number;
  /** @internal */
  readonly low: number;
  /** @internal */
  readonly scale: number;
  /** @internal A positive safe integer, unless `wide` has the value. */
  readonly divisor: number;
  /** @internal A divisor of zero marks a division by zero; it spreads, and no item accepts it. */
  readonly wide: WideParts | undefined;

  /** @internal */
  constructor(high: number, low: number, scale: number, divisor: number, wide?: WideParts) {
    this.high = high;
    this.low = low;
    this.scale = scale;
    this.divisor = divisor;
    this.wide = wide;
  }

  plus(other: Operand): Decimal {
    load(other);
    return sum(this.high, this.low, this.scale, this.divisor, this, other, 1);
  }

  minus(other: Operand): Decimal {
    load(other);
    return sum(this.high, this.low, this.scale, this.divisor, this, other, -1);
  }

  times(other: Operand): Decimal {
    load(other);
    return product(this.high, this.low, this.scale, this.divisor, this, other);
  }

  /** The quotient stays an exact fraction until it is stored. */
  dividedBy(other: Operand): Decimal {
    load(other);
    return quotient(this.high, this.low, this.scale, this.divisor, this, other);
  }

  negated(): Decimal {
    return this.times(-1);
  }

  /** Negative, zero or positive, as this is below, equal to or above `other`. */
  compare(other: Operand): number {
    return signOf(this.minus(other));
  }

  equals(other: Operand): boolean {
    return this.compare(other) === 0;
  }

  greaterThan(other: Operand): boolean {
    return this.compare(other) > 0;
  }

  lessThan(other: Operand): boolean {
    return this.compare(other) < 0;
  }

  atLeast(other: Operand): boolean {
    return this.compare(other) >= 0;
  }

  atMost(other: Operand): boolean {
    return this.compare(other) <= 0;
  }

  /** The nearest double; exact for integers of up to 15 digits. */
  toNumber(): number {
    const units = this.exactUnitsAt(0);
    return Math.abs(units) <= MAX_SAFE ? units + 0 : Number(this.toString());
  }

  /** The value in plain notation, such as `-12.50`. */
  toString(): string {
    return plainText(this);
  }

  /** @internal */
  asDecimal(): Decimal {
    return this;
  }

  /** @internal */
  exactUnitsAt(scale: number): number {
    if (this.divisor !== 1 || this.low !== 0) return INEXACT;
    return scale === this.scale ? this.high : this.high * powerOfTen(scale - this.scale);
  }

  /** @internal */
  pairAt(scale: number, rounded: boolean): number {
    const { high, low, divisor } = this;
    pair.low = low;
    if (scale === this.scale && divisor === 1) return high;
    return +scaledPair(high, low, divisor, scale - this.scale, rounded);
  }

  /** @internal */
  load(): void {
    setOperand(this.high, this.low, this.scale, this.divisor);
  }

  /** @internal */
  wideUnits(): bigint {
    if (this.wide) return this.wide.units;
    return this.low === 0 ? BigInt(this.high) : BigInt(this.high) + BigInt(this.low);
  }

  /** @internal */
  wideDivisor(): bigint {
    if (this.wide) return this.wide.divisor;
    return this.divisor === 1 ? 1n : BigInt(this.divisor);
  }
}

/**
 * The right-hand side of the operation under way. An item puts its value here without making a
 * Decimal, which the engine could not optimise away when it does not know which item it will be.
 */
const operand = { high: NaN, low: 0, scale: 0, divisor: 1 };

export function setOperand(high: number, low: number, scale: number, divisor: number): void {
  operand.high = high;
  operand.low = low;
  operand.scale = scale;
  operand.divisor = divisor;
}

function load(other: Operand): void {
  if (typeof other === "number") loadNumber(other);
  else other.load();
}

export function loadNumber(value: number): void {
  if (Number.isSafeInteger(value)) setOperand(value, 0, 0, 1);
  else literal(String(value)).load();
}

// The operations take the left side in parts, and the right side has been loaded. `left` and
// `right` themselves are looked at only if BigInt is needed. A `+` before a call tells V8 that it
// gives a number; otherwise, where it is not inlined, the usual branch would box its result too.

export function sum(
  leftHigh: number,
  leftLow: number,
  leftScale: number,
  leftDivisor: number,
  left: Operand,
  right: Operand,
  sign: 1 | -1,
): Decimal {
  const shift = operand.scale - leftScale;
  const divisor = leftDivisor * operand.divisor;
  let leftFactor = operand.divisor;
  let rightFactor = leftDivisor * sign;
  if (shift > 0) leftFactor *= powerOfTen(shift);
  else if (shift < 0) rightFactor *= powerOfTen(-shift);
  const first = leftHigh * leftFactor;
  const second = operand.high * rightFactor;
  let high = first + second;
  let low = 0;
  if (!(Math.abs(first) + Math.abs(second) <= MAX_SAFE && divisor <= MAX_SAFE)) {
    high = +sumOfMultiples(leftHigh, leftLow, leftFactor, rightFactor);
    low = pair.low;
    if (Number.isNaN(high) || divisor > MAX_SAFE)
      return wideSum(valueOf(left), valueOf(right), sign);
  }
  return new Decimal(high, low, shift > 0 ? operand.scale : leftScale, divisor);
}

export function product(
  leftHigh: number,
  leftLow: number,
  leftScale: number,
  leftDivisor: number,
  left: Operand,
  right: Operand,
): Decimal {
  const divisor = leftDivisor * operand.divisor;
  let high = leftHigh * operand.high;
  let low = 0;
  if (!(Math.abs(high) <= MAX_SAFE && divisor <= MAX_SAFE)) {
    high = +pairProduct(leftHigh, leftLow, operand.high, operand.low);
    low = pair.low;
    if (Number.isNaN(high) || divisor > MAX_SAFE) return wideProduct(valueOf(left), valueOf(right));
  }
  return new Decimal(high, low, leftScale + operand.scale, divisor);
}

export function quotient(
  leftHigh: number,
  leftLow: number,
  leftScale: number,
  leftDivisor: number,
  left: Operand,
  right: Operand,
): Decimal {
  let divisor = leftDivisor * operand.high;
  let high = leftHigh * operand.divisor;
  let low = 0;
  if (!(Math.abs(high) <= MAX_SAFE && divisor > 0 && divisor <= MAX_SAFE)) {
    high = +pairMultiple(leftHigh, leftLow, operand.divisor * Math.sign(divisor));
    low = pair.low;
    divisor = Math.abs(divisor);
    if (Number.isNaN(high) || !(divisor > 0 && divisor <= MAX_SAFE)) {
      return wideQuotient(valueOf(left), valueOf(right));
    }
  }
  return new Decimal(high, low, leftScale - operand.scale, divisor);
}

function sumOfMultiples(high: number, low: number, factor: number, rightFactor: number): number {
  const first = pairMultiple(high, low, factor);
  const firstLow = pair.low;
  const second = pairMultiple(operand.high, operand.low, rightFactor);
  return pairSum(first, firstLow, second, pair.low);
}

function wideSum(left: Decimal, right: Decimal, sign: 1 | -1): Decimal {
  const scale = Math.max(left.scale, right.scale);
  const first = left.wideUnits() * widePowerOfTen(scale - left.scale) * right.wideDivisor();
  const second = right.wideUnits() * widePowerOfTen(scale - right.scale) * left.wideDivisor();
  const divisor = left.wideDivisor() * right.wideDivisor();
  return fraction(sign > 0 ? first + second : first - second, divisor, scale);
}

function wideProduct(left: Decimal, right: Decimal): Decimal {
  const divisor = left.wideDivisor() * right.wideDivisor();
  return fraction(left.wideUnits() * right.wideUnits(), divisor, left.scale + right.scale);
}

function wideQuotient(left: Decimal, right: Decimal): Decimal {
  if (right.wideDivisor() === 0n) return notANumber();
  const divisor = left.wideDivisor() * right.wideUnits();
  return fraction(left.wideUnits() * right.wideDivisor(), divisor, left.scale - right.scale);
}

/**
 * Tells V8 that a Decimal's fields can hold anything. Otherwise the first fraction or large number
 * in a field makes it box every number there from then on, and throw away the code it has compiled.
 */
export function loosenDecimalFields(): void {
  const anything = null as unknown as number;
  new Decimal(anything, anything, anything, anything, { units: 0n, divisor: 1n });
  setOperand(NaN, anything, 0, anything);
}

/** A safe integer of units of `10 ** -scale`. */
export function scaledInteger(units: number, scale: number): Decimal {
  return new Decimal(units, 0, scale, 1);
}

const WIDE_MAX_SAFE = /* @__PURE__ */ BigInt(MAX_SAFE);
const WIDE_PAIR_LIMIT = /* @__PURE__ */ BigInt(PAIR_LIMIT);

/** `units / divisor / 10 ** scale`, held in doubles if it fits them. */
export function fraction(units: bigint, divisor: bigint, scale: number): Decimal {
  if (divisor < 0n) return fraction(-units, -divisor, scale);
  if (
    divisor > 0n &&
    divisor <= WIDE_MAX_SAFE &&
    units < WIDE_PAIR_LIMIT &&
    -units < WIDE_PAIR_LIMIT
  ) {
    const high = Number(units);
    const low = Math.abs(high) <= MAX_SAFE ? 0 : Number(units - BigInt(high));
    return new Decimal(high, low, scale, divisor === 1n ? 1 : Number(divisor));
  }
  return new Decimal(NaN, 0, scale, divisor === 1n ? 1 : NaN, { units, divisor });
}

/** The result of an operation that has none. Storing it is a size error. */
export function notANumber(): Decimal {
  return fraction(0n, 0n, 0);
}

export function valueOf(value: Operand): Decimal {
  if (typeof value !== "number") return value.asDecimal();
  return Number.isSafeInteger(value) ? new Decimal(value, 0, 0, 1) : literal(String(value));
}

/** An exact decimal from its digits, or the value that an item holds now. */
export function decimal(value: string | Operand): Decimal {
  return typeof value === "string" ? literal(value) : valueOf(value);
}

interface Literal {
  readonly text: string;
  readonly value: Decimal;
}

const literals = /* @__PURE__ */ new Map<string, Literal>();
const MOST_LITERALS = 10_000;
const SLOTS = 512;
/** Finds most literals by three of their characters, which is quicker than the map. */
const recentLiterals = /* @__PURE__ */ new Array<Literal | undefined>(SLOTS);

function literal(text: string): Decimal {
  const last = text.length - 1;
  const mixed = text.charCodeAt(0) * 121 + text.charCodeAt(last >> 1) * 11 + text.charCodeAt(last);
  const slot = (mixed + last * 67) & (SLOTS - 1);
  let found = recentLiterals[slot];
  if (found === undefined || found.text !== text) found = recentLiterals[slot] = findLiteral(text);
  return found.value;
}

function findLiteral(text: string): Literal {
  const known = literals.get(text);
  if (known) return known;
  const made = { text, value: parseDecimal(text) };
  if (literals.size < MOST_LITERALS) literals.set(text, made);
  return made;
}

export function parseDecimal(text: string): Decimal {
  const parts = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!parts) throw new Fault(`"${text}" is not a decimal number`);
  const [, sign, whole, decimals, exponent = "0"] = parts;
  return fraction(BigInt(sign + whole + decimals), 1n, decimals.length - Number(exponent));
}

export function compareNumbers(left: NumericValue, right: NumericValue): number {
  return left.asDecimal().compare(right);
}

export function signOf(value: NumericValue): number {
  const { high, wide } = value.asDecimal();
  if (wide === undefined) return high < 0 ? -1 : +(high > 0);
  if (wide.divisor === 0n) throw new Fault("a condition tests a value that is not a number");
  return wide.units < 0n ? -1 : +(wide.units > 0n);
}

/**
 * The value as a whole number of `10 ** -scale`, cut or rounded half away from zero.
 * NaN when that is no safe integer, or doubles cannot work it out.
 */
export function unitsAt(value: NumericValue, scale: number, rounded: boolean): number {
  const units = value.pairAt(scale, rounded);
  return Math.abs(units) <= MAX_SAFE ? units + 0 : INEXACT;
}

/** Like `unitsAt`, for any size. Undefined when the value is not a number. */
export function wideUnitsAt(
  value: NumericValue,
  scale: number,
  rounded: boolean,
): bigint | undefined {
  const exact = value.asDecimal();
  const shift = scale - exact.scale;
  let units = exact.wideUnits();
  let divisor = exact.wideDivisor();
  if (divisor === 0n) return undefined;
  if (shift > 0) units *= widePowerOfTen(shift);
  else if (shift < 0) divisor *= widePowerOfTen(-shift);
  if (divisor === 1n) return units;
  if (!rounded) return units / divisor;
  const half = divisor >> 1n;
  return (units < 0n ? units - half : units + half) / divisor;
}

/** The value of a subscript, count or position. NaN when it is not a whole number. */
export function integerOf(value: Operand): number {
  if (typeof value === "number") return Number.isInteger(value) ? value : INEXACT;
  const units = value.exactUnitsAt(0);
  return Number.isNaN(units) ? +wholeValue(value.asDecimal()) : units;
}

function wholeValue(value: Decimal): number {
  const units = unitsAt(value, 0, false);
  if (!Number.isNaN(units)) return value.equals(units) ? units : INEXACT;
  const whole = wideUnitsAt(value, 0, false);
  return whole !== undefined && fraction(whole, 1n, 0).equals(value) ? Number(whole) : INEXACT;
}

const SHOWN_PLACES_OF_QUOTIENT = 38;

function plainText(value: Decimal): string {
  const isQuotient = value.wideDivisor() !== 1n;
  const places = Math.max(value.scale, isQuotient ? SHOWN_PLACES_OF_QUOTIENT : 0);
  const units = wideUnitsAt(value, places, false);
  if (units === undefined) return "NaN";
  const digits = String(units < 0n ? -units : units).padStart(places + 1, "0");
  const whole = (units < 0n ? "-" : "") + digits.slice(0, digits.length - places);
  const decimals = digits.slice(digits.length - places);
  const shown = isQuotient ? decimals.replace(/0+$/, "") : decimals;
  return shown ? `${whole}.${shown}` : whole;
}
