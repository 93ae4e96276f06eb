import type { seededRandom } from "./random.js";

type Random = ReturnType<typeof seededRandom>;

/** A fraction of BigInts with a positive bottom. It shares no code with the runtime. */
export type Exact = readonly [top: bigint, bottom: bigint];

export const absolute = (value: bigint) => (value < 0n ? -value : value);

export const scaled = (units: bigint, scale: number): Exact =>
  scale < 0 ? [units * 10n ** BigInt(-scale), 1n] : [units, 10n ** BigInt(scale)];

export const EXACT_OPERATIONS = {
  plus: ([a, b]: Exact, [c, d]: Exact): Exact => [a * d + c * b, b * d],
  minus: ([a, b]: Exact, [c, d]: Exact): Exact => [a * d - c * b, b * d],
  times: ([a, b]: Exact, [c, d]: Exact): Exact => [a * c, b * d],
  dividedBy: ([a, b]: Exact, [c, d]: Exact): Exact => [
    a * d * (c < 0n ? -1n : 1n),
    b * absolute(c),
  ],
};

/** In whole `10 ** -scale`, cut or rounded half away from zero. */
export function exactUnits(value: Exact, scale: number, rounded = false) {
  const [top, bottom] = EXACT_OPERATIONS.times(value, scaled(1n, -scale));
  const up = rounded && 2n * (absolute(top) % bottom) >= bottom ? 1n : 0n;
  return (absolute(top) / bottom + up) * (top < 0n ? -1n : 1n);
}

/** Where bytes, 32-bit integers, doubles and halves of nine digits run out. */
const EDGES = [7, 8, 15, 16, 23, 24, 26, 27, 31, 32, 39, 40, 47, 48, 52, 53, 54, 55, 56].map(
  (bits) => 2n ** BigInt(bits),
);

/** A magnitude of at most so many digits, more often than not a troublesome one. */
export function awkwardMagnitude(random: Random, digits: number) {
  const length = 1 + random.below(digits);
  const nudge = BigInt(random.below(5) - 2);
  const magnitude = random.pick([
    () => BigInt(random.digits(length)),
    () => BigInt(random.digits(digits)),
    () => random.pick(EDGES) + nudge,
    () => random.pick(EDGES) / 10n ** BigInt(random.below(6)) + nudge,
    () => 10n ** BigInt(length) + nudge,
    () => 5n * 10n ** BigInt(length - 1),
    () => nudge,
  ])();
  return absolute(magnitude) % 10n ** BigInt(digits);
}

/** A numeric picture of any size, sign and scale, P included. */
export function randomPicture(random: Random) {
  const digits = 1 + random.below(18);
  const signed = random.chance(0.7);
  const spare = random.chance(0.15) ? random.below(19 - digits) : 0;
  const nines = (count: number) => "9".repeat(count);
  const places = random.chance(0.4) ? 0 : random.below(digits + 1);
  const [body, scale]: [string, number] = !spare
    ? [`${nines(digits - places)}V${nines(places)}`, places]
    : random.chance(0.5)
      ? [nines(digits) + "P".repeat(spare), -spare]
      : ["P".repeat(spare) + nines(digits), digits + spare];
  return { text: (signed ? "S" : "") + body, digits, signed, scale };
}
