import test from "ava";
import { inProgram } from "../../testing/programs.js";
import { seededRandom } from "../../testing/random.js";
import { comp, type Decimal, decimal, edited, field, numeric } from "../index.js";
import * as functions from "./index.js";

const { abs, acos, annuity, asin, atan, checkingArguments, cos, exp, exp10, factorial } = functions;
const { floor, fractionPart, integerPart, log, log10, max, mean, median, midrange } = functions;
const { min, mod, ordMax, ordMin, pi, presentValue, random, range, rem, sign, sin } = functions;
const { sqrt, standardDeviation, sum, tan, variance } = functions;

const gives = test.macro((t, cases: [() => Decimal, string][]) => {
  for (const [call, expected] of cases) t.is(String(call()), expected, String(call));
});

test("whole parts and remainders", gives, [
  [() => floor(-2.01), "-3"],
  [() => floor(decimal("-2.00")), "-2"],
  [() => floor(decimal("-99999999999999999.9")), "-100000000000000000"],
  [() => integerPart(-2.99), "-2"],
  [() => integerPart(-0.5), "0"],
  [() => fractionPart(-7.25), "-0.25"],
  [() => abs(-7.25), "7.25"],
  [() => sign(decimal(-1).dividedBy(3)), "-1"],
  [() => mod(23, 7), "2"],
  [() => mod(-23, 7), "5"],
  [() => mod(23, -7), "-5"],
  [() => mod(decimal("999999999999999999"), 97), String(999999999999999999n % 97n)],
  [() => rem(-23, 7), "-2"],
  [() => rem(5.5, 1.25), "0.50"],
  [() => factorial(0), "1"],
  [() => factorial(25), "15511210043330985984000000"],
]);

// The digits are those of `bc -l`.
test("approximations are right to their last digit", gives, [
  [() => sqrt(2), "1.414213562373095048"],
  [() => sqrt(0.000003), "0.001732050807568877293"],
  [() => sqrt(1.44), "1.2"],
  [() => sqrt(decimal("1e40")), "100000000000000000000"],
  [() => log(2), "0.693147180559945309"],
  [() => log(decimal("1e-18")), "-41.446531673892822312"],
  [() => log10(2), "0.301029995663981195"],
  [() => sin(1), "0.841470984807896507"],
  [() => cos(-1), "0.540302305868139717"],
  [() => sin(decimal("1e17")), "-0.464530104835372696"],
  [() => tan(1.5), "14.101419947171719388"],
  [() => atan(-2), "-1.107148717794090503"],
  [() => asin(0.5), "0.523598775598298873"],
  [() => acos(-0.5), "2.094395102393195492"],
  [() => integerPart(exp(10).times(1e9)), "22026465794806"],
  [() => integerPart(exp10(0.5).times(1e15)), "3162277660168379"],
]);

test("results that should be round are round", gives, [
  [() => log(functions.eulersNumber()), "1"],
  [() => log10(0.001), "-3"],
  [() => sin(pi().dividedBy(6)), "0.5"],
  [() => cos(pi()), "-1"],
  [() => tan(pi().dividedBy(4)), "1"],
  [() => acos(-1).minus(pi()).plus(acos(1)), "0.000000000000000000"],
  [() => exp10(-2), "0.01"],
]);

test("the elementary functions agree with doubles everywhere", (t) => {
  const { below } = seededRandom(3);
  const pairs = [sin, cos, atan, asin, acos, sqrt, log, exp].map(
    (ours) => [ours, Math[ours.name as "sin"]] as const,
  );
  for (let round = 0; round < 60; round++) {
    const value = Number(`${below(19_999) - 9999}e-${2 + below(4)}`);
    for (const [ours, theirs] of pairs) {
      const expected = Number.isFinite(theirs(value)) ? theirs(value) : 0;
      const error = Math.abs(ours(value).toNumber() - expected) / Math.max(1, Math.abs(expected));
      t.true(error < 1e-13, `${ours.name}(${value})`);
    }
  }
});

test("statistics and finance are exact, and take arrays for tables", gives, [
  [() => max(3, [9.5, -2], 9.5), "9.5"],
  [() => ordMax(3, [9.5, -2], 9.5), "2"],
  [() => min(3, -2, -2), "-2"],
  [() => ordMin(3, -2, -2), "2"],
  [() => range(3, 10, -2), "12"],
  [() => midrange(3, 9, -2), "3.5"],
  [() => sum(0.1, 0.2, [0.3]), "0.6"],
  [() => mean(1, 1, 2).times(3), "4"],
  [() => median(10, 9, 2), "9"],
  [() => median(10, 9, 2, 100), "9.5"],
  [() => variance(2, 4, 4, 4, 5, 5, 7, 9), "4"],
  [() => standardDeviation(2, 4, 4, 4, 5, 5, 7, 9), "2"],
  [() => annuity(0, 8), "0.125"],
  [() => annuity(0.5, 2), "0.9"],
  [() => presentValue(0.25, 100, 100), "144"],
]);

test("a bad argument gives zero, and a size error where one is looked for", (t) => {
  const calls = [
    () => sqrt(-1),
    () => log(0),
    () => log10(-1),
    () => asin(1.001),
    () => acos(-2),
    () => mod(1, 0),
    () => rem(1, 0),
    () => factorial(-1),
    () => factorial(1.5),
    () => factorial(1e15),
    () => annuity(-0.1, 1),
    () => annuity(0.1, 0),
    () => presentValue(-1, 1),
    () => random(-1),
    () => max([]),
  ];
  for (const call of calls) {
    t.is(String(call()), "0", String(call));
    t.is(String(checkingArguments(() => abs(call()).plus(1))), "NaN", String(call));
  }
  t.is(String(checkingArguments(() => sqrt(4))), "2");
});

test("a division by zero passes through a function", (t) => {
  for (const apply of [
    abs,
    sign,
    floor,
    fractionPart,
    sqrt,
    log,
    exp,
    sin,
    asin,
    max,
    sum,
    median,
  ]) {
    t.is(String(apply(decimal(1).dividedBy(0))), "NaN", apply.name);
  }
});

test("the algebraic limits follow the picture, or the bytes where those are the limit", (t) => {
  inProgram(
    () => {
      const layouts = [numeric("S9V99"), numeric("99PP"), edited("$$9.9-"), comp("S9(4)")];
      const limits = layouts
        .map((layout) => field(layout))
        .map((item) => `${functions.lowestAlgebraic(item)} ${functions.highestAlgebraic(item)}`);
      t.deepEqual(limits, ["-9.99 9.99", "0 9900", "-99.9 99.9", "-32768 32767"]);
    },
    { dialect: "ic" },
  );
});

test.serial("RANDOM repeats for a seed and is spread evenly", (t) => {
  const start = (seed: number) => [random(seed), random(), random()].join();
  t.is(start(41), start(41));
  t.not(start(41), start(42));
  const tenths = new Array<number>(10).fill(0);
  for (let seed = 0; seed < 10_000; seed++) tenths[Math.floor(random(seed).toNumber() * 10)]++;
  t.true(tenths.length === 10 && tenths.every((count) => Math.abs(count - 1000) < 120));
});
