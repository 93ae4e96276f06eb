import { Buffer } from "node:buffer";
import test from "ava";
import { awkwardMagnitude, randomPicture } from "../../../testing/exact-numbers.js";
import { inProgram, specialise } from "../../../testing/programs.js";
import { seededRandom } from "../../../testing/random.js";
import {
  all,
  binary,
  comp,
  comp3,
  comp5,
  decimal,
  edited,
  field,
  group,
  type Layout,
  type Numeric,
  numeric,
  occurs,
  packedDecimal,
  record,
  redefine,
  SPACES,
  text,
  textValue,
  through,
  ZEROS,
} from "../../index.js";
import { Edited, Numeric as General } from "../numeric.js";
import { Storage } from "../storage.js";

type Random = ReturnType<typeof seededRandom>;
type Item = Numeric<"chosen">;

const SIGNS = ["leading", "trailing", "leading separate", "trailing separate"] as const;
const EDITED = [
  "$$,$$$,$$9.99CR",
  "-(15)9.99",
  "**,***.**",
  "99/99/99",
  "ZZZPP",
  "+ZZVZZ",
  "$$$.$$",
];

function randomValue(random: Random, digits: number, scale: number) {
  const units = awkwardMagnitude(random, random.chance(0.8) ? digits : 20);
  const places = scale + random.pick([0, 0, 0, 1, -1]);
  return decimal(`${random.pick(["", "-"])}${units}e${-places}`);
}

function randomLayout(random: Random): Layout<Item> {
  const { text: picture, digits, scale } = randomPicture(random);
  const end = () => randomValue(random, digits, scale);
  const conditions = { chosen: [random.pick([0, ZEROS, end()]), through(end(), end())] };
  if (random.chance(0.1)) {
    return edited(random.pick(EDITED), { conditions, blankWhenZero: random.chance(0.2) });
  }
  const usage = random.pick([numeric, numeric, comp, binary, comp3, packedDecimal, comp5]);
  return usage(picture, { conditions, sign: random.pick(SIGNS) });
}

/** The same item with only the general methods. */
function generalTwin(item: Item): Item {
  const storage = new Storage(Buffer.from(item.text(), "latin1"), 0);
  const Twin = item instanceof Edited ? Edited : General;
  return new Twin(storage, 0, item.format, item.conditions);
}

function randomAction(random: Random, { format, length }: Item): (item: Item) => unknown {
  const value = randomValue(random, format.picture.digits, format.scale);
  const operand = random.pick([value, value, value.dividedBy(7), random.below(2000) - 1000, 0.25]);
  const source = random.pick([ZEROS, SPACES, all("12"), "0042", textValue(random.digits(19))]);
  const noise = String.fromCharCode(...Array.from({ length }, () => random.below(256)));
  const store = random.pick(["set", "setRounded", "trySet", "trySetRounded"] as const);
  const change = random.pick(["add", "subtract", "plus", "minus", "times", "dividedBy"] as const);
  const relation = random.pick(["equals", "lessThan", "greaterThan", "atLeast", "atMost"] as const);
  return random.pick<(item: Item) => unknown>([
    (item) => item[store](operand),
    (item) => item[store](operand),
    (item) => item[change](operand),
    (item) => item[relation](operand),
    (item) => item[relation](source),
    (item) => item.set(source),
    (item) => item.raw().set(noise),
    (item) => item.is("chosen"),
    (item) => item.characters().text(),
    (item) => item.toNumber(),
    (item) => item.text(),
  ]);
}

test("specialised code does just what the general methods do, with any bytes", (t) => {
  const random = seededRandom(11);
  const failures: string[] = [];
  const run = () => {
    for (let round = 0; round < 200; round++) {
      const layout = randomLayout(random);
      const fenced = record({ left: text("X(4)"), item: layout, right: text("X(4)") });
      const item = random.chance(0.5) ? fenced.item : field(layout);
      specialise(item);
      const twin = generalTwin(item);
      if (random.chance(0.2)) item.share();
      for (let step = 0; step < 60; step++) {
        const action = randomAction(random, item);
        const [actual, expected] = [item, twin].map((it) => `${action(it)} ${decimal(it)}`);
        if (actual !== expected) failures.push(`${action}: ${actual}, not ${expected}`);
      }
      if (item.text() !== twin.text() || !/^ {4}.* {4}$/s.test(fenced.text())) {
        failures.push(`the bytes of ${item.format.picture.symbols}`);
      }
    }
  };
  for (const dialect of ["ic", "85"] as const) inProgram(run, { dialect });
  t.deepEqual(failures.slice(0, 5), []);
});

test("an item that holds its value gives it up to a lasting view", (t) => {
  inProgram(() => {
    const count = field(numeric("9(4)"));
    specialise(count);
    count.set(12);
    const digits = redefine(count, text("X(4)"));
    t.is(digits.text(), "0012");
    count.add(1);
    t.is(digits.text(), "0013");
    digits.set("0500");
    t.true(count.equals(500));
  });
});

test("subscripts reach the right bytes at every level, and are checked", (t) => {
  inProgram(() => {
    const cell = group({ code: text("X"), amount: numeric("99") });
    const sheet = record({ row: occurs(2, group({ name: text("X"), cell: occurs(2, cell) })) });
    const [two, half] = [field(comp("9V9", { value: 2 })), field(comp("9V9", { value: 1.5 }))];
    sheet.row.at(two).cell.at(1).amount.set(42);
    sheet.row.at(1).cell.at(decimal(4).dividedBy(2)).set("x07");
    sheet.row.at(2).name.set("n");
    t.is(sheet.text(), "  00x07n 42 00");
    t.is(sheet.row.at(2).cell.count, 2);
    for (const subscript of [0, 3, 1.5, half, 2 ** 32 + 1]) {
      t.throws(() => sheet.row.at(subscript), { message: /is out of range 1 to 2$/ });
      t.throws(() => sheet.row.at(1).cell.at(subscript), { message: /is out of range 1 to 2$/ });
    }
  });
});
