import test from "ava";
import { tokensOf } from "../../testing/tokens.js";

const replaces = test.macro((t, operands: string, copybook: string, expected: string) => {
  const { text, codes } = tokensOf(`COPY B REPLACING ${operands}.`, { copybooks: { B: copybook } });
  t.deepEqual({ text, codes }, { text: expected, codes: [] });
});

test("whole words match, in any case", replaces, "a BY X", 'A A-1 a "A"', "X A-1 X [A]");
test("literals match exactly", replaces, '"a" BY 1', '"a" "A"', "1 [A]");
test("identifiers match whole", replaces, "A OF B (1) BY C IN E", "A OF B(1) A", "C IN E A");
test("the first operand that fits wins", replaces, "==A B== BY X A BY Y", "A B A C A", "X Y C Y");
test("what is put in is not scanned again", replaces, "A BY B B BY A", "A B", "B A");
test("commas and comments do not count", replaces, "==A; B== BY X", "A,\n* c\nB", "X");
test("debugging lines count", replaces, "==A B C== BY X", "A\nD B\nC\nD E", "X");
test("text can be removed", replaces, "==B C== BY ====", "A B C.", "A .");
test("periods are text words", replaces, "==A.== BY ==B. C.==", "A. A", "B . C . A");
test("tags make parts of words", replaces, "==:T:== BY ==IN==", ":T:-A B-:T:-C", "IN-A B-IN-C");
test("tags need no delimiters", replaces, "(U) BY V :T: BY W", "A :T:-A (U)-B", "A W-A V-B");
test("a tag can vanish", replaces, "==:T:== BY ====", "A :T:B C:T:E", "A B CE");
test("pictures have text words", replaces, "==5== BY ==12==", "PIC X(5).", "PIC X(12) .");
test("a picture can be replaced", replaces, "==Z,ZZ9== BY ==9(4).9==", "PIC Z,ZZ9", "PIC 9(4).9");
test("part of an edited picture is no word", replaces, "99 BY 9", "PIC 99,99.99", "PIC 99,99.99");
test("subscripts need no spaces", replaces, "J BY K", "T(I,J)", "T ( I K )");
test(
  "LEADING and TRAILING match ends of words",
  replaces,
  "LEADING ==IN-== BY ==OUT-== TRAILING ==-X== BY ====",
  "IN-A B-X C-IN-E",
  "OUT-A B C-IN-E",
);

test("names can be quoted, dotted or qualified", (t) => {
  const copybooks = { "pay.fd": "A", "my dir/x": "B", "lib/$R_1:2": "C" };
  const source = "COPY pay.fd. COPY 'x' OF \"my dir\". copy $R_1:2 in lib SUPPRESS. E.";
  t.like(tokensOf(source, { copybooks }), { text: "A B C E .", codes: [] });
});

test("an outer REPLACING reaches nested text, which knows its chain", (t) => {
  const copybooks = { ONE: "* first\nCOPY TWO REPLACING A BY B.", TWO: "\n A\n* last" };
  const { text, tokens } = tokensOf("COPY ONE REPLACING B BY C.\nE", { copybooks });
  t.is(text, "C E");
  t.like(tokens[0], {
    comments: [" first"],
    origin: { file: { path: "TWO" }, line: 2, column: 2 },
  });
  t.like(tokens[0].origin.copiedBy, {
    replaces: true,
    origin: { file: { path: "ONE" }, line: 2, copiedBy: { origin: { line: 1 } } },
  });
  t.deepEqual(tokens[1].comments, [" last"]);
});

test("REPLACE lasts until the next one, and covers copybooks", (t) => {
  const source =
    "A REPLACE ==A== BY ==B==. A COPY K. REPLACE ==B== BY ==C==. A B REPLACE OFF. B COPY K.";
  const { text, tokens } = tokensOf(source, { copybooks: { K: "A" } });
  t.is(text, "A B B A C B A");
  t.deepEqual(
    [tokens[2].origin.copiedBy?.replaces, tokens[6].origin.copiedBy?.replaces],
    [true, false],
  );
});

test("REPLACE is a name where no statement follows", (t) => {
  t.is(tokensOf("01 REPLACE PIC X. REPLACE", { dialect: "vx" }).text, "01 REPLACE PIC X . REPLACE");
});

test("each faulty statement gets one error", (t) => {
  const faults = {
    "COPY MISSING.": "IC1101",
    "COPY SELF.": "IC1102",
    "COPY.": "IC1104",
    "COPY K K.": "IC1104",
    "COPY K REPLACING A.": "IC1104",
    "COPY K REPLACING A BY.": "IC1104",
    "REPLACE OFF A.": "IC1104",
    "COPY K": "IC1105",
    "REPLACE ==A== BY ==B.": "IC1106",
    "COPY K REPLACING ==,== BY A.": "IC1107",
  };
  const copybooks = { K: "A", SELF: "COPY OTHER. COPY OTHER.", OTHER: "COPY SELF." };
  for (const [source, code] of Object.entries(faults)) {
    t.deepEqual(tokensOf(source, { copybooks }).codes, [code], source);
  }
});

function ladder(steps: number, rung: (next: string) => string): Record<string, string> {
  const rungs = Array.from({ length: steps }, (_, step) => [`K${step}`, rung(`K${step + 1}`)]);
  return { ...Object.fromEntries(rungs), [`K${steps}`]: "A" };
}

test("nesting has a limit", (t) => {
  const copy = (next: string): string => `COPY ${next}.`;
  t.is(tokensOf("COPY K0.", { copybooks: ladder(49, copy) }).text, "A");
  t.deepEqual(tokensOf("COPY K0.", { copybooks: ladder(50, copy) }).codes, ["IC1103"]);
});

test("text that multiplies itself is refused", (t) => {
  const copies = ladder(40, (next) => `COPY ${next}.${"\n".repeat(500)}COPY ${next}.`);
  t.deepEqual(tokensOf("COPY K0.", { copybooks: copies }).codes, ["IC1008"]);
  const literal = `"${"x".repeat(5000)}"`;
  const replacements = ladder(40, (next) => `COPY ${next} REPLACING A BY ==A ${literal} A==.`);
  t.deepEqual(tokensOf("COPY K0.", { copybooks: replacements }).codes, ["IC1008"]);
});
