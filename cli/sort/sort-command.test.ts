import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "ava";
import { icts, scratchFolder } from "../../testing/cobol.js";
import { sortCommand, type SortCommandOptions } from "./sort-command.js";

type Files = Record<string, string | Buffer>;

/** Runs the command in a scratch directory, and returns every file that is there afterwards. */
function run(files: Files, operands = ["job"], options: SortCommandOptions = { quiet: true }) {
  const home = process.cwd();
  const directory = mkdtempSync(join(tmpdir(), "sort-"));
  try {
    process.chdir(directory);
    for (const [name, content] of Object.entries(files)) writeFileSync(name, content, "latin1");
    let printed = "";
    const exitCode = sortCommand(operands, options, (text) => (printed += text));
    const after = readdirSync(".").map((name) => [name, readFileSync(name, "latin1")]);
    return { exitCode, printed, files: Object.fromEntries(after) as Record<string, string> };
  } finally {
    process.chdir(home);
    rmSync(directory, { recursive: true });
  }
}

const LINES = "DATA SENS UPTO 40";
const jobFor = (format: string, body: string) =>
  `INPUT FILE IS 'in', RECS ARE ${format} CHARS.\nOUTPUT FILE IS 'out'.\n${body}\nEND.\n`;

// prettier-ignore
const RESULTS: [title: string, format: string, body: string, input: string, output: string][] = [
  ["the whole record is the default key", LINES, "SORT.", "b\nab\na\n", "a\nab\nb\n"],
  ["an empty file gives an empty file", LINES, "SORT.", "", ""],
  ["a last line gets its delimiter", LINES, "SORT.", "b\na", "a\nb\n"],
  ["each record keeps its delimiter", LINES, "SORT.", "d\0c\fb\r\na\r", "a\rb\r\nc\fd\0"],
  ["other delimiters replace the usual", "DATA SENS DELIMITED BY ';/' UPTO 9", "SORT.", "b\nx;a/", "a/b\nx;"],
  ["variable records keep their headers", "VARIABLE UPTO 9", "SORT.", "\0\x02bb\0\x01a\0\0", "\0\0\0\x01a\0\x02bb"],
  ["keys rank in order", "2", "KEY 2/2 DESCENDING. KEY 1/1. SORT.", "b1a1c2", "c2a1b1"],
  ["a key is taken after input massage", "2", "KEY 1/1. REFORMAT 2/2, 1/1. SORT.", "a2b1", "1b2a"],
  ["a tag sort drops input massage", "2", "KEY 1/1. REFORMAT 2/2. STABLE TAG SORT.", "a2b1", "b1a2"],
  ["a decimal key has a trailing overpunch", "2", "KEY 1/2 TYPE IS DECIMAL. SORT.", "0A1}0J 2", "1}0J0A 2"],
  ["leading overpunch", "2", "KEY 1/2 TYPE IS DECIMAL WITH LEADING OVERPUNCH. SORT.", "A0}5J0", "J0}5A0"],
  ["separate signs", "2", "KEY 1/2 TYPE IS DECIMAL TRAILING SIGN. SORT.", "1+1-2-", "2-1-1+"],
  ["packed keys", "1", "KEY 1/1 TYPE IS PACKED DESCENDING. SORT.", "\x1d\x2c\x1f", "\x2c\x1f\x1d"],
  ["listed characters come first", "1", "TABLE T IS 'z', 'a'-'b'. KEY 1/1 COLLATED BY T. SORT.", "b1az", "zab1"],
  ["UNMENTIONED is one value", "1", "TABLE T IS UNMENTIONED, '0':'9'. KEY 1/1 COLLATED BY T. SORT.", "2z1a", "za21"],
  ["a table alters an earlier one", "2", "TABLE A FROM ASCII IS 'x'=49. TABLE 2B FROM A IS 'y'=50. COPY. TRANSLATE 1/2 USING 2B.", "xy", "12"],
  ["EBCDIC is translated", "2", "TRANSLATE 1/LAST USING EBCDIC_TO_ASCII. COPY.", "\xc1\xf1", "A1"],
  ["REPLACE takes the first", "4", "REPLACE 'a' IN 2/4 WITH 'xy'. COPY.", "aaba", "axyba"],
  ["REPLACE ANY passes once", "5", "REPLACE ANY 'ab' IN 1/4 WITH ''. COPY.", "aabbb", "abb"],
  ["REPLACE ALL rescans its field", "6", "REPLACE ALL 'ab' IN 1/5 WITH ''. COPY.", "aaabbb", "ab"],
  ["INSERT in its three places", "3", "INSERT '' IN 2/2. INSERT '<' BEFORE 1. INSERT '<12>' AFTER LAST. COPY.", "abc", "<ac\n"],
  ["RECORDCOUNT counts what is read", "1", "IF 1/1='a' THEN SKIP. INSERT RECORDCOUNT BEFORE 1. COPY.", "ab", "00000002b"],
  ["RECORDCOUNT counts what is written", "1", "COPY. IF RECORDCOUNT=1 THEN SKIP. INSERT RECORDCOUNT BEFORE 1.", "ab", "00000001b"],
  ["a tag is a file and an address", "2", "INSERT TAG IN 1/2. COPY.", "aabb", "\0\0\0\0\0\0\0\0\0\0\0\x02"],
  ["lengths in AOS's four digits stay so", "VARIABLE UPTO 9", "SORT.", "0006bb0005a0004", "00040005a0006bb"],
  ["PAD leaves records variable", "VARIABLE UPTO 3", "COPY. PAD TO 3 CHARS WITH 42.", "\0\x01a", "\0\x03a**"],
  ["COMPRESS fills with nulls", "4", "TABLE T FROM ASCII IS '-'=0. COMPRESS 1/3 RIGHT USING T. COPY.", "a-b-", "\0ab-"],
  ["STOP drops its record", "1", "IF RECORDCOUNT > 2 THEN STOP. SORT.", "cba", "bc"],
  ["STOP on output", "1", "SORT. IF 1/1 => 'c' THEN STOP.", "dcba", "ab"],
  ["AND binds before OR", "2", "IF 'a'=1/1 OR 'b'=1/1 AND 2/2='1' THEN SKIP. COPY.", "a0b0b1", "b0"],
  ["parentheses bind first", "2", "IF ('a'=1/1 OR 'b'=1/1) AND 2/2='1' THEN SKIP. COPY.", "a0b0b1", "a0b0"],
  ["comparisons pad with spaces", "2", "IF 1/2 = 'a' THEN SKIP. IF 1/1 =< 2/2 THEN SKIP. COPY.", "a abba", "ba"],
  ["floating comparisons", "3", "IF 'bc' :=: 1/LAST THEN SKIP. IF 1/1 :<>: 'xy' THEN INSERT '?' IN 1/1. COPY.", "abcacbxxx", "?cbxxx"],
];

for (const [title, format, body, input, output] of RESULTS) {
  test(title, (t) => {
    const { printed, files } = run({ job: jobFor(format, body), in: input });
    t.deepEqual([printed, files.out], ["", output]);
  });
}

// prettier-ignore
const MISTAKES: [body: string, input: string, place: string, code: number][] = [
  ["SORT. ;", "", "3:7", 8001],
  ["INSERT 'a BEFORE 1.\nCOPY.", "", "3:8", 8002],
  ["INSERT '<400>' BEFORE 1. COPY.", "", "3:8", 8003],
  ["KEY 1/2\nSORT.", "", "3:7", 8005],
  ["KEY 1/2.", "", "4:1", 8102],
  ["SORT. COPY.", "", "3:7", 8103],
  ["SORT. KEY 1/1.", "", "3:7", 8104],
  ["OUTPUT FILE IS 'x'. SORT.", "", "3:16", 8106],
  ["MERGE.", "", "3:1", 8107],
  ["KEY 5/2. SORT.", "", "3:5", 8108],
  ["KEY 0/2. SORT.", "", "3:5", 8109],
  ["TABLE T IS 256. SORT.", "", "3:12", 8109],
  ["PAD TO 9 CHARS WITH 'ab'. COPY.", "", "3:21", 8110],
  ["REPLACE '' IN 1/2 WITH 'a'. COPY.", "", "3:9", 8111],
  ["KEY 1/1 COLLATED BY T. SORT.", "", "3:21", 8112],
  ["TABLE T IS 'a'-'z', 'q'. SORT.", "", "3:21", 8114],
  ["TABLE T FROM 'in'. SORT.", "abc", "3:14", 8115],
  ["KEY 1/LAST TYPE IS BINARY. SORT.", "", "3:5", 8116],
  ["REPLACE ALL 'a' IN 1/2 WITH 'aa'. COPY.", "", "3:29", 8118],
  ["IF 1/1='a' THEN SKIP 'out'. COPY.", "", "3:22", 8127],
  ["INPUT FILE IS 'none'. COPY.", "", "3:15", 8201],
  ["IF 1/1='a' THEN SKIP 'in'. COPY.", "", "3:22", 8203],
  ["COPY.", `${"x".repeat(41)}\n`, "1:15", 8204],
  ["COPY. PAD TO 2 CHARS WITH 32.", "a\nabc\n", "3:14", 8204],
  ["REPLACE ALL 'ab' IN 1/LAST WITH 'bbaa'. COPY.", "aabb\n", "3:33", 8204],
  ["INPUT FILE IS 'in', RECORDS ARE 2 CHARS. COPY.", "ab\n", "3:15", 8205],
  ["KEY 1/3. IF 1/1='a' THEN SKIP 'new'. SORT.", "abc\nb\n", "3:5", 8206],
  ["COPY. REFORMAT 1/9.", "abc\n", "3:16", 8206],
  ["INPUT FILE IS 'in'. MERGE.", "b\na\n", "1:15", 8207],
];

for (const [body, input, place, code] of MISTAKES) {
  test(`IC${code} changes no file: ${body.replace("\n", " ")}`, (t) => {
    const before = { job: jobFor(LINES, body), in: input, out: "precious" };
    const { exitCode, printed, files } = run(before);
    t.deepEqual(printed.match(/^job:\S+ error \w+/gm), [`job:${place}: error IC${code}`]);
    t.deepEqual([exitCode, files], [1, before]);
  });
}

test("shows each mistake with its line, a marker and a hint", (t) => {
  const { printed } = run({ job: jobFor(LINES, "KEY 1/2 DECSENDING.\nSORT.\nPAD 9.") });
  t.deepEqual(printed.split("\n").slice(1, 5), [
    "  3 | KEY 1/2 DECSENDING.",
    "    |         ^^^^^^^^^^",
    "  hint: Did you mean DESCENDING?",
    "job:5:5: error IC8004: expected TO, but found 9",
  ]);
});

test("a merge keeps equal keys in the order of its files, with or without massage", (t) => {
  const merge = (massage: string) =>
    run({
      job: `INPUT FILE IS 'a'. INPUT FILE IS 'b'. OUTPUT FILE IS 'a'. KEY 1/1. ${massage} MERGE. END.`,
      a: "1a\n3a\n",
      b: "1b\n2b\n",
    }).files.a;
  t.is(merge(""), "1a\n1b\n2b\n3a\n");
  t.is(merge("IF RECORDCOUNT = 3 THEN SKIP."), "1a\n2b\n3a\n");
});

test("skip files take records as massaged so far, from any number of statements", (t) => {
  const body = "IF 1/1='a' THEN SKIP 's'. INSERT '+' BEFORE 1. COPY. IF 2/2='b' THEN SKIP './s'.";
  const { files } = run({ job: jobFor(LINES, body), in: "a\nb\nc\n" });
  t.like(files, { s: "a\n+b\n", out: "+c\n" });
});

test("mixed inputs make variable records, unless the output says otherwise", (t) => {
  const copy = (clause: string) =>
    run({
      job: `INPUT FILE 'a', RECS 1 CHAR. INPUT FILE 'b', RECS 2 CHARS. OUTPUT FILE 'c' ${clause}. COPY. END.`,
      a: "x",
      b: "yz",
    }).files.c;
  t.is(copy(""), "0005x0006yz");
  t.is(copy("RECORDS ARE VARIABLE UPTO 10000 CHARS"), "\0\x01x\0\x02yz");
  t.is(copy("RECORDS ARE 3 CHARS"), "x  yz ");
  t.is(copy("RECORDS ARE DATA SENS UPTO 3 CHARS"), "x\nyz\n");
});

test("warns of output that could not be read back", (t) => {
  t.regex(run({ job: jobFor(LINES, "COPY. REFORMAT 1/1."), in: "a\n" }).printed, /warning IC8211/);
  const cut = run({ job: jobFor(LINES, "COPY. REFORMAT 2/LAST, 1/1."), in: "ab\ncd\r\n" });
  t.regex(cut.printed, /warning IC8218: record 1 /);
  t.is(cut.files.out, "b\nd\r\n");
  const damaged = run({ job: jobFor("VARIABLE UPTO 9", "COPY."), in: "0005a00x5b" });
  t.regex(damaged.printed, /error IC8219: record 2 /);
  const uneven = jobFor("1", "COPY. REPLACE 'b' IN 1/1 WITH 'bb'.");
  t.regex(run({ job: uneven, in: "ab" }).printed, /warning IC8210/);
});

test("sorts more than its memory, and counts what it did", (t) => {
  const lines = Array.from({ length: 60_000 }, (_, index) => `${(index * 7919) % 60_000}\n`);
  const job = jobFor(LINES, "WORK FILE IS 'work'. IF RECORDCOUNT = 1 THEN SKIP. SORT.");
  const { printed, files } = run({ job, in: lines.join("") }, ["job"], { memory: 0.5 });
  t.true(files.out === lines.slice(1).sort().join(""));
  t.deepEqual(Object.keys(files), ["in", "job", "out", "work"]);
  t.regex(printed, /INPUT RECORDS +60000\n.*LENGTH +2\n.*LENGTH +6\n.*SKIPPED RECORDS +1\n/);
  t.regex(printed, /OUTPUT RUNS +[2-9]\n[^]*RECORDS OUTPUT +59999\n/);
});

test("takes files from the command line, or from a macro's first line", (t) => {
  const data = { a: "2\n", b: "1\n" };
  t.is(run(data, ["into", "c", "from", "A", "B"]).files.c, "1\n2\n");
  const job = "INPUT FILE IS 'a'. COPY. END.";
  t.is(run({ ...data, job }, ["job", "INTO", "c", "FROM", "b"]).files.c, "1\n2\n");
  const macro = run({ ...data, job: `FILTER/C/S INTO c\n${job}\n)` }, ["job"], {});
  t.deepEqual([macro.printed, macro.files.c], ["", "2\n"]);
  t.throws(() => run(data, ["job", "FROM", "a"]), { message: /^usage/ });
});

test("--check runs nothing, and --list takes the statistics", (t) => {
  const before = { job: jobFor(LINES, "SORT."), in: "a\n" };
  t.deepEqual(run(before, ["job"], { check: true }).files, before);
  const { printed, files } = run({ ...before, log: "old\n" }, ["job"], { list: "log" });
  t.is(printed, "");
  t.regex(files.log, /^old\nINPUT FILE[^]*RECORDS OUTPUT +1\n/);
});

test("reads a command file in UTF-16, lower case and CRLF", (t) => {
  const text = `\ufeff${jobFor(LINES, "SORT.").toLowerCase().replaceAll("\n", "\r\n")}`;
  t.is(run({ job: Buffer.from(text, "utf16le"), in: "b\na\n" }).files.out, "a\nb\n");
});

test("checks INFOS declarations", (t) => {
  const codes = (path: string, output: string, options: SortCommandOptions = { check: true }) => {
    const input = `INPUT INFOS INDEX IS 'a', ${path} RECORDS ARE VARIABLE UPTO 9 CHARS.`;
    const job = `${input} OUTPUT INFOS ${output}. KEY 1/2. COPY. END.`;
    return run({ job }, ["job"], options).printed.match(/IC\d+/g)?.join() ?? "";
  };
  const everything =
    "PATH IS DOWN, 'k'+, -'b', HEADER, 'c'-, 'd'+:'e', *, IGNORE LOGICAL DELETES, " +
    "KEY PADDED TO 4 CHARS WITH '-', PARTIAL RECORD TRIMMED, RECORD,";
  const index = "INDEX IS 'b', RECORD IS 1/LAST, PARTIAL RECORD IS 1/2, TRIM 32 FROM KEYS";
  t.is(codes(everything, `${index}, PATH IS DOWN, 'x', *`), "");
  t.is(codes("PATH IS DOWN, KEY, *, KEY, IGNORE LOGICAL DELETES", index), "IC8120,IC8121");
  t.is(
    codes("PATH IS 'z':'a',", "INVERSION IS 'b', RECORD IS 1/2, PATH IS 'x'"),
    "IC8122,IC8124,IC8123",
  );
  t.is(codes("", index, {}), "IC8202");
});

test("the built command reads standard input, prints to @LPT and reports on stderr", (t) => {
  const folder = scratchFolder({
    job: "INPUT FILE IS '@INPUT'. OUTPUT FILE IS '@LPT'. SORT. END.",
  });
  const { stdout, stderr, status } = icts(folder, ["sort", "-O", "job"], { input: "b\na\n" });
  t.deepEqual([stdout, status], ["a\nb\n", 0]);
  t.regex(stderr, /RECORDS OUTPUT +2\n/);
  t.is(icts(folder, ["sort", "--memory", "lots", "job"]).status, 4);
});
