import test from "ava";
import { absolute, exactUnits } from "../../testing/exact-numbers.js";
import { seededRandom } from "../../testing/random.js";
import { pair, pairProduct, pairQuotient, pairSum } from "./pairs.js";

type Random = ReturnType<typeof seededRandom>;

const LIMIT = 2n ** 100n;

/** Often next to a power of two or ten, where carries and rounding go wrong. */
function integer(random: Random, mostBits: number) {
  const bits = 1 + random.below(mostBits);
  const near = random.pick([
    () => BigInt(random.digits(32)) % 2n ** BigInt(bits),
    () => 2n ** BigInt(bits - 1),
    () => 10n ** BigInt(Math.floor(bits * 0.3)),
    () => 10n ** BigInt(Math.floor(bits * 0.3)) / 2n,
  ])();
  return (near + BigInt(random.below(5) - 2)) * random.pick([1n, -1n]);
}

const parts = (value: bigint) => [Number(value), Number(value - BigInt(Number(value)))] as const;

/** `check` gives a pair's high part and the right value. NaN is right only for a large one. */
const exact = test.macro((t, check: (random: Random) => [number, bigint, boolean?]) => {
  const random = seededRandom(t.title.length);
  const failures: string[] = [];
  for (let round = 0; round < 20_000; round++) {
    const [high, expected, mayDecline = absolute(expected) > LIMIT - 2n ** 48n] = check(random);
    const [rightHigh, rightLow] = parts(expected);
    const isRight = Number.isNaN(high) ? mayDecline : high === rightHigh && pair.low === rightLow;
    if (!isRight) failures.push(`${high} + ${pair.low}, not ${expected}`);
  }
  t.deepEqual(failures.slice(0, 5), []);
});

test("sums are exact", exact, (random) => {
  const first = integer(random, 100);
  const second = random.chance(0.3) ? integer(random, 60) - first : integer(random, 100);
  return [pairSum(...parts(first), ...parts(second)), first + second];
});

test("products are exact, or declined", exact, (random) => {
  const [first, second] = [integer(random, 100), integer(random, 64)];
  return [pairProduct(...parts(first), ...parts(second)), first * second];
});

test("quotients are cut and rounded exactly", exact, (random) => {
  const divisor = absolute(integer(random, 53)) || 1n;
  const shift = random.chance(0.4) ? 0 : random.below(36) - 24;
  const multiple = (integer(random, 46) * divisor) / 2n + BigInt(random.below(3) - 1);
  const units = random.chance(0.5) ? multiple : integer(random, 100);
  const rounded = random.chance(0.5);
  const top = absolute(units) * 10n ** BigInt(Math.max(shift, 0));
  const firstDivisor = divisor * 10n ** BigInt(Math.max(-shift - 15, 0));
  return [
    pairQuotient(...parts(units), Number(divisor), shift, rounded),
    exactUnits([units, divisor], shift, rounded),
    top > LIMIT / 2n || firstDivisor > 2n ** 51n,
  ];
});
