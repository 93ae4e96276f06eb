import test from "ava";
import { seededRandom } from "../../../testing/random.js";
import { textData } from "../../../testing/text-data.js";
import type { ExportOptions } from "./options.js";

type Random = ReturnType<typeof seededRandom>;

const USAGES = ["", "COMP", "BINARY", "COMP-3", "PACKED-DECIMAL", "COMP-5"];
const SIGNS = ["SIGN LEADING", "SIGN LEADING SEPARATE", "SIGN TRAILING SEPARATE"];
const FORMS: Partial<ExportOptions>[] = [
  {},
  { delimiter: ";" },
  { delimiter: "\t" },
  { format: "jsonl" },
];

/** A numeric item, and a maker of values for it in the form that export prints. */
function numericItem(random: Random, usage: string, digits: number) {
  const signed = usage.startsWith("SIGN") || random.chance(0.5);
  const places = random.below(digits + 1);
  const nines = (count: number) => (count > 0 ? `9(${count})` : "");
  const value = () => {
    const all = random.chance(0.1) ? "9".repeat(digits) : random.digits(1 + random.below(digits));
    const padded = String(BigInt(all)).padStart(places + 1, "0");
    const sign = signed && BigInt(all) > 0n && random.chance(0.5) ? "-" : "";
    return sign + (places > 0 ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded);
  };
  return {
    clauses: `PIC ${signed ? "S" : ""}${nines(digits - places)}V${nines(places)} ${usage}`,
    value,
  };
}

for (const [seed, dialect] of (["ic", "85"] as const).entries()) {
  test(`numbers of every usage and length keep their value under -D ${dialect}`, async (t) => {
    const random = seededRandom(seed);
    const items = [...USAGES, ...SIGNS].flatMap((usage) =>
      Array.from({ length: 18 }, (_, index) => numericItem(random, usage, index + 1)),
    );
    const entries = items.map(({ clauses }, index) => `05 N${index} ${clauses}.`);
    const data = textData(entries.join("\n"), dialect);
    const rows = Array.from({ length: 40 }, () => items.map(({ value }) => value()));
    const text = [items.map((_, index) => `N${index}`), ...rows].map((row) => `${row}\n`).join("");
    for (const ebcdic of [false, true]) {
      const bytes = await data.imported(text, { ebcdic });
      t.is(data.export(undefined, { ebcdic }), text);
      for (const form of FORMS) {
        t.is(await data.imported(data.export(bytes, { ...form, ebcdic }), { ebcdic }), bytes);
      }
    }
  });
}

test("any bytes come back the same, in every character set and form", async (t) => {
  const random = seededRandom(7);
  const data = textData(`01 R. 05 T PIC X(8). 05 J PIC X(4) JUSTIFIED. 05 FILLER PIC X.
    05 N PIC 99. 05 E PIC -Z9. 05 B PIC 9(4) COMP. 05 I USAGE INDEX. 05 AT-1 USAGE POINTER.
    05 U PIC X(3). 05 V REDEFINES U. 10 V1 PIC 9. 10 V2 PIC S9(4) COMP.`);
  const awkward = [..."  =+-@'\"(,;\t\r\n\0X019"];
  const byte = () =>
    random.chance(0.8) ? random.pick(awkward) : String.fromCharCode(random.below(256));
  const bytes = Array.from({ length: 35 * 300 }, byte).join("");
  for (const charset of ["latin1", "dgi", "cp437", "utf-8", "cp037", "cp285", "icobol-ebcdic"]) {
    for (const form of FORMS) {
      const options = { charset, filler: true, type: "fixed" } as const;
      const text = data.export(bytes, { ...options, ...form });
      t.is(await data.imported(text, options), bytes, `${charset} ${JSON.stringify(form)}`);
    }
  }
});

test("floating-point numbers are exact or refused", async (t) => {
  const data = textData("01 R. 05 F USAGE COMP-2.", "vx");
  const text = "F\n-1.5\n0.1\n0\n100000000000000000000\n";
  t.is((await data.imported(text)).slice(0, 8), "\xc1\x18\0\0\0\0\0\0");
  t.is(data.export(), text);
  t.regex((await data.refusal("F\n1.00000000000000000001\n"))[0], /would be rounded to 1$/);
});
