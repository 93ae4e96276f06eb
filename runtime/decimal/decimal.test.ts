import test from "ava";
import {
  absolute,
  awkwardMagnitude,
  type Exact,
  EXACT_OPERATIONS,
  exactUnits,
  randomPicture,
  scaled,
} from "../../testing/exact-numbers.js";
import { inProgram, specialise } from "../../testing/programs.js";
import { seededRandom } from "../../testing/random.js";
import {
  binary,
  type Decimal,
  decimal,
  field,
  type Numeric,
  numeric,
  type Operand,
  packedDecimal,
  record,
  remainderOf,
} from "../index.js";
import { definingProgram } from "../program/run-unit.js";

type Random = ReturnType<typeof seededRandom>;

interface Sample<Value = Operand> {
  readonly value: Value;
  /** Undefined after a division by zero. */
  readonly exact: Exact | undefined;
  readonly text: string;
}

/** Dialects do not share code. In this one the items have their own; in another, the general. */
const SPECIALISED = "ic";

const OPERATIONS = ["plus", "minus", "times", "dividedBy"] as const;

/** Usages whose limit is the picture's, both in a record and standing alone. */
function randomItem(random: Random) {
  const picture = randomPicture(random);
  const layout = random.pick([numeric, binary, packedDecimal])(picture.text);
  const item: Numeric = random.chance(0.5) ? field(layout) : record({ item: layout }).item;
  if (definingProgram().settings.dialect === SPECIALISED) specialise(item);
  const sign = picture.signed && random.chance(0.4) ? -1n : 1n;
  const units = sign * awkwardMagnitude(random, picture.digits);
  const literal = `${units}e${-picture.scale}`;
  item.set(decimal(literal));
  const text = `${literal} as ${picture.text}`;
  return { value: item, exact: scaled(units, picture.scale), text, picture, units };
}

function randomOperand(random: Random): Sample {
  if (random.chance(0.5)) return randomItem(random);
  const units = awkwardMagnitude(random, 18) * (random.chance(0.3) ? -1n : 1n);
  const scale = random.chance(0.5) ? 0 : random.below(19);
  const text = `${units}e${-scale}`;
  const asNumber = absolute(units) < 10n ** 15n && random.chance(0.5);
  return { value: asNumber ? Number(text) : decimal(text), exact: scaled(units, scale), text };
}

function randomExpression(random: Random, depth: number): Sample {
  if (depth === 0) return randomOperand(random);
  const left = randomExpression(random, random.below(depth));
  const right = randomExpression(random, random.below(depth));
  const operation = random.pick(OPERATIONS);
  const exact = left.exact && right.exact && EXACT_OPERATIONS[operation](left.exact, right.exact);
  const start = typeof left.value === "number" ? decimal(left.value) : left.value;
  return {
    value: start[operation](right.value),
    exact: exact?.[1] === 0n ? undefined : exact,
    text: `(${left.text} ${operation} ${right.text})`,
  };
}

/** What an item holds after a store, by COBOL's rules, and whether the value fitted. */
function stored(target: ReturnType<typeof randomItem>, value: Exact | undefined, rounded = false) {
  if (!value) return { units: target.units, fits: false };
  const { scale, signed, digits } = target.picture;
  const whole = exactUnits(value, scale, rounded);
  const units = (signed ? whole : absolute(whole)) % 10n ** BigInt(digits);
  return { units, fits: absolute(units) === absolute(whole) };
}

/** Runs `check` on seeded cases. It answers with what it got, what it should have, and the case. */
const property = test.macro(
  (t, rounds: number, check: (random: Random) => [unknown, unknown, string]) => {
    const random = seededRandom(rounds);
    const failures: string[] = [];
    const run = () => {
      for (let round = 0; round < rounds; round++) {
        const [actual, expected, text] = check(random);
        if (String(actual) !== String(expected))
          failures.push(`${text}: ${actual}, not ${expected}`);
      }
    };
    for (const dialect of ["85", SPECIALISED] as const) inProgram(run, { dialect });
    t.deepEqual(failures.slice(0, 5), []);
  },
);

test("an expression is stored as its exact value, cut or rounded", property, 1500, (random) => {
  const { value, exact, text } = randomExpression(random, random.below(5));
  const target = randomItem(random);
  const rounded = random.chance(0.5);
  target.value[rounded ? "setRounded" : "set"](value);
  const { units } = stored(target, exact, rounded);
  return [target.value.wideUnits(), units, `${text} into ${target.text}, rounded ${rounded}`];
});

test("a size error leaves the item as it was", property, 800, (random) => {
  const { value, exact, text } = randomExpression(random, random.below(3));
  const target = randomItem(random);
  const rounded = random.chance(0.5);
  const accepted = target.value[rounded ? "trySetRounded" : "trySet"](value);
  const { units, fits } = stored(target, exact, rounded);
  return [
    [accepted, target.value.wideUnits()],
    [fits, fits ? units : target.units],
    `${text} into ${target.text}, rounded ${rounded}`,
  ];
});

test("ADD and SUBTRACT in place are exact", property, 801, (random) => {
  const { value, exact, text } = randomExpression(random, random.below(2));
  const target = randomItem(random);
  const adds = random.chance(0.5);
  target.value[adds ? "add" : "subtract"](value);
  const result = exact && EXACT_OPERATIONS[adds ? "plus" : "minus"](target.exact, exact);
  const description = `${target.text} ${adds ? "add" : "subtract"} ${text}`;
  return [target.value.wideUnits(), stored(target, result).units, description];
});

test("comparison is exact, down to the last unit", property, 600, (random) => {
  const left = randomItem(random);
  const nudge = BigInt(random.below(3) - 1);
  const scale = left.picture.scale + 1;
  const text = `${left.units * 10n + nudge}e${-scale}`;
  const close = { value: decimal(text), exact: scaled(left.units * 10n + nudge, scale), text };
  const right = random.chance(0.3) ? close : randomOperand(random);
  const [difference] = EXACT_OPERATIONS.minus(left.exact, right.exact!);
  const order = Math.sign(left.value.compare(right.value));
  return [order, Math.sign(Number(difference)), `${left.text} against ${right.text}`];
});

test("REMAINDER is what the unrounded quotient leaves", property, 601, (random) => {
  const [dividend, divisor] = [randomOperand(random), randomOperand(random)];
  const [quotient, target] = [randomItem(random), randomItem(random)];
  target.value.set(remainderOf(dividend.value, divisor.value, quotient.value));
  let expected: Exact | undefined;
  if (divisor.exact![0] !== 0n) {
    const { scale, signed } = quotient.picture;
    const units = exactUnits(EXACT_OPERATIONS.dividedBy(dividend.exact!, divisor.exact!), scale);
    const kept = scaled(signed ? units : absolute(units), scale);
    expected = EXACT_OPERATIONS.minus(
      dividend.exact!,
      EXACT_OPERATIONS.times(kept, divisor.exact!),
    );
  }
  const text = `${dividend.text} by ${divisor.text} giving ${quotient.text}, ${target.text}`;
  return [target.value.wideUnits(), stored(target, expected).units, text];
});

test("a quotient loses nothing before it is stored", (t) => {
  t.true(decimal(1).dividedBy(3).times(3).equals(1));
  t.is(String(decimal(2).dividedBy(-3)), `-0.${"6".repeat(38)}`);
});

test("values print in plain notation with their scale", (t) => {
  const cases: [Decimal, string][] = [
    [decimal("-12.50"), "-12.50"],
    [decimal("12e3"), "12000"],
    [decimal(1e-7), "0.0000001"],
    [decimal(0).negated(), "0"],
    [decimal(0.1).plus(0.2), "0.3"],
    [decimal(2 ** 53 - 1).plus(2), "9007199254740993"],
  ];
  for (const [value, text] of cases) t.is(String(value), text);
});
