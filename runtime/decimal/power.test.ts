import test from "ava";
import { seededRandom } from "../../testing/random.js";
import { decimal, type Operand, wideUnitsAt } from "./decimal.js";
import { power } from "./power.js";

const ratio = (top: number, bottom: number) => decimal(top).dividedBy(bottom);

test("whole exponents and whole roots are exact", (t) => {
  const cases: [Operand, Operand, Operand][] = [
    [2, 64, decimal("18446744073709551616")],
    [-1.5, 3, -3.375],
    [-2, -2, 0.25],
    [3, -1, ratio(1, 3)],
    [7, 0, 1],
    [0, 0.5, 0],
    [5, decimal("2.00"), 25],
    [4, 0.5, 2],
    [27, ratio(1, 3), 3],
    [ratio(1, 27), ratio(2, 6), ratio(1, 3)],
    [0.0625, -0.75, 8],
    [-8, ratio(1, 3), -2],
    [-8, ratio(2, 3), 4],
    [power(3, 125), 0.008, 3],
  ];
  for (const [base, exponent, expected] of cases) {
    t.true(power(base, exponent).equals(expected), `${base} ** ${exponent}`);
  }
  t.is(wideUnitsAt(power(1.005, 360), 1080, false), 1005n ** 360n);
});

test("a power with no real value is not a number", (t) => {
  const cases: [Operand, Operand][] = [
    [0, 0],
    [0, -1],
    [-4, 0.5],
    [ratio(1, 0), 0],
    [1, ratio(1, 0)],
  ];
  for (const [base, exponent] of cases) t.is(String(power(base, exponent)), "NaN");
});

test("huge exponents end at once", (t) => {
  const huge = decimal("999999999999999999");
  t.is(String(power(2, huge)), "NaN");
  t.is(String(power(power(9, 9999), power(9, 9999))), "NaN");
  t.true(power(0.5, huge).equals(0));
  t.true(power(decimal("-1.000"), huge).equals(-1));
  // (1 + 1/n) ** n is e * (1 - 1/2n + 11/24n²...).
  const nearE = power(decimal("1.00000000000000001"), decimal("1e17"));
  t.is(String(nearE).slice(0, 33), "2.7182818284590452217688783290574");
});

test("a fractional power, raised back, agrees to 38 digits", (t) => {
  const random = seededRandom(1);
  for (let round = 0; round < 100; round++) {
    const base = decimal(`1${random.digits(random.below(17))}e${random.below(30) - 20}`);
    const [top, bottom] = [random.below(41) - 20, 2 + random.below(12)];
    const error = power(power(base, ratio(top, bottom)), bottom).dividedBy(power(base, top));
    t.is(wideUnitsAt(error, 37, true), 10n ** 37n, `${base} ** (${top}/${bottom})`);
  }
});
