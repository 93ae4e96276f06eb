import test from "ava";
import { inProgram } from "../../../testing/programs.js";
import { seededRandom } from "../../../testing/random.js";
import { decimal, edited, field } from "../../index.js";

const edits = test.macro((t, cases: [picture: string, value: number, expected: string][]) => {
  inProgram(() => {
    for (const [picture, value, expected] of cases) {
      const item = field(edited(picture));
      item.set(value);
      t.is(item.text(), expected, `${value} in ${picture}`);
    }
  });
});

test("zeros are suppressed up to the first digit, 9 or point", edits, [
  ["ZZ,ZZ9.99", 1002, " 1,002.00"],
  ["ZZ,ZZ9.99", 12.34, "    12.34"],
  ["ZZZ.ZZ", 0.05, "   .05"],
  ["ZZVZZ", 0.05, "  05"],
  ["$**,**9.99CR", -12.34, "$****12.34CR"],
  ["**.**", 0.05, "**.05"],
  ["ZZZPP", 1299, " 12"],
  ["99/99/99", 10203, "01/02/03"],
  ["9B9009", 123, "1 2003"],
]);

test("a floating symbol lands just before the first character shown", edits, [
  ["$$,$$$.99", 1002, "$1,002.00"],
  ["$$,$$$.99", 123, "  $123.00"],
  ["$$$.$$", 0.05, "  $.05"],
  ["+++9.9", 0, "  +0.0"],
  ["---,--9", -1, "     -1"],
  ["--V99", -0.05, " -05"],
  ["-$$$9.99", -0.05, "-  $0.05"],
  ["+$,$$9", -1, "-   $1"],
  ["$$$9DB", -7, "  $7DB"],
]);

test("zero blanks a picture with no 9, all but the point under asterisks", edits, [
  ["$$$.$$", 0, "      "],
  ["+ZZ.ZZ", 0, "      "],
  ["$***.*-", 0, "****.**"],
  ["**.**CR", 0, "**.****"],
  ["ZZ.99", 0, "  .00"],
]);

// GnuCOBOL 3 departs from ICOBOL's rules in the next two sets.
test("what is edited is the value left after truncation", edits, [
  ["+++9.99", 1002, "  +2.00"],
  ["$$99.9-", 1002, " $02.0 "],
  ["99.999+", -0.0001, "00.000+"],
  ["-$999", -1e9, " $000"],
  ["ZZZ", 1000, "   "],
]);

test("every insertion character inside or after a suppressed string is part of it", edits, [
  ["ZZ/ZZ/99", 1, "      01"],
  ["*/*99+", 1, "***01+"],
  ["**B**0.9", 0.5, "******.5"],
  ["+++/+", -1, "   -1"],
  ["$$$,9", 5, "   $5"],
]);

test("de-editing gives back every value that fitted", (t) => {
  const random = seededRandom(7);
  const failures: string[] = [];
  inProgram(() => {
    for (let round = 0; round < 1000; round++) {
      const symbol = random.pick(["9", "Z", "*", "$", "+", "-"]);
      const [leading, nines, places] = [1 + random.below(8), random.below(4), random.below(7)];
      const broken = (run: string) =>
        run.replace(/./g, (it) => (random.chance(0.2) ? it + random.pick([...",B0/"]) : it));
      const picture =
        ("$+-".includes(symbol) ? symbol : "") +
        broken(symbol.repeat(leading) + "9".repeat(nines)) +
        (places ? random.pick([".", "V"]) + (nines ? "9" : symbol).repeat(places) : "") +
        ("+-".includes(symbol) ? "" : random.pick(["+", "-", "CR", "DB"]));
      const digits = random.digits(1 + random.below(leading + nines + places));
      const value = decimal(`${random.pick(["", "-"])}${digits}e-${places}`);
      const item = field(edited(picture));
      item.set(value);
      if (!decimal(item).equals(value)) failures.push(`${value} in ${picture}: ${item.text()}`);
    }
  });
  t.deepEqual(failures.slice(0, 5), []);
});
