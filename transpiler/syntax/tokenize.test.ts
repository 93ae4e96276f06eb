import test from "ava";
import { tokensOf, type Setting } from "../../testing/tokens.js";
import { isReserved } from "./reserved-words.js";

const DECIMAL_COMMA = "DECIMAL-POINT IS COMMA.\n";

function typed(source: string, setting?: Setting): string {
  const { tokens } = tokensOf(source, { format: "free", ...setting });
  return tokens.map(({ type, value }) => `${type}:${value}`).join(" ");
}

function typeOfLast(source: string, setting?: Setting): string | undefined {
  return tokensOf(source, setting).tokens.at(-1)?.type;
}

test("names may start with digits", (t) => {
  t.is(typed("010 1st 10-20 9-a move"), "integer:010 word:1ST word:10-20 word:9-A keyword:MOVE");
});

test("numbers keep their zeros", (t) => {
  t.is(typed("+01.50 -.5 7."), "number:+01.50 number:-0.5 integer:7 period:.");
});

test("a sign that touches an operand is an operator", (t) => {
  t.is(
    tokensOf("A(I+1)-2 (I -1) B=-3*C**2 E<=F<>G").text,
    "A ( I + 1 ) - 2 ( I -1 ) B = -3 * C ** 2 E <= F <> G",
  );
});

test("a missing space is forgiven where the meaning is plain", (t) => {
  const { text, tokens, codes } = tokensOf('A,B;C(1,2:3)"x",5.MOVE');
  t.deepEqual({ text, codes }, { text: "A B C ( 1 2 : 3 ) [x] 5 . MOVE", codes: [] });
  const afterComma = tokens.filter((token) => token.afterComma).map((token) => token.text);
  t.deepEqual(afterComma, ["B", "C", "2", "5"]);
  t.like(tokens.at(-1)?.origin, { column: 19, length: 4 });
});

test("a bare comma between digits needs -N s", (t) => {
  t.deepEqual(tokensOf("VALUE 1,000").codes, ["IC1209"]);
  const spaceless = tokensOf("VALUE 1,2", { noSpaceAfterSeparators: true });
  t.deepEqual([spaceless.text, spaceless.codes], ["VALUE 1 2", []]);
});

test("DECIMAL-POINT IS COMMA changes numbers, not pictures", (t) => {
  const { text } = tokensOf(`${DECIMAL_COMMA}1,5 -,25 ,5 (,5) T(1, 2) T(I,1) PIC 9.999,99.`);
  t.true(text.endsWith(". 1.5 -0.25 0.5 ( 0.5 ) T ( 1 2 ) T ( I 1 ) PIC 9.999,99 ."), text);
  t.deepEqual(tokensOf(`${DECIMAL_COMMA}1.5`).codes, ["IC1210"]);
});

test("a picture runs to the next separator", (t) => {
  const pictures = {
    "PIC x(5).": "x(5)",
    "PICTURE IS $$,$$9.99CR, VALUE": "$$,$$9.99CR",
    "PIC\n* c\n 9(3),9(3).9(2);": "9(3),9(3).9(2)",
    "PIC 999..": "999.",
    "PIC 9,9,.": "9,9,",
    "PIC **/**9": "**/**9",
    "PIC .99": ".99",
    "PIC £W,WW9": "£W,WW9",
    "PIC X(5)VALUE": "X(5)",
    "PIC S9(4),COMP": "S9(4)",
    "PIC 99,COMP": "99",
    "PIC 99,BINARY": "99",
  };
  for (const [source, picture] of Object.entries(pictures)) {
    t.is(tokensOf(source).tokens.find(({ type }) => type === "picture")?.value, picture, source);
  }
});

test("literals take either quote, and hexadecimal", (t) => {
  t.is(
    typed(`'it''s' """" X"4a4" x'41' H"fF"`),
    `string:it's string:" string:\x04\xa4 string:A integer:255`,
  );
});

test("-G n reads bytes in angle brackets, only in octal under vx", (t) => {
  const source = '"<101><o102><D67><x44><<1><9><>"';
  t.is(tokensOf(source).tokens[0].value, source.slice(1, -1));
  t.is(tokensOf(source, { byteEscapes: true }).text, "[ABCD<1><9><>]");
  t.is(tokensOf(source, { byteEscapes: true, dialect: "vx" }).text, "[AB<D67><x44><1><9><>]");
});

test("each faulty word gets one error", (t) => {
  const faults = {
    "A ? B": "IC1201",
    'A "b': "IC1202",
    'A "b""': "IC1202",
    'A ""': "IC1203",
    'A X"4G"': "IC1204",
    'A H"123456789"': "IC1205",
    'A "<400>"': "IC1206",
    [`A ${"B".repeat(31)}`]: "IC1208",
    "A == B": "IC1211",
  };
  for (const [source, code] of Object.entries(faults)) {
    t.deepEqual(tokensOf(source, { byteEscapes: true }).codes, [code], source);
  }
  t.deepEqual(tokensOf("B".repeat(50), { dialect: "vx" }).codes, []);
  t.deepEqual(tokensOf('A ""', { sql: true }).codes, []);
});

test("reading stops after a hundred errors", (t) => {
  const { codes } = tokensOf("A ?\n".repeat(500));
  t.deepEqual([codes.length, codes.at(-1)], [101, "IC1009"]);
});

test("each dialect reserves its own words", (t) => {
  const where = (word: string): string =>
    (["ic", "85", "vx"] as const).filter((dialect) => isReserved(word, { dialect })).join();
  t.deepEqual(["MOVE", "EVALUATE", "BEEP", "INFOS", "WHERE"].map(where), [
    "ic,85,vx",
    "ic,85",
    "ic,85",
    "vx",
    "",
  ]);
  t.true(isReserved("WHERE", { dialect: "ic", sql: true }));
});

test("a keyword that the standard or the dialect leaves free is a name once declared", (t) => {
  const vx = { dialect: "vx" } as const;
  t.is(typeOfLast("EVALUATE", vx), "keyword");
  t.is(typeOfLast("01 EVALUATE PIC X. EVALUATE", vx), "word");
  t.is(typeOfLast("01 EVALUATE PIC X. EVALUATE"), "keyword");
  for (const declaration of [
    "01 A. 05 HEADER PIC X.",
    "SELECT OPTIONAL HEADER",
    "FD HEADER.",
    "01 A OCCURS 2 INDEXED BY I HEADER.",
    "SPECIAL-NAMES. SWITCH 'A' ON STATUS IS HEADER.",
    "PROCEDURE DIVISION.\nHEADER.",
    "PROCEDURE DIVISION.\nHEADER SECTION.",
  ]) {
    t.is(typeOfLast(`${declaration} HEADER`), "word", declaration);
  }
});

test("clauses and statements that stand where names do stay keywords", (t) => {
  t.is(typeOfLast("01 A. 05 COMP-3 PIC 9. COMP-3"), "keyword");
  t.is(typeOfLast("SCREEN SECTION. 01 A. 05 BELL. BELL"), "keyword");
  t.is(typeOfLast("PROCEDURE DIVISION.\nGOBACK. GOBACK"), "keyword");
});

test("a function's name is a word", (t) => {
  t.is(typeOfLast("FUNCTION LENGTH"), "word");
  t.is(typeOfLast("01 FUNCTION PIC X. MOVE FUNCTION TO"), "keyword");
});
