import test from "ava";
import type { Origin } from "../source/origin.js";
import { error } from "./diagnostic.js";
import { formatDiagnostic } from "./format.js";

function originOf(word: string, line: string, path = "pay.cob"): Origin {
  const file = { path, lines: [line] };
  return { file, line: 1, column: line.indexOf(word) + 1, length: word.length };
}

function linesFor(origin: Origin, hint?: string): string[] {
  return formatDiagnostic({ ...error(1234, "it is wrong", hint), origin }).split("\n");
}

test("place, line, marker, hint and COPY chain", (t) => {
  const copiedBy = { origin: originOf("COPY", " COPY A."), replaces: true };
  t.deepEqual(linesFor({ ...originOf("TOTL", "\tADD\t1 TOTL.", "a.cpy"), copiedBy }, "Mend it."), [
    "a.cpy:1:8: error IC1234: it is wrong",
    "  1 |     ADD    1 TOTL.",
    "    |              ^^^^",
    "  hint: Mend it.",
    "  copied from pay.cob:1:2, with replacements",
  ]);
});

test("control characters do not reach the terminal", (t) => {
  t.deepEqual(linesFor(originOf("X", "\x1b[2J\u202e\x9b X")).slice(1), [
    "  1 | \ufffd[2J\ufffd\ufffd X",
    "    |        ^",
  ]);
});

test("a long line is trimmed around the marker", (t) => {
  const [, line, marker] = linesFor(originOf("HERE", `${"a".repeat(999)}HERE${"b".repeat(999)}`));
  t.regex(line, /^ {2}1 \| \.{3}a{40}HEREb{76}\.{3}$/);
  t.is(marker.indexOf("^^^^"), line.indexOf("HERE"));
});

test("a file with no text gets the first line alone", (t) => {
  t.deepEqual(linesFor(originOf("", "")), ["pay.cob:1:1: error IC1234: it is wrong"]);
});

test("a message that quotes a huge word keeps its two ends", (t) => {
  const problem = error(1234, `${"A".repeat(9999)} is not defined`);
  const [first] = formatDiagnostic({ ...problem, origin: originOf("", "") }).split("\n");
  t.regex(first, /: A{120}\.{3}A{105} is not defined$/);
});
