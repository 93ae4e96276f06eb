import { Comparable } from "../comparable.js";
import { Fault } from "../fault.js";
import { MAX_SAFE, powerOfTen, widePowerOfTen } from "./powers-of-ten.js";

/** A JavaScript number stands for the decimal that it prints as. */
export type Operand = NumericValue | number;

const WIDE_MAX_SAFE = BigInt(MAX_SAFE);

/**
 * A number that takes part in arithmetic: exactly `units / divisor / 10 ** scale`.
 *
 * Each operation first tries doubles. A part that does not fit one reads as NaN, so a single range
 * check on the result catches both wide operands and overflow, and BigInt takes over. A divisor of
 * zero marks the result of a division by zero; it spreads, and no item accepts it.
 */
export abstract class NumericValue<Other = never> extends Comparable<Operand | Other> {
  /** @internal */
  abstract units(): number;
  /** @internal */
  abstract wideUnits(): bigint;
  /** @internal */
  abstract scale(): number;

  /** @internal */
  divisor(): number {
    return 1;
  }

  /** @internal */
  wideDivisor(): bigint {
    return 1n;
  }

  plus(other: Operand): Decimal {
    return sum(this, valueOf(other), 1);
  }

  minus(other: Operand): Decimal {
    return sum(this, valueOf(other), -1);
  }

  times(other: Operand): Decimal {
    const factor = valueOf(other);
    const units = this.units() * factor.units();
    const divisor = this.divisor() * factor.divisor();
    const scale = this.scale() + factor.scale();
    if (Math.abs(units) <= MAX_SAFE && divisor <= MAX_SAFE) {
      return new Decimal(units, scale, divisor, undefined);
    }
    const wideDivisor = this.wideDivisor() * factor.wideDivisor();
    return fraction(this.wideUnits() * factor.wideUnits(), wideDivisor, scale);
  }

  /** The quotient stays an exact fraction until it is stored. */
  dividedBy(other: Operand): Decimal {
    const by = valueOf(other);
    const units = this.units() * by.divisor();
    const divisor = this.divisor() * by.units();
    const scale = this.scale() - by.scale();
    if (Math.abs(units) <= MAX_SAFE && divisor > 0 && divisor <= MAX_SAFE && by.divisor() > 0) {
      return new Decimal(units, scale, divisor, undefined);
    }
    if (by.wideDivisor() === 0n) return notANumber();
    const wideUnits = this.wideUnits() * by.wideDivisor();
    return fraction(wideUnits, this.wideDivisor() * by.wideUnits(), scale);
  }

  negated(): Decimal {
    return this.times(-1);
  }

  /** The nearest double; exact for integers of up to 15 digits. */
  toNumber(): number {
    const units = this.units();
    if (this.scale() === 0 && this.divisor() === 1 && !Number.isNaN(units)) return units;
    return Number(plainText(this));
  }

  /** The value in plain notation, such as `-12.50`. */
  override toString(): string {
    return plainText(this);
  }
}

interface WideParts {
  readonly units: bigint;
  readonly divisor: bigint;
}

/** An exact value that belongs to no data item: a literal or an intermediate result. */
export class Decimal extends NumericValue {
  /** @internal */
  constructor(
    private readonly narrowUnits: number,
    private readonly places: number,
    private readonly narrowDivisor: number,
    private readonly wide: WideParts | undefined,
  ) {
    super();
  }

  /** @internal */
  units(): number {
    return this.narrowUnits;
  }

  /** @internal */
  wideUnits(): bigint {
    return this.wide ? this.wide.units : BigInt(this.narrowUnits);
  }

  /** @internal */
  scale(): number {
    return this.places;
  }

  /** @internal */
  override divisor(): number {
    return this.narrowDivisor;
  }

  /** @internal */
  override wideDivisor(): bigint {
    if (this.wide) return this.wide.divisor;
    return this.narrowDivisor === 1 ? 1n : BigInt(this.narrowDivisor);
  }

  compare(other: Operand): number {
    return compareNumbers(this, valueOf(other));
  }
}

const literals = new Map<string, Decimal>();
const MOST_LITERALS = 10_000;

/** An exact decimal from its digits, or the value that an item holds now. */
export function decimal(value: string | Operand): Decimal {
  if (typeof value !== "string") return valueOf(value).times(1);
  return literals.get(value) ?? rememberLiteral(value);
}

function rememberLiteral(text: string): Decimal {
  const value = parseDecimal(text);
  if (literals.size < MOST_LITERALS) literals.set(text, value);
  return value;
}

export function parseDecimal(text: string): Decimal {
  const parts = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!parts) throw new Fault(`"${text}" is not a decimal number`);
  const [, sign, whole, decimals, exponent = "0"] = parts;
  return fraction(BigInt(sign + whole + decimals), 1n, decimals.length - Number(exponent));
}

/** `units / divisor / 10 ** scale`, held in doubles if it fits them. */
export function fraction(units: bigint, divisor: bigint, scale: number): Decimal {
  if (divisor < 0n) return fraction(-units, -divisor, scale);
  if (units <= WIDE_MAX_SAFE && units >= -WIDE_MAX_SAFE && divisor <= WIDE_MAX_SAFE) {
    return new Decimal(Number(units), scale, Number(divisor), undefined);
  }
  return new Decimal(NaN, scale, divisor === 1n ? 1 : NaN, { units, divisor });
}

/** The result of an operation that has none. Storing it is a size error. */
export function notANumber(): Decimal {
  return new Decimal(0, 0, 0, undefined);
}

export function valueOf(operand: Operand): NumericValue {
  if (typeof operand !== "number") return operand;
  if (Number.isSafeInteger(operand)) return new Decimal(operand, 0, 1, undefined);
  return decimal(String(operand));
}

function sum(left: NumericValue, right: NumericValue, sign: 1 | -1): Decimal {
  const scale = Math.max(left.scale(), right.scale());
  const first = left.units() * powerOfTen(scale - left.scale()) * right.divisor();
  const second = right.units() * powerOfTen(scale - right.scale()) * left.divisor();
  const divisor = left.divisor() * right.divisor();
  if (Math.abs(first) + Math.abs(second) <= MAX_SAFE && divisor <= MAX_SAFE) {
    return new Decimal(first + sign * second, scale, divisor, undefined);
  }
  return wideSum(left, right, sign, scale);
}

function wideSum(left: NumericValue, right: NumericValue, sign: 1 | -1, scale: number): Decimal {
  let first = left.wideUnits();
  let second = right.wideUnits();
  let divisor = 1n;
  if (left.scale() < scale) first *= widePowerOfTen(scale - left.scale());
  if (right.scale() < scale) second *= widePowerOfTen(scale - right.scale());
  if (left.divisor() !== 1 || right.divisor() !== 1) {
    first *= right.wideDivisor();
    second *= left.wideDivisor();
    divisor = left.wideDivisor() * right.wideDivisor();
  }
  return fraction(sign > 0 ? first + second : first - second, divisor, scale);
}

export function compareNumbers(left: NumericValue, right: NumericValue): number {
  if (left.scale() === right.scale() && left.divisor() === 1 && right.divisor() === 1) {
    const difference = left.units() - right.units();
    if (!Number.isNaN(difference)) return difference;
  }
  return signOf(sum(left, right, -1));
}

export function signOf(value: NumericValue): number {
  if (value.divisor() > 0 && !Number.isNaN(value.units())) return Math.sign(value.units());
  if (value.wideDivisor() === 0n) throw new Fault("a condition tests a value that is not a number");
  const units = value.wideUnits();
  return units < 0n ? -1 : Number(units > 0n);
}

/**
 * The value as a whole number of `10 ** -scale`, cut or rounded half away from zero.
 * NaN when doubles cannot work that out exactly.
 */
export function unitsAt(value: NumericValue, scale: number, rounded: boolean): number {
  const shift = scale - value.scale();
  let units = value.units();
  let divisor = value.divisor();
  if (shift > 0) units *= powerOfTen(shift);
  else if (shift < 0) divisor *= powerOfTen(-shift);
  const magnitude = Math.abs(units);
  if (!(magnitude <= MAX_SAFE && divisor > 0 && divisor <= MAX_SAFE)) return NaN;
  if (divisor === 1) return units + 0; // Adding zero turns -0 into 0.
  // Below 2 ** 53 a quotient cannot round up to the next integer, so the floor is exact.
  let quotient = Math.floor(magnitude / divisor);
  if (rounded && 2 * (magnitude - quotient * divisor) >= divisor) quotient += 1;
  return units < 0 ? 0 - quotient : quotient;
}

/** Like `unitsAt`, for any size. Undefined when the value is not a number. */
export function wideUnitsAt(
  value: NumericValue,
  scale: number,
  rounded: boolean,
): bigint | undefined {
  const shift = scale - value.scale();
  let units = value.wideUnits();
  let divisor = value.wideDivisor();
  if (divisor === 0n) return undefined;
  if (shift > 0) units *= widePowerOfTen(shift);
  else if (shift < 0) divisor *= widePowerOfTen(-shift);
  if (divisor === 1n) return units;
  if (!rounded) return units / divisor;
  const half = divisor >> 1n;
  return (units < 0n ? units - half : units + half) / divisor;
}

/** The value of a subscript, count or position. NaN when it is not a whole number. */
export function integerOf(operand: Operand): number {
  if (typeof operand === "number") return Number.isInteger(operand) ? operand : NaN;
  if (operand.scale() === 0 && operand.divisor() === 1) return operand.units();
  const whole = wideUnitsAt(operand, 0, false);
  return whole !== undefined && fraction(whole, 1n, 0).equals(operand) ? Number(whole) : NaN;
}

const SHOWN_PLACES_OF_QUOTIENT = 38;

function plainText(value: NumericValue): string {
  const isQuotient = value.wideDivisor() !== 1n;
  const places = Math.max(value.scale(), isQuotient ? SHOWN_PLACES_OF_QUOTIENT : 0);
  const units = wideUnitsAt(value, places, false);
  if (units === undefined) return "NaN";
  const digits = String(units < 0n ? -units : units).padStart(places + 1, "0");
  const whole = (units < 0n ? "-" : "") + digits.slice(0, digits.length - places);
  const decimals = digits.slice(digits.length - places);
  const shown = isQuotient ? decimals.replace(/0+$/, "") : decimals;
  return shown ? `${whole}.${shown}` : whole;
}
