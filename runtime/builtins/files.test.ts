import { Buffer } from "node:buffer";
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  statfsSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import test from "ava";
import { numberItem, statusOf, textItem, withBuiltins } from "../../testing/builtins.js";
import { scratchFolder } from "../../testing/cobol.js";
import { record } from "../data/declarations.js";
import { text } from "../data/layouts.js";
import { readLinks } from "../environment/links.js";
import { indexedFile, recordKey, sequentialFile } from "../files/index.js";
import { registerPrograms } from "../program/call.js";
import { program } from "../program/program.js";
import type { ProgramSettings } from "../settings.js";

function inFolder(
  files: Record<string, string>,
  body: (folder: string) => void,
  settings?: Partial<ProgramSettings>,
) {
  const home = process.cwd();
  process.chdir(scratchFolder(files));
  try {
    withBuiltins(() => body(process.cwd()), settings);
  } finally {
    process.chdir(home);
    delete process.env.ICDATAPATH;
  }
}

const contents = (path: string) => readFileSync(path, "latin1");

/** An indexed file with two records and a deleted one, left open. */
function openParts(assign: string) {
  const part = record({ code: text("XX"), bin: text("XXX"), tag: text("X") });
  const bin = recordKey(part.bin, { duplicates: true });
  const file = indexedFile({
    assign,
    access: "dynamic",
    record: part,
    key: part.code,
    alternateKeys: [bin],
  });
  file.open("output");
  for (const data of ["a", "b", "c"]) {
    part.set(data);
    file.write(part);
  }
  file.close();
  file.open("i-o");
  file.delete();
  return file;
}

test("folders are made, entered and removed", (t) =>
  inFolder({ "Mixed/file": "", plain: "" }, (folder) => {
    const name = textItem(200);
    t.deepEqual([statusOf("IC_CURRENT_DIR", name), name.text().trimEnd()], [0, folder]);
    t.is(statusOf("IC_CURRENT_DIR", textItem(2)), 183);
    t.deepEqual(
      ["NEW ", "new:inner/", "new", "no/where", "a*", " ", "|ls"].map((it) =>
        statusOf("IC_CREATE_DIR", it),
      ),
      [0, 0, 32, 3, 36, 36, 36],
    );
    t.deepEqual(
      ["new", "gone", "plain", "new\\inner"].map((it) => statusOf("IC_REMOVE_DIR", it)),
      [32, 2, 3, 0],
    );
    t.deepEqual(readdirSync("new"), []);
    process.env.ICDATAPATH = "new";
    t.deepEqual(
      ["gone", "plain", "NEW", "^", "Mixed"].map((it) => statusOf("IC_CHANGE_DIR", it)),
      [3, 3, 0, 0, 0],
    );
    t.is(process.cwd(), join(folder, "Mixed"));
    t.is(process.env.ICDATAPATH, join(folder, "new"));
    t.deepEqual([statusOf("IC_CHANGE_DIR", name), process.cwd()], [0, folder]);
  }));

test("IC_DIR_LIST counts and describes what a template matches", (t) =>
  inFolder(
    { "in/a.txt": "12345", "in/bb.txt": "", "in/atxt": "", "in/sub/x": "", list: "old" },
    () => {
      symlinkSync("nowhere", "in/broken.txt");
      utimesSync(
        "in/a.txt",
        new Date(1999, 11, 31, 23, 59, 58),
        new Date(2001, 1, 3, 4, 5, 6, 500),
      );
      chmodSync("in/a.txt", 0o644);
      const count = numberItem("9", 9);
      const list = (...args: (string | number)[]) => [
        statusOf("IC_DIR_LIST", args[0], count, ...args.slice(1)),
        count.toNumber(),
      ];
      t.deepEqual(list("IN:*.TXT"), [0, 2]);
      t.deepEqual(list("in/*t*t"), [0, 3]);
      t.deepEqual(list("in/z*", "list"), [2, 0]);
      t.is(contents("list"), "old");
      t.deepEqual([list("gone/*"), list("*/x"), list("*", "list", 5)[0]], [[3, 0], [36, 0], 13]);
      t.deepEqual(list("in/?.txt", "LIST"), [0, 1]);
      t.is(contents("list"), "01020304050650" + "99123123595800" + "0000000005RW      a.txt\n");
      const stamps = "2001020304050650" + "1999123123595800";
      const entries = [2, 3, 4].map(
        (revision) => list("in/a.txt", "list", revision) && contents("list"),
      );
      t.deepEqual(entries, [
        `${stamps}0000000005RW      a.txt\n`,
        `${stamps}0000000005RW      00000a.txt\n`,
        `${stamps}000000000000000005RW      a.txt\n`,
      ]);
      list("in/sub", "list");
      t.is(contents("list").slice(38), "RW  D E sub\n");
    },
  ));

test("IC_GET_DISK_SPACE picks a unit in which the sizes fit", (t) =>
  inFolder({}, () => {
    const { blocks, bsize } = statfsSync(".");
    const [free, total, unit] = [numberItem("9(18)"), numberItem("9(18)"), numberItem("9(15)")];
    t.is(statusOf("IC_GET_DISK_SPACE", " ", free, total, unit), 0);
    t.deepEqual([total.toNumber(), unit.toNumber()], [blocks * bsize, 1]);
    t.true(free.toNumber() > 0 && free.atMost(total));
    const small = numberItem("9(4)");
    statusOf("IC_GET_DISK_SPACE", "=", free, small, unit);
    t.is(small.toNumber(), Math.floor((blocks * bsize) / unit.toNumber()));
    t.deepEqual([statusOf("IC_GET_DISK_SPACE", ".", small), small.toNumber()], [0, 9999]);
    t.is(statusOf("IC_GET_DISK_SPACE", "gone", free), 2);
  }));

test("IC_MOVE_FILE_DATA obeys each option", (t) =>
  inFolder({ from: "abcdef", "folder/x": "" }, () => {
    const copy = (option: number, ...range: number[]) => {
      writeFileSync("to", "12345678");
      return [statusOf("IC_MOVE_FILE_DATA", option, "FROM", "TO", ...range), contents("to")];
    };
    t.deepEqual(copy(0), [0, "abcdef"]);
    t.deepEqual(copy(1), [0, "abcdef78"]);
    t.deepEqual(copy(3, 2, 1, 1), [0, "12345678bc"]);
    t.deepEqual(copy(4, 2, 0, 1), [0, "\0ab"]);
    t.deepEqual(copy(5, 2, 3, 4), [0, "1234de78"]);
    t.deepEqual(copy(8), [32, "12345678"]);
    t.deepEqual(copy(12), [13, "12345678"]);
    const count = numberItem("99", 50);
    t.deepEqual([statusOf("IC_MOVE_FILE_DATA", 8, "from", "new", count, 2), `${count}`], [0, "4"]);
    t.is(statusOf("IC_MOVE_FILE_DATA", 4, "from", "absent"), 2);
    t.is(statusOf("IC_MOVE_FILE_DATA", 0, "absent", "to"), 2);
    t.is(statusOf("IC_MOVE_FILE_DATA", 0, "folder", "to"), 5);
    t.is(statusOf("IC_MOVE_FILE_DATA", 0, "from", "folder"), 5);
    t.is(statusOf("IC_MOVE_FILE_DATA", 0, "from", "|touch made"), 36);
    t.is(contents("to"), "12345678");
  }));

test("a long file is copied whole, even onto itself", (t) => {
  const long = "0123456789!".repeat(200_000);
  inFolder({ long }, () => {
    statusOf("IC_MOVE_FILE_DATA", 0, "long", "copy");
    statusOf("IC_MOVE_FILE_DATA", 0, "copy", "copy");
    statusOf("IC_MOVE_FILE_DATA", 3, "copy", "copy");
    t.true(contents("copy") === long + long);
  });
});

test("IC_RENAME replaces nothing, and leaves an open file alone", (t) =>
  inFolder({ one: "1", two: "2", "box/x": "" }, () => {
    const targets = ["two", "gone/one", "a?", "BOX:THREE", "four"];
    t.deepEqual(
      targets.map((it) => statusOf("IC_RENAME", "ONE", it)),
      [32, 3, 36, 0, 2],
    );
    t.deepEqual([statusOf("IC_RENAME", "box", "crate"), contents("crate/three")], [0, "1"]);
    const file = sequentialFile({ assign: "two", record: textItem(1) });
    file.open("input");
    t.is(statusOf("IC_RENAME", "two", "five"), 75);
    file.close();
  }));

test("the link file applies to a copy but not a renaming, and only c= may follow a name", (t) =>
  inFolder({ "icrun.lk": "alias real\n", real: "1" }, (folder) => {
    process.env.ICRUNLK = folder;
    readLinks();
    t.is(statusOf("IC_MOVE_FILE_DATA", 0, "alias", "Copy,c=n"), 0);
    t.is(statusOf("IC_MOVE_FILE_DATA", 0, "alias", "real,old"), 36);
    t.is(statusOf("IC_RENAME", "alias", "other"), 2);
    t.is(statusOf("IC_CREATE_DIR", "Box, c=n"), 0);
    delete process.env.ICRUNLK;
    readLinks();
    t.deepEqual(readdirSync(".").sort(), ["Box", "Copy", "icrun.lk", "real"]);
  }));

test("a keyed file answers to the names of ICOBOL's two halves", (t) =>
  inFolder({}, () => {
    const file = openParts("parts");
    const both = (name: string, ...args: (string | number)[]) =>
      [".NX", ".XD"].map((half) =>
        statusOf(name, ...args.map((it) => (typeof it === "string" ? it + half : it))),
      );
    t.deepEqual(both("IC_MOVE_FILE_DATA", 8, "parts", "saved"), [0, 0]);
    t.deepEqual(both("IC_MOVE_FILE_DATA", 0, "saved", "parts"), [0, 35]);
    t.deepEqual(both("IC_MOVE_FILE_DATA", 3, "parts", "saved"), [0, 1]);
    t.deepEqual(both("IC_RENAME", "parts", "old"), [0, 75]);
    file.close();
    t.deepEqual(both("IC_RENAME", "parts", "old"), [0, 0]);
    t.is(statusOf("IC_RENAME", "parts.nx", "old.nx"), 0);
    t.deepEqual(both("IC_RENAME", "none", "other"), [2, 2]);
    t.deepEqual(readdirSync(".").sort(), ["old.isam", "saved.isam"]);
    const count = numberItem("9");
    t.deepEqual([statusOf("IC_DIR_LIST", "*.xd", count), count.toNumber()], [0, 2]);
    t.is(statusOf("IC_RESOLVE_FILE", textItem(200, "saved.nx"), textItem(1)), 0);
    const info = textItem(360);
    t.is(statusOf("IC_GET_FILE_IND", "saved", info), 0);
    t.is(info.text().slice(-8), "\0\0\0\x02\0\0\0\x01");
  }));

test("IC_RESOLVE_FILE searches as OPEN and CALL do", (t) =>
  inFolder({ "data/rates": "123" }, (folder) => {
    process.env.ICDATAPATH = "data";
    const [library, entry] = [textItem(200, "old"), textItem(110, "old")];
    const resolved = (name: string, ...others: Parameters<typeof statusOf>[1][]) => {
      const item = textItem(200, name);
      return [statusOf("IC_RESOLVE_FILE", item, library, ...others), item.text().trimEnd()];
    };
    t.deepEqual(resolved("RATES"), [0, join(folder, "data/rates")]);
    t.is(library.text().trim(), "");
    t.deepEqual(resolved("rates", " ", entry), [2, join(folder, "rates")]);
    t.is(entry.text().trim(), "old");
    resolved("rates", "ICDATAPATH", entry);
    t.regex(entry.text(), /^\d{28}0000000003RW {6}rates +$/);
    t.deepEqual(resolved("rates", "PATH"), [13, "rates"]);
    t.deepEqual(resolved("rat*"), [36, "rat*"]);
    t.deepEqual(resolved("rates", "ICDATAPATH", textItem(46)), [209, "rates"]);
    t.is(statusOf("IC_RESOLVE_FILE", "rates", library), 183);
    registerPrograms([program("payroll", { dialect: "85" }, () => ({ paragraphs: [] }))]);
    t.deepEqual(resolved("PAYROLL.CX", "ICCODEPATH"), [0, "payroll.cx"]);
    t.is(library.text().trim(), process.argv[1]);
    t.is(resolved("absent", "ICCODEPATH")[0], 2);
  }));

test("VXCOBOL's file entry tells of links and users", (t) =>
  inFolder(
    { rates: "123" },
    () => {
      symlinkSync("rates", "alias");
      const file = sequentialFile({ assign: "rates", record: textItem(1) });
      file.open("input");
      const entry = textItem(60);
      statusOf("IC_RESOLVE_FILE", textItem(200, "alias"), textItem(1), " ", entry);
      file.close();
      const users = existsSync("/proc/locks") ? 1 : 0;
      t.is(entry.text().slice(32), `0000000003RW     L0000${users}alias`);
    },
    { dialect: "vx" },
  ));

test("IC_GET_FILE_IND describes an indexed file", (t) =>
  inFolder({ "data/x": "" }, () => {
    const file = openParts("data/parts");
    process.env.ICDATAPATH = "data";
    for (const keySize of [20, 32]) {
      const info = textItem(20 + 17 * keySize);
      t.is(statusOf("IC_GET_FILE_IND", "PARTS", info), 0);
      const hex = (start: number, length: number) =>
        Buffer.from(info.text(), "latin1").subarray(start).toString("hex", 0, length);
      t.is(hex(0, 12), "6931" + "0000" + "08b0" + "0006" + "0006" + "0002");
      t.deepEqual([hex(12, 6), hex(12 + keySize, 6)], ["000200000000", "800300000002"]);
      t.is(hex(-8, 8), "00000002" + "00000001");
    }
    t.is(statusOf("IC_GET_FILE_IND", "parts", textItem(359)), 209);
    t.is(statusOf("IC_GET_FILE_IND", "x", textItem(360)), 2);
    file.close();
  }));
