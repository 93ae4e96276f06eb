import {
  type Decimal,
  fraction,
  type NumericValue,
  type Operand,
  wideUnitsAt,
} from "../decimal/decimal.js";
import { magnitudeOf, wholeRoot } from "../decimal/rationals.js";
import { applied, badArgument } from "./arguments.js";
import { approximation } from "./arithmetic.js";

// Values here are whole numbers of 10 ** -PLACES. So many are needed for the tangent near a right
// angle, and to take whole turns off an angle of 18 digits.
const PLACES = 60;
const ONE = 1_000000000000000000000000000000_000000000000000000000000000000n;
const FULL_TURN = 6_283185307179586476925286766559_005768394338798750211641949889n;

const fixedPoint = (value: NumericValue): bigint => wideUnitsAt(value, PLACES, true) ?? 0n;
const quotient = (top: bigint, bottom: bigint): Decimal => approximation(fraction(top, bottom, 0));

function sineAndCosine(angle: bigint): { sine: bigint; cosine: bigint } {
  const reduced = angle % FULL_TURN;
  let sine = 0n;
  let cosine = 0n;
  let term = ONE;
  for (let step = 1n; term !== 0n; step += 2n) {
    cosine += term;
    term = (term * reduced) / (ONE * step);
    sine += term;
    term = (-term * reduced) / (ONE * (step + 1n));
  }
  return { sine, cosine };
}

export function sin(radians: Operand): Decimal {
  return applied(radians, (angle) => quotient(sineAndCosine(fixedPoint(angle)).sine, ONE));
}

export function cos(radians: Operand): Decimal {
  return applied(radians, (angle) => quotient(sineAndCosine(fixedPoint(angle)).cosine, ONE));
}

export function tan(radians: Operand): Decimal {
  return applied(radians, (angle) => {
    const { sine, cosine } = sineAndCosine(fixedPoint(angle));
    return quotient(sine, cosine);
  });
}

/** The angle of the point (x, y): a double's estimate, plus the angle left after turning back. */
function angleOf(x: bigint, y: bigint): Decimal {
  const estimate = (BigInt(Math.round(Math.atan2(Number(y), Number(x)) * 2 ** 50)) * ONE) >> 50n;
  const { sine, cosine } = sineAndCosine(estimate);
  return quotient(estimate + ((y * cosine - x * sine) * ONE) / (x * cosine + y * sine), ONE);
}

export function atan(tangent: Operand): Decimal {
  return applied(tangent, (value) => angleOf(ONE, fixedPoint(value)));
}

function onUnitCircle(side: Operand, angle: (given: bigint, other: bigint) => Decimal): Decimal {
  return applied(side, (value) => {
    const given = fixedPoint(value);
    if (magnitudeOf(given) > ONE) return badArgument();
    return angle(given, wholeRoot(ONE * ONE - given * given, 2n));
  });
}

export function asin(sine: Operand): Decimal {
  return onUnitCircle(sine, (y, x) => angleOf(x, y));
}

export function acos(cosine: Operand): Decimal {
  return onUnitCircle(cosine, angleOf);
}
