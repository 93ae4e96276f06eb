import { mkdirSync, readFileSync, statSync } from "node:fs";
import test from "ava";
import { KeyedRecords } from "../../runtime/files/keyed/keyed-records.js";
import { fileStores } from "../../runtime/store/file-stores.js";
import { PAGE_SIZE } from "../../runtime/store/page.js";
import {
  damage,
  data,
  enterFolder,
  folderContents,
  must,
  recordsOf,
  textOf,
} from "../../testing/utilities.js";
import { holdFile } from "./files/held-file.js";

const FILE = "parts.isam";
const KEYS = "-K 1:4 -K 5:1:d -K 6:6";
const serial = (number: number) => String(number).padStart(4, "0");

/** Out of key order, so that the order of duplicates is not that of the primary key. */
const RECORDS = Array.from({ length: 1000 }, (_, index) => {
  const number = (index * 37) % 1000;
  return `${serial(number)}${"xyz"[number % 3]}u${serial(number)}u<record ${serial(number)}>`;
});

function load(): void {
  enterFolder({ in: RECORDS.join("") });
  must(`reorg -I s:24 ${KEYS} in parts`);
}

/** Runs coded values apart, so the text sought must have none. */
function damageAt(text: string): void {
  damage(FILE, readFileSync(FILE).indexOf(text));
}

function withRecords(action: (records: KeyedRecords) => void): void {
  const store = fileStores.open(FILE);
  action(new KeyedRecords(store));
  store.close();
}

test("a sound file is described, and left alone", (t) => {
  load();
  withRecords((records) => records.delete(Buffer.from("0007")));
  const before = folderContents();
  t.is(
    must("check par*"),
    "parts.isam is sound\n  indexed, records of 24 bytes, logical DELETE\n" +
      "  primary key: -K 1:4, 1,000 entries\n  alternate key a1: -K 5:1:d, 1,000 entries\n" +
      "  alternate key a2: -K 6:6, 1,000 entries\n  999 records, and 1 logically deleted one\n",
  );
  t.regex(must("stat"), /999 records.*\n {2}format 1, /);
  t.is(must("fixup parts.xd"), "parts.isam is sound, and is left alone\n");
  t.deepEqual(folderContents(), before);
});

test("damage to an index costs nothing, not even the order of duplicates", (t) => {
  load();
  const orders = [0, 1, 2].map((key) => recordsOf("parts", key));
  const bytes = readFileSync(FILE);
  // A leaf's first cell starts with two lengths and then its tree's number.
  const leaves = Array.from({ length: bytes.length / PAGE_SIZE }, (_, page) => page * PAGE_SIZE)
    .filter((at) => at >= 5 * PAGE_SIZE && bytes[at + 8] === 1 && bytes[at + 9] === 0)
    .filter((at) => bytes[at + bytes.readUInt16LE(at + 16) + 4] > 0);
  t.true(leaves.length > 4);
  for (const at of leaves) damage(FILE, at + 100);
  const damaged = textOf(FILE);
  t.is(data("check -e parts").exitCode, 10);
  t.regex(textOf("parts.er")!, /is damaged/);
  t.is(data("check parts absent").exitCode, 1);
  t.is(data("pack parts").exitCode, 1);
  t.regex(must("fixup parts"), /entries rebuilt\n.* with 1,000 records.*\nNothing was lost\n$/);
  t.deepEqual(
    [0, 1, 2].map((key) => recordsOf("parts", key)),
    orders,
  );
  t.true(textOf(`${FILE}.original`) === damaged);
  must("check -e parts");
  t.is(textOf("parts.er"), undefined);
});

test("fixup names exactly the records that it could not save", (t) => {
  load();
  damageAt("<record 0512>");
  t.regex(data("reorg -O s parts out").errors, /parts.isam is damaged.*fixup/);
  t.is(textOf("out"), undefined);
  const { exitCode, errors } = data("fixup parts");
  t.is(exitCode, 1);
  t.regex(errors, /records from "0[45]\d\d" to before "0[56]\d\d" may be lost/);
  const lost = [...errors.matchAll(/record "(\d+)" is missing/g)].map(([, key]) => key);
  t.true(lost.includes("0512"));
  t.deepEqual(recordsOf("parts"), RECORDS.filter((it) => !lost.includes(it.slice(0, 4))).sort());
  t.is(data("check parts").exitCode, 0);
});

test("a lost header needs a description, and a wrong one is refused", (t) => {
  load();
  must("create -f parts");
  for (const page of [0, 2]) damage(FILE, page * PAGE_SIZE, 300);
  const before = folderContents();
  t.like(data("check -u"), { exitCode: 10, output: "parts.isam\n" });
  t.regex(data("fixup parts").errors, /has lost its header/);
  t.regex(data("fixup -S 24 -K 1:4 parts").errors, /do not have the size and keys described/);
  t.deepEqual(folderContents(), before);
  t.regex(data("fixup -f parts").errors, /^parts.isam: the header was lost[^\n]*\n$/);
  t.deepEqual(recordsOf("parts"), [...RECORDS].sort());
});

test("check finds an index that disagrees, and fixup sets a colliding record aside", (t) => {
  load();
  withRecords(({ store, dataStart }) => {
    const stored = store.get(0, Buffer.from("0002"))!;
    stored.write("u0001u", dataStart + 5);
    store.put(0, Buffer.from("0002"), stored);
  });
  t.regex(data("check parts").errors, /\n {2}Alternate key 2 does not agree with the records.\n$/);
  t.regex(data("fixup parts").errors, /record "0002" repeats .* moved to parts.fix\n$/);
  t.is(textOf("parts.fix"), "0002zu0001u<record 0002>");
  t.regex(must("check parts"), /999 records/);
  must("fixup -r parts");
  t.not(textOf(`${FILE}.original-2`), undefined);
});

test("pack gives back space and keeps deleted records", (t) => {
  load();
  withRecords((records) => {
    for (let number = 0; number < 300; number++) {
      records.delete(Buffer.from(serial(number * 3)), number > 0);
    }
  });
  const [records, size] = [recordsOf("parts", 1), statSync(FILE).size];
  t.regex(must("pack -N i:99 -C 80 -K a1:70"), /left alone/);
  must("pack");
  t.true(statSync(FILE).size < size);
  t.deepEqual(recordsOf("parts", 1), records);
});

test("a backup has every write so far of a file that is open, and can restore it", (t) => {
  load();
  mkdirSync("safe");
  withRecords((records) => {
    records.delete(Buffer.from("0000"));
    must("backup parts safe");
    records.delete(Buffer.from("0001"));
    t.regex(data("backup parts safe").errors, /exists; -r replaces it/);
    t.regex(must("check safe/parts"), /999 records/);
    must("backup -r parts safe/parts");
    t.regex(data("backup -r parts .").errors, /its own backup/);
  });
  for (const page of [0, 2]) damage(FILE, page * PAGE_SIZE, 300);
  must("backup -r safe/parts .");
  t.regex(must("check parts"), /998 records/);
  t.deepEqual(recordsOf("safe/parts", 1), recordsOf("parts", 1));
});

test("whohas shows opens and locks", (t) => {
  load();
  t.is(data("whohas").exitCode, 10);
  withRecords((records) => {
    records.lock(Buffer.from("0042"));
    t.is(
      must("whohas -C opf"),
      'Status  Record  File\nopen    -       parts.isam\nlocked  "0042"  parts.isam\n',
    );
    t.is(must(`whohas -F parts -L 0042 -O i -P ${process.pid} -C i`), `PID\n${process.pid}\n`);
    t.is(data("whohas -O r").exitCode, 10);
  });
  const held = holdFile("in", false);
  t.is(data("whohas -F in").exitCode, process.platform === "linux" ? 0 : 10);
  held.close();
});
