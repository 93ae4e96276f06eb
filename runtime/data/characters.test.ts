import test from "ava";
import { inProgram } from "../../testing/programs.js";
import { seededRandom } from "../../testing/random.js";
import { all, field, HIGH_VALUES, SPACES, text, textValue, through } from "../index.js";

const SIZE = 300;

function randomParts(seed: number) {
  const random = seededRandom(seed);
  const length = () => 1 + random.below(random.pick([4, 12, 70, 140]));
  const characters = (count: number, alphabet: string) =>
    Array.from({ length: count }, () => random.pick([...alphabet])).join("");
  return { random, length, characters };
}

test("a move of any length and overlap changes just its receiver", (t) => {
  const { random, length, characters } = randomParts(1);
  inProgram(() => {
    const area = field(text(`X(${SIZE})`));
    for (let round = 0; round < 2000; round++) {
      const before = characters(SIZE, "abcdefg\xff\x80");
      const [from, count, to, room] = [random.below(20), length(), random.below(20), length()];
      const part = before.slice(from, from + count);
      const [source, sent] = random.pick([
        [area.slice(from + 1, count), part],
        [textValue(part), part],
        [part, part],
        [HIGH_VALUES, "\xff".repeat(room)],
        [all("xy"), "xy".repeat(room)],
      ] as const);
      area.set(before);
      area.slice(to + 1, room).set(source);
      const moved = sent.slice(0, room).padEnd(room);
      t.is(area.text(), before.slice(0, to) + moved + before.slice(to + room));
    }
  });
});

test("comparison pads the shorter side with spaces", (t) => {
  const { random, length, characters } = randomParts(2);
  for (let round = 0; round < 3000; round++) {
    const common = characters(length() - 1, random.pick([" ", "ab\xfe"]));
    const ending = () => " ".repeat(random.below(9)) + random.pick([" ", "\x01", "a", "\xff"]);
    const [left, right] = [common + ending(), common + ending()];
    const order = (other: string) => {
      const [first, second] = [left.padEnd(SIZE), other.padEnd(SIZE)];
      return first < second ? -1 : +(first > second);
    };
    const orders = [right, textValue(right), SPACES].map((it) => textValue(left).compare(it));
    t.deepEqual(orders.map(Math.sign), [order(right), order(right), order("")]);
  }
});

test("a condition-name on one character gives the same answer each time", (t) => {
  inProgram(() => {
    const conditions = { blank: [SPACES], graded: [through("A", "C"), "F"] };
    const grade = field(text("X", { conditions }));
    const holding = (name: "blank" | "graded") =>
      [..." ABDF ABDF"].filter((it) => (grade.set(it), grade.is(name))).join("");
    t.is(holding("graded"), "ABFABF");
    t.is(holding("blank"), "  ");
  });
});
