import test from "ava";
import { tokensOf, type Setting } from "../../testing/tokens.js";

const reads = test.macro((t, lines: string[], expected: string, setting?: Setting) => {
  const { text, codes } = tokensOf(lines.join("\n"), setting);
  t.deepEqual({ text, codes }, { text: expected, codes: [] });
});
const CARD = { format: "card" } as const;
const FREE = { format: "free" } as const;
const toMargin = (start: string, end: string): string => start.padEnd(72 - end.length) + end;

test("sequence numbers make a card", reads, ["000100 A", "000200*B", "CHG001 C"], "A C");
test("any label makes a card of a header", reads, ["FIXED  PROGRAM-ID. A."], "PROGRAM-ID . A .");
test("a short line is code", reads, ["EXIT."], "EXIT .");
test("initials are a label in a card's copybook", reads, ["000100 COPY K."], "A", {
  copybooks: { K: "JB     A" },
});
test("a comment in column 7 makes a card", reads, ["      * A", "       B"], "B");
test("labels at column 73 make a card", reads, [toMargin("       A", "B") + "PAY00010"], "A B");
test(
  "a remark after a sentence is no code",
  reads,
  [toMargin("       A.", "") + "see memo"],
  "A .",
);
test("a number past the margin is code", reads, [toMargin("       A", "12") + "34."], "A 1234 .");
test("a word past the margin is code", reads, [toMargin("       A", "TO-") + "TAL"], "A TO-TAL");
test("a literal past the margin is code", reads, [toMargin("       A", '"x') + 'y"'], "A [xy]");
test("a level number is no sequence number", reads, ["    05 A", "    05 B"], "05 A 05 B");
test(
  "short sequence numbers make a card",
  reads,
  ["    10 01 A.", "    20     05 B."],
  "01 A . 05 B .",
);
test("rising level numbers do not", reads, ["    10 A.", "    20 B."], "10 A . 20 B .");
for (const [lines, expected] of [
  ["10\t01 A.\n20\t01 B.", "01 A . 01 B ."],
  ["10\tONE.\n20\t    MOVE A\n30\t    TO B.", "ONE . MOVE A TO B ."],
  ["A1\t01 A.\nA2\t*B", "01 A ."],
  ["01\tA.\n05\tB PIC X.", "01 A . 05 B PIC X ."],
]) {
  const copybooks = { K: lines };
  test(
    `a tab after a label or level: ${JSON.stringify(lines)}`,
    reads,
    ["000100 COPY K."],
    expected,
    { copybooks },
  );
}
test("a paragraph name is no sequence number", reads, ["000100-GO.", "        A"], "000100-GO . A");
test(
  "a name is no header",
  reads,
  ["01 PROGRAM-ID-X.", "01 MY-PROGRAM-ID"],
  "01 PROGRAM-ID-X . 01 MY-PROGRAM-ID",
);
test(
  "an operator in column 7 is no comment in a free copybook",
  reads,
  ["COPY F."],
  "COMPUTE A = B * C",
  { copybooks: { F: "        COMPUTE A = B\n      * C" } },
);

test("text after the margin that could be either asks for -F", (t) => {
  const line = toMargin("       MOVE A TO B", "") + "    ALL DONE";
  const { diagnostics } = tokensOf(line);
  t.like(diagnostics, [{ code: "IC1003", origin: { line: 1, column: 73 } }]);
  t.regex(diagnostics[0].hint ?? "", /-F c.*-F f/);
  t.is(tokensOf(line, CARD).text, "MOVE A TO B");
  t.is(tokensOf(line, FREE).text, "MOVE A TO B ALL DONE");
  t.is(tokensOf("000100 COPY L.", { copybooks: { L: line } }).text, "MOVE A TO B");
  t.is(tokensOf("COPY L.", { copybooks: { L: line } }).text, "MOVE A TO B ALL DONE");
});

test("code that a detected card loses is pointed out", (t) => {
  const line = toMargin("000100 A", "TO-TA") + "L.";
  t.deepEqual(tokensOf(line).codes, ["IC1004"]);
  t.deepEqual(tokensOf(line, CARD).codes, []);
});

test("free format has indicators in column 1", reads, ["*A", "/B", "D C", "DE", "-  F"], "DEF");
test("-G d compiles debugging lines", reads, ["d\tA", "B"], "A B", { debuggingLines: true });
test("a debugging line that is off may hold anything", reads, ['D "? COPY X.', "A"], "A");
test("a tab among sequence numbers starts a free line", reads, ["10\t*A", "\tB"], "B", CARD);
test("under vx it starts area A", reads, ["10\t* A"], "* A", { ...CARD, dialect: "vx" });
test("*> can stand among sequence numbers", reads, ["*> a remark", "000100 A"], "A");

test(
  "words, numbers and pictures continue over comments",
  reads,
  ["MO  ", "* c", "", "-  VE 1 *> c", "-  2.", "-  5 PIC X(1", "-  0)."],
  "MOVE 12.5 PIC X(10) .",
);
test("a literal keeps its line's last spaces", reads, ['A "b  ', '-  "c', '-  "d"'], "A [b  cd]");
test("a short card is not padded", reads, ['       "b', '      -    "c"'], "[bc]");
test(
  "a full card's literal ends at the margin",
  reads,
  [toMargin("       A", '"b ') + "LABEL001", '      -    "c"'],
  "A [b c]",
);
test("a doubled quote can be split", reads, ['A "b"', '-  ""c"'], 'A [b"c]');
test("a hexadecimal literal continues", reads, ['A X"4', '-  "1"'], "A [A]");

test("faulty lines are reported", (t) => {
  t.deepEqual(tokensOf("000100?A\n000200 B", CARD).codes, ["IC1005"]);
  t.deepEqual(tokensOf("-  A", FREE).codes, ["IC1006"]);
  t.deepEqual(tokensOf('A "b\n-  c"', FREE).codes, ["IC1007"]);
});

test("a word on a continuation line has its own place", (t) => {
  t.like(tokensOf('A "b\n-   "c" DD').tokens[2].origin, { line: 2, column: 9, length: 2 });
});

test("area A moves with a free file's indentation, and a tab ends it", (t) => {
  const areas = (source: string): boolean[] =>
    tokensOf(source, FREE).tokens.map(({ inAreaA }) => inAreaA);
  t.deepEqual(areas("A B\n   C\n    E\n\tF"), [true, false, true, false, false]);
  t.deepEqual(areas("        A\n            B"), [true, false]);
});

test("comment entries become comments, up to the next word in area A", (t) => {
  const { text, tokens } = tokensOf(
    "PROGRAM-ID. P. AUTHOR. O'Neil\n    COPY X. DATA DIVISION.\nREMARKS. ?\nDATA DIVISION.\nREMARKS.",
  );
  t.is(text, "PROGRAM-ID . P . DATA DIVISION . REMARKS .");
  t.deepEqual(tokens[4].comments, [" AUTHOR. O'Neil", " COPY X. DATA DIVISION.", " REMARKS. ?"]);
});

test(
  "an entry outside area A ends at the next division",
  reads,
  ["PROGRAM-ID. P.", "    AUTHOR. Me", "    and you", "    DATA DIVISION."],
  "PROGRAM-ID . P . DATA DIVISION .",
);

test("comments go to the next token, inline ones to the first of their line", (t) => {
  const { tokens, trailingComments } = tokensOf('* one\nA "*>" *> two\n*> three\nB\n/ four');
  t.deepEqual(
    tokens.map(({ comments }) => comments),
    [[" one", " two"], undefined, [" three"]],
  );
  t.deepEqual(trailingComments, [" four"]);
});
