import { join } from "node:path";
import test from "ava";
import { scratchFolder } from "../../testing/cobol.js";
import { inEncodingOf, loosened, narrowed } from "./captured.js";
import { differences } from "./differences.js";
import { documentOf } from "./documents.js";
import { formatKeyedText, parseKeyedText, readKeyedFile, writeKeyedFile } from "./keyed-text.js";
import { applyMasks, maskShape } from "./masks.js";

const read = (name: string, text: string) => documentOf(name, Buffer.from(text, "latin1"));

function compare(name: string, expected: string, actual: string, ...masks: object[]) {
  const checked = masks.map((mask) => maskShape({ in: name, ...mask }, "mask"));
  const [first, second] = [expected, actual].map((it) => applyMasks(read(name, it), checked));
  return differences(first, second);
}

test("an inserted line is one difference, not one for each line after it", (t) => {
  t.deepEqual(compare("stdout", "a\nb\nc\n", "a\nx\nb\nc\n"), ["line 2: not expected", "  + x"]);
});

test("differences that cannot be seen are made visible", (t) => {
  t.deepEqual(compare("stdout", "a\n", "a \n").slice(1, 3), ["  - a", "  + a·"]);
  t.is(compare("stdout", "a\n", "a\x1b[2J\r\n")[2], "  + a\\x1b[2J\\r");
  t.deepEqual(compare("stdout", "a\n", "a"), [
    "end: not expected",
    "  + (no line feed at the end)",
  ]);
  t.notDeepEqual(compare("stdout", "", "\n"), []);
});

test("a mask hides what it covers and nothing else", (t) => {
  t.deepEqual(compare("stdout", "took 9 s\n", "took 10 s\n", { pattern: "\\d+" }), []);
  t.not(compare("stdout", "took 9 s\n", "took  s\n", { pattern: "\\d*" }).length, 0);
  const columns = { line: 1, columns: [2, 3] };
  t.deepEqual(compare("stdout", "a12b\nc\n", "a34b\nc\n", columns), []);
  t.is(compare("stdout", "a12b\n", "a12c\n", columns)[0], "line 1, column 4:");
  t.is(compare("stdout", "a\nb1\n", "a\nb2\n", columns)[0], "line 2, column 2:");
});

test("a screen's row can be masked even where one side is blank", (t) => {
  const screens = (row: string) =>
    `== accept 1, cursor at line 1 column 1\n01|MENU\n${row}== end\n`;
  t.deepEqual(compare("screens", screens("24|12:00\n"), screens(""), { line: 24 }), []);
  t.deepEqual(
    compare("screens", screens("24|  12\n"), screens(""), { columns: [3, 4], line: 24 }),
    [],
  );
  t.is(
    compare("screens", screens("24|X 12\n"), screens(""), { columns: [3, 4], line: 24 }).length,
    4,
  );
});

test("a captured screen needs no row numbers, cursor or companions", (t) => {
  const captured = loosened(read("screens", "== accept 2\r\n\r\nTOTAL  \r\n"));
  const actual = (row: number) =>
    loosened(
      read("screens", `== accept 1\n01|A\n== accept 2, cursor at line 1 column 1\n0${row}|TOTAL\n`),
    );
  t.deepEqual(differences(captured, narrowed(actual(2), captured)), []);
  t.regex(differences(captured, narrowed(actual(3), captured))[0], /^accept 2, row 2/);
});

test("a keyed file's text makes the same file again, deleted records and all bytes included", (t) => {
  const attributes = { version: 1, organization: "relative", least: 1, most: 256, keys: [] };
  const data = String.fromCharCode(...Array(256).keys());
  const lines = [
    { lead: "3", data },
    { lead: "70000 deleted", data: "|" },
  ];
  const text = { attributes: JSON.stringify(attributes), lines };
  const path = join(scratchFolder(), "a.isam");
  writeKeyedFile(path, parseKeyedText(formatKeyedText(text), "a"), "a");
  t.deepEqual(readKeyedFile(path), text);
  const twice = { ...text, lines: [lines[0], lines[0]] };
  t.throws(() => writeKeyedFile(`${path}2`, twice, "a"), { message: /^a:3: an earlier record/ });
});

test("a capture that was saved as Unicode is read as the program's bytes", (t) => {
  const actual = Buffer.from("café", "latin1");
  for (const saved of [actual, Buffer.from("café"), Buffer.from("\ufeffcafé", "utf16le")]) {
    t.deepEqual(inEncodingOf(actual, saved, "stdout"), actual);
  }
});
