import test from "ava";
import { ASCII_TO_EBCDIC } from "../../runtime/ebcdic.js";
import { tokensOf } from "../../testing/tokens.js";

const CARDS = [
  "000100 IDENTIFICATION DIVISION.",
  "000200 PROGRAM-ID. SITE.",
  "000300* Grüße",
  "000400 PROCEDURE DIVISION.",
  '000500     DISPLAY "café [1]".',
];
const TOKENS =
  "IDENTIFICATION DIVISION . PROGRAM-ID . SITE . PROCEDURE DIVISION . DISPLAY [café [1]] .";
const TEXT = CARDS.join("\n") + "\n";
const RECORDS = CARDS.map((card) => card.padEnd(72) + "SITE0001");
const CODE_PAGE_037: Record<string, number> = { é: 0x51, ü: 0xdc, ß: 0x59, "[": 0xba, "]": 0xbb };

function ebcdic(text: string): Uint8Array {
  return Uint8Array.from(
    text,
    (each) => CODE_PAGE_037[each] ?? ASCII_TO_EBCDIC[each.charCodeAt(0)],
  );
}

const FORMS: Record<string, string | Uint8Array> = {
  "UTF-8": TEXT,
  "Latin-1": Buffer.from(TEXT, "latin1"),
  CRLF: CARDS.join("\r\n"),
  "CR CR LF": CARDS.join("\r\r\n"),
  "bare CR": CARDS.join("\r"),
  "form feeds": CARDS.join("\n\f"),
  "form feeds as line ends": CARDS.join("\f"),
  "leftovers after CR and a Ctrl-Z": `${CARDS.join("\r")}\r\x1aMOVE`,
  "a Ctrl-Z": `${TEXT}\x1a`,
  "leftovers after a Ctrl-Z": `${TEXT}\x1aMOVE "\x01`,
  "NUL padding": TEXT + "\0".repeat(512),
  "NULs after each line": CARDS.map((card) => card.padEnd(80, "\0")).join("\n"),
  "a byte-order mark": `\ufeff${TEXT}`,
  "UTF-16LE": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
  "UTF-16BE": Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(),
  "UTF-16 with no mark": Buffer.from(TEXT, "utf16le"),
  "80-byte records": Buffer.from(RECORDS.join(""), "latin1"),
  "80-character records": RECORDS.join(""),
  "80-byte records of UTF-8": Buffer.concat(
    CARDS.map((card) => Buffer.from(card.padEnd(80)).subarray(0, 80)),
  ),
  "cards squeezed with tabs": RECORDS.map((card) =>
    card.replace(/.{8}/g, (stop) => stop.replace(/ {2,}$/, "\t")),
  ).join("\n"),
  "cards with short labels, squeezed with tabs": CARDS.map((card) =>
    `${card.padEnd(72)}SITE`.replace(/.{8}/g, (stop) => stop.replace(/ {2,}$/, "\t")),
  ).join("\n"),
  "EBCDIC records and a Ctrl-Z": Buffer.concat([ebcdic(RECORDS.join("")), Buffer.from("\x1a")]),
  "EBCDIC records": ebcdic(RECORDS.join("")),
  "EBCDIC with LF": ebcdic(TEXT),
  "EBCDIC with NL": ebcdic(CARDS.join("\x85")),
};

for (const [form, content] of Object.entries(FORMS)) {
  test(`${form} reads like clean text, as a program and as a copybook`, (t) => {
    for (const read of [tokensOf(content), tokensOf("COPY A.", { copybooks: { A: content } })]) {
      t.deepEqual(read.codes, []);
      t.is(read.text, TOKENS);
      t.like(read.tokens[7], { comments: [" Grüße"], origin: { line: 4, column: 8 } });
    }
  });
}

test("a file that is not UTF-8 keeps every byte of a literal", (t) => {
  const source = Buffer.from('* \x93hi\x94\nDISPLAY "\xc3\xa9\x80\x85\xa0\xff"', "latin1");
  const { text, tokens } = tokensOf(source);
  t.is(text, "DISPLAY [\xc3\xa9\x80\x85\xa0\xff]");
  t.deepEqual(tokens[0].comments, [" “hi”"]);
});

test("a literal beyond Latin-1 becomes UTF-8, with a warning", (t) => {
  t.like(tokensOf('DISPLAY "é€"'), { text: "DISPLAY [\xc3\xa9\xe2\x82\xac]", codes: ["IC1207"] });
  t.like(tokensOf('DISPLAY "e\u0301"'), { text: "DISPLAY [é]", codes: [] });
});

test("empty and binary files get one error", (t) => {
  const binary = Uint8Array.from({ length: 2000 }, (_, index) => index * 37);
  for (const empty of ["", " \n\n", "* only a remark"])
    t.deepEqual(tokensOf(empty).codes, ["IC1001"]);
  t.deepEqual(tokensOf(binary).codes, ["IC1002"]);
  t.deepEqual(tokensOf("A COPY B.", { copybooks: { B: binary } }).codes, ["IC1002"]);
  t.deepEqual(tokensOf("A COPY B.", { copybooks: { B: "" } }).codes, []);
});

test("a form feed in a literal is data", (t) => {
  t.is(tokensOf('DISPLAY "a\fb"\f* remark').text, "DISPLAY [a\fb]");
});

test("a huge file is refused unread", (t) => {
  t.deepEqual(tokensOf(new Uint8Array(128_000_001)).codes, ["IC1010"]);
});
