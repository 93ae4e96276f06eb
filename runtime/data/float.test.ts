import test from "ava";
import { inProgram } from "../../testing/programs.js";
import { seededRandom } from "../../testing/random.js";
import { decimal } from "../decimal/decimal.js";
import { field } from "./declarations.js";
import { float } from "./float.js";

const hexOf = (text: string) => Buffer.from(text, "latin1").toString("hex");

test("floating point has a sign, an exponent of 16 in excess 64, and 56 bits", (t) => {
  const cases = {
    "0": "0000000000000000",
    "1": "4110000000000000",
    "-0.5": "c080000000000000",
    "16": "4210000000000000",
    "0.1": "401999999999999a",
    "72057594037927935": "4effffffffffffff",
    "0.99999999999999999999": "4110000000000000",
    "1e-80": "0000000000000000",
  };
  inProgram(() => {
    const item = field(float());
    for (const [value, hex] of Object.entries(cases)) {
      item.set(decimal(value));
      t.is(hexOf(item.text()), hex, value);
    }
    t.deepEqual([item.trySet(decimal("7.2e75")), item.trySet(decimal("7.3e75"))], [true, false]);
    t.true(item.equals(decimal("7.2e75")));
  });
});

test("15 digits come back as they were stored, and any bits survive a move", (t) => {
  const random = seededRandom(5);
  inProgram(() => {
    const [item, copy] = [field(float()), field(float())];
    for (let turn = 0; turn < 2000; turn++) {
      const digits = `${random.pick(["", "-"])}${random.digits(15)}e${random.below(135) - 76}`;
      item.set(decimal(digits));
      t.true(item.equals(decimal(digits)), digits);
      const bits = [random.below(256), 16 + random.below(240)];
      while (bits.length < 8) bits.push(random.below(256));
      item.slice(1).set(String.fromCharCode(...bits));
      copy.set(item);
      t.is(hexOf(copy.text()), hexOf(item.text()));
    }
  });
});
