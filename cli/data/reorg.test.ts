import { appendFileSync, chmodSync, mkdirSync, statSync } from "node:fs";
import test from "ava";
import { KeyedRecords, numberKey } from "../../runtime/files/keyed/keyed-records.js";
import { fileStores } from "../../runtime/store/file-stores.js";
import { icts } from "../../testing/cobol.js";
import {
  data,
  enterFolder,
  folderContents,
  must,
  recordsOf,
  textOf,
} from "../../testing/utilities.js";
import { holdFile } from "./files/held-file.js";
import { openOutput } from "./files/record-files.js";

function change(name: string, action: (records: KeyedRecords) => void): void {
  const store = fileStores.open(`${name}.isam`);
  action(new KeyedRecords(store));
  store.close();
}

/** In key order, with every byte value somewhere, and enough to pass the readers' buffers. */
const BINARY = Array.from({ length: 3000 }, (_, index) => {
  const rest = Array.from({ length: 95 }, (_, at) => (index * 7 + at * at) % 256);
  return String(index).padStart(5, "0") + String.fromCharCode(...rest);
});
const VARYING = BINARY.map((record, index) => record.slice(0, 5 + (index % 96)));
const LINES = VARYING.map((record) => record.replace(/[\0\n\f\r]/g, " "));
const withLength = (record: string) => `\0${String.fromCharCode(record.length)}${record}`;
const withDigits = (record: string) => String(record.length + 4).padStart(4, "0") + record;

const UNLOADS = {
  "s:100": BINARY.join(""),
  v: VARYING.map(withLength).join(""),
  va: VARYING.map(withDigits).join(""),
  l: `${LINES.join("\n")}\n`,
};

for (const [type, bytes] of Object.entries(UNLOADS)) {
  const sizes = type === "s:100" ? ["100"] : type === "l" ? ["100", "5:100"] : ["5:100"];
  const targets = sizes.flatMap((size) => [`i:${size} -K 1:5 -K 4:2:d`, `r:${size}`]);
  test(`a ${type} unload is the same after each load and unload`, (t) => {
    for (const target of targets) {
      enterFolder({ first: bytes });
      must(`reorg -I ${type} -O ${target} first loaded`);
      must(`reorg -O ${type} loaded second`);
      must(`reorg -I ${type} -L loaded second again`);
      must(`reorg -O ${type} again third`);
      t.true(textOf("second") === bytes && textOf("third") === bytes, target);
    }
    must(`reorg -I ${type} -O v first variable`);
    must(`reorg -I v -O ${type} variable back`);
    t.true(textOf("back") === bytes);
  });
}

// prettier-ignore
const CONVERSIONS: [title: string, switches: string, input: string, output: string][] = [
  ["every line end counts, and empty lines go", "-I l", "a\r\n\nb\rc\fd\0e", "a\nb\nc\nd\ne\n"],
  ["z keeps empty lines", "-I z", "a\r\n\r\nb\n", "a\n\nb\n"],
  ["short records get nulls", "-I l -O s:3", "a\n", "a\0\0"],
  ["or spaces", "-I l -O s:3 --spaces", "a\n", "a  "],
  ["the input's size is the output's", "-I l:2 -O s", "a\nb  \n", "a\0b "],
  ["a line leaves off the nulls that pad it", "-I s:3 -O l", "a\0\0b  ", "a\nb  \n"],
  ["-B and -N take a part", "-I s:1 -B 2 -N 2", "abcd", "bc"],
  ["-N stops before a broken end", "-I s:2 -N 1", "abc", "ab"],
  ["fields are slices and texts", "-I s:4 -F 3:2 -F -:2 -F '1:':1 -F \\101:1 -F 1:1", "abcd", "cd--1:Aa"],
  ["a field beyond a line's end is spaces in a line", "-I l -F 1:3 -F |:1", "a\n", "a  |\n"],
  ["a field may break lines", "-I l -F 1:1 -F \\012:1 -F 2:1", "ab\n", "a\nb\n"],
  ["switches run together", "-qeIs:1 -Ov", "a", "\0\x01a"],
];

for (const [title, switches, input, output] of CONVERSIONS) {
  test(title, (t) => {
    enterFolder({ in: input });
    must(`reorg ${switches} in out`);
    t.is(textOf("out"), output);
  });
}

test("a sequential output is added to, and keeps its permissions", (t) => {
  enterFolder({ in: "b\n", out: "a" });
  chmodSync("out", 0o640);
  must("reorg -I l in out");
  t.deepEqual([textOf("out"), statSync("out").mode & 0o777], ["a\nb\n", 0o640]);
});

test("cutting is told, and is an error unless it was asked for", (t) => {
  enterFolder({ in: "a  \nbcd\n" });
  const warning = "warning: 1 record was cut to 2 bytes, starting with record 2\n";
  t.like(data("reorg -I l -O s:2 in out"), { exitCode: 0, errors: warning });
  must("create -S 2 -K 1:1 keyed");
  t.like(data("reorg -I l in keyed"), { exitCode: 1, errors: warning });
});

test("records with taken keys are named and left out, unless -m replaces them", (t) => {
  enterFolder({ old: "1ax2bx", new: "1cx3by4dx" });
  must("reorg -I s:3 -K 1:1 -K 3:1:d -K 2:1 old file");
  const { exitCode, errors } = data("reorg -I s:3 new file");
  t.is(exitCode, 1);
  t.regex(errors, /^record 1 of new .* primary key .*\nrecord 2 of new .* alternate key .*\n$/);
  t.deepEqual(recordsOf("file"), ["1ax", "2bx", "4dx"]);
  must("reorg -I s:3 -m -N 1 new file");
  t.deepEqual(recordsOf("file", 2), ["2bx", "4dx", "1cx"]);
  must("reorg -S a2 -O s file ordered");
  t.is(textOf("ordered"), "2bx4dx1cx");
});

test("a merge that an alternate key refuses keeps the old record", (t) => {
  enterFolder({ old: "1a2b", new: "1b" });
  must("reorg -I s:2 -K 1:1 -K 2:1 old file");
  t.is(data("reorg -m -I s:2 new file").exitCode, 1);
  t.deepEqual(recordsOf("file"), ["1a", "2b"]);
});

test("deleted records are dropped, kept or undeleted, and numbers kept or changed", (t) => {
  enterFolder({ in: "abc" });
  must("reorg -I s:1 -O r -R 5 in file");
  change("file", (records) => records.delete(numberKey(6)));
  for (const switches of ["-q", "-k", "-u", "-R 1"]) must(`reorg ${switches} file ${switches[1]}`);
  t.deepEqual(recordsOf("q"), ["5 a", "7 c"]);
  t.deepEqual(recordsOf("k"), ["5 a", "6 -b", "7 c"]);
  t.deepEqual(recordsOf("u"), ["5 a", "6 b", "7 c"]);
  t.deepEqual(recordsOf("R"), ["1 a", "2 c"]);
  t.regex(must("reorg -O s file flat"), /has gaps in its record numbers/);
});

// prettier-ignore
const REFUSALS: [command: string, exitCode: number, message: RegExp][] = [
  ["reorg -I s:3 in file", 1, /record 2 of in has only 1 of its 3 bytes/],
  ["reorg -I v -O l in out", 1, /record 1 of in has only 2 of its/],
  ["reorg -I va -O l in out", 1, /does not start with a length/],
  ["reorg -I s:4 -O l in out", 1, /record 1 of in holds a byte that would end its line/],
  ["reorg -I s:2 -O s:3 in odd", 1, /odd exists, and is not made of 3-byte records/],
  ["reorg -I s:2 -K 2:1 in file", 1, /file.isam exists, and has another set of keys/],
  ["reorg -I s:2 -O r in file", 1, /file.isam is indexed, not relative/],
  ["reorg -I s:2 in nowhere/out", 1, /nowhere\/out: no such file or folder/],
  ["reorg -S a1 file out", 1, /has no alternate key 1/],
  ["reorg in out", 1, /in.isam: no such file. in itself is not an indexed/],
  ["reorg old out", 1, /old.xd is in ICOBOL's own/],
  ["reorg file file.isam", 4, /both the input and the output/],
  ["reorg -I s:2 in ./in", 4, /both the input and the output/],
  ["reorg -I s in out", 4, /needs the record size/],
  ["reorg -I l -O s in out", 4, /no one size/],
  ["reorg -I s:2 -O i in out", 4, /needs its keys/],
  ["reorg -I s:2 -K 2:2 in out", 4, /ends beyond a record of 2 bytes/],
  ["reorg -I s:2 -K 1:1:d in out", 4, /primary one/],
  ["reorg -I c in out", 4, /C-ISAM/],
  ["reorg -ku file out", 4, /-k cannot be used with -u/],
  ["reorg -F 12HH:1 file out", 4, /"12HH" should be a number/],
  ["reorg -x file", 4, /-x is not a switch/],
  ["reorg file -B", 4, /-B needs number/],
  ["create -S 3 -K 1:1 file", 1, /file.isam exists already/],
  ["create -L file -S 3 other", 4, /-L cannot be used with -S/],
  ["create -L odd.fa other", 1, /not an attribute file/],
  ["create -T r -S 3 -K 1:1 other", 4, /has no keys/],
];

test("what is refused changes nothing", (t) => {
  enterFolder({
    in: "a\nbc",
    odd: "abcd",
    "old.xd": "?",
    "odd.fa": '{"version":1,"organization":"indexed"}',
  });
  must("create -S 3 -K 1:1 file");
  const before = folderContents();
  for (const [command, exitCode, message] of REFUSALS) {
    const result = data(command);
    t.is(result.exitCode, exitCode, command);
    t.regex(result.errors, message);
    t.deepEqual(folderContents(), before, command);
  }
});

test("a file that is in use can be read, but is not replaced", (t) => {
  enterFolder({
    in: "ab",
    flat: "x",
    job: "INPUT FILE IS 'in'. OUTPUT FILE IS 'flat'. COPY. END.",
  });
  must("reorg -I s:1 -K 1:1 in file");
  const [store, flat] = [fileStores.open("file.isam"), holdFile("flat", false)];
  for (const command of [
    "reorg -m -I s:1 in file",
    "reorg -e -O s file out",
    "reorg -I s:1 in flat",
    "sort -K 1:1 -I s:1 in -O s flat",
    "pack file",
    "fixup -r file",
  ]) {
    t.like(data(command), { exitCode: 1, output: "" }, command);
  }
  t.regex(icts(".", ["sort", "job"]).stderr, /cannot write flat: another user has the file open/);
  must("reorg -O s file out");
  store.close();
  flat.close();
  t.deepEqual([textOf("out"), textOf("flat")], ["ab", "x"]);
});

test("a file that someone writes without a lock is kept", (t) => {
  enterFolder({ out: "a\n" });
  const output = openOutput("out", { type: "line", existing: "add" });
  appendFileSync("out", "b\n");
  t.throws(() => output.commit(), { message: /written by someone else/ });
  output.close();
  t.deepEqual(folderContents(), { out: "a\nb\n" });
});

test("create takes every option of a key, and attribute files carry them", (t) => {
  enterFolder();
  mkdirSync("saved");
  const keys = "-K 1:2:r -K 9:1:d:o=3:2 -K 3:1:u:s=\\040:p=7:2 -K 4:1:s:a=6 -K 5:1:s=*";
  must(`create -S 20:30 -C p:on -C b:on -R 9 ${keys} one`);
  must("create -F saved one");
  must("create -L saved/one.fa two");
  t.deepEqual(must("stat -N s two").split("\n").slice(1, -1), [
    "  indexed, records of 20 to 30 bytes, physical DELETE",
    "  primary key: -K 1:2:r",
    "  alternate key a1: -K 3:1:u:s=SPACE:p=7:2",
    "  alternate key a2: -K 4:1:s=LOW-VALUE:a=6",
    "  alternate key a3: -K 5:1:s=052",
    "  alternate key a4: -K 9:1:d:o=3:2",
  ]);
  must("create -V 6 -S 2 -K 1:1 -K 2:1 old");
  t.regex(must("stat old"), /-K 2:1:d/);
});

test("each utility has help, an audit log and a variable of its own", (t) => {
  enterFolder({ in: "aa" });
  t.like(data("reorg -h"), { exitCode: 7, errors: "" });
  process.env.ICREORG = "-I s:1 -K 1:1";
  const quiet = data("reorg -aq in file");
  delete process.env.ICREORG;
  t.is(quiet.output, "");
  const said = "2 records read from in\n1 record written to file.isam\n";
  const first = `With ICREORG: -I s:1 -K 1:1 -aq in file\n${quiet.errors}${said}`;
  t.is(textOf("icreorg.lg"), first);
  const second = must("reorg -a:b -O s file out");
  t.deepEqual([textOf("icreorg.lgb"), textOf("icreorg.lg")], [first, second]);
  t.is(data("stat -A nowhere/log").exitCode, 6);
});
