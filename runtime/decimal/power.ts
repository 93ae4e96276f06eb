import {
  type Decimal,
  decimal,
  fraction,
  integerOf,
  notANumber,
  type NumericValue,
  type Operand,
  signOf,
  valueOf,
} from "./decimal.js";
import {
  decimalOf,
  exponential,
  naturalLogarithm,
  realOf,
  WORKING_DIGITS,
} from "./exponentials.js";
import {
  isNotANumber,
  lowestTerms,
  magnitudeOf,
  type Ratio,
  ratioOf,
  wholeRoot,
} from "./rationals.js";

/** A power that would take more digits than this to hold exactly is approximated. */
const MOST_EXACT_DIGITS = 30_000;
const APPROXIMATE_DIGITS = 40;
const GUARD_DIGITS = 6;
/** An approximation above `10 ** LARGEST_ORDER` is a size error; below its inverse it is zero. */
const LARGEST_ORDER = 30_000;
/** The highest degree at which a root is first tried for an exact value. */
const HIGHEST_DEGREE = 100n;

/** The `**` operator. Where there is no real result, storing it is a size error. */
export function power(base: Operand, exponent: Operand): Decimal {
  const value = valueOf(base);
  const times = valueOf(exponent);
  if (isNotANumber(value) || isNotANumber(times)) return notANumber();
  const sign = signOf(value);
  if (sign === 0) return signOf(times) > 0 ? decimal(0) : notANumber();
  const whole = integerOf(times);
  if (isWithinReach(value, whole)) return wholePower(value, whole);

  // A negative number has a real root only of an odd degree.
  const ratio = lowestTerms(ratioOf(times));
  if (sign < 0 && ratio.denominator % 2n === 0n) return notANumber();
  const magnitude = value.times(sign);
  const result = exactPower(magnitude, ratio) ?? approximatePower(magnitude, times);
  return sign < 0 && ratio.numerator % 2n !== 0n ? result.negated() : result;
}

function isWithinReach(value: Decimal, exponent: number): boolean {
  const narrow = Math.log10((Math.abs(value.high) + 1) * value.divisor);
  const digits = Number.isNaN(narrow)
    ? (value.wideUnits() * value.wideDivisor()).toString(16).length * Math.log10(16)
    : narrow;
  return (digits + Math.abs(value.scale)) * Math.abs(exponent) <= MOST_EXACT_DIGITS;
}

function wholePower(value: Decimal, exponent: number): Decimal {
  if (exponent < 0) return decimal(1).dividedBy(wholePower(value, -exponent));
  if (exponent === 2) return value.times(value);
  const divisor = value.wideDivisor();
  let units = value.wideUnits();
  let { scale } = value;
  // The zeros that fill a rate's picture would be multiplied out too.
  for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
  const bottom = divisor === 1n ? divisor : divisor ** BigInt(exponent);
  return fraction(raised(units, exponent), bottom, scale * exponent + 0);
}

const latest = { base: 0n, exponent: 1, result: 0n };

/** The formula for a loan's payment has the same power twice. */
function raised(base: bigint, exponent: number): bigint {
  if (base !== latest.base || exponent !== latest.exponent) {
    Object.assign(latest, { base, exponent, result: base ** BigInt(exponent) });
  }
  return latest.result;
}

function exactPower(
  value: Decimal,
  { numerator, denominator: degree }: Ratio,
): Decimal | undefined {
  if (degree > HIGHEST_DEGREE) return undefined;
  const parts = lowestTerms(ratioOf(value));
  const top = wholeRoot(parts.numerator, degree);
  const bottom = wholeRoot(parts.denominator, degree);
  if (top ** degree !== parts.numerator || bottom ** degree !== parts.denominator) return undefined;
  const root = fraction(top, bottom, 0);
  const isReachable = isWithinReach(root, Number(magnitudeOf(numerator)));
  return isReachable ? wholePower(root, Number(numerator)) : undefined;
}

function approximatePower(value: Decimal, exponent: NumericValue): Decimal {
  const factor = realOf(exponent);
  // Each digit before the exponent's point magnifies the logarithm's error tenfold.
  const digits = APPROXIMATE_DIGITS + GUARD_DIGITS;
  const places = Math.min(digits + Math.max(0, factor.e), WORKING_DIGITS);
  const logarithm = naturalLogarithm(realOf(value), places).times(factor);
  const order = logarithm.toNumber() / Math.LN10;
  if (order > LARGEST_ORDER) return notANumber();
  if (order < -LARGEST_ORDER) return decimal(0);
  return decimalOf(exponential(logarithm, digits).prec(APPROXIMATE_DIGITS));
}
