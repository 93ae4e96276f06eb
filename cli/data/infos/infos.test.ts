import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import test from "ava";
import { spanOf } from "../../../runtime/files/infos/layout.js";
import { openIndex } from "../../../runtime/files/infos/opening.js";
import { dumpOf, STOCK } from "../../../testing/infos-sample.js";
import {
  damage,
  data,
  enterFolder,
  folderContents,
  must,
  textOf,
} from "../../../testing/utilities.js";

const DATABASE = "parts.db.infos";

/** The data of every record that the main index leads to. */
function recordsOf(name: string): string[] {
  const { database, main, close } = openIndex(name);
  const entries = [...database.entries.after(main)].filter(({ record }) => record !== 0);
  const records = entries.map(({ record }) => Buffer.from(database.records.get(record).data));
  close();
  return records.map((record) => record.toString("latin1"));
}

function makeParts(records: readonly string[]): void {
  enterFolder();
  must("create --infos --levels 1 --key-length=8 parts");
  const index = openIndex("parts", { bulk: true });
  records.forEach((record, number) => {
    const key = spanOf(Buffer.from(`part${1000 + number}`));
    const payload = { data: Buffer.from(record, "latin1") };
    index.database.store.write(() => index.addKey(index.main, key, payload));
  });
  index.close();
}

test("a dump is the same after a load, a pack and a backup", (t) => {
  enterFolder({ first: dumpOf(STOCK) });
  mkdirSync("safe");
  must("load first");
  must("pack names");
  must("backup stock safe");
  must("dump safe/names second");
  t.is(textOf("second"), dumpOf(STOCK));
  t.deepEqual(recordsOf("safe/stock"), ["East;"]);
  t.is(
    must("check stock.db"),
    "stock.db.infos is sound\n  INFOS database\n" +
      "  index names: 1 level, keys of up to 9 bytes, duplicates\n" +
      "  index stock: 3 levels, keys of up to 9 bytes\n  3 subindexes below the main level\n" +
      "  9 keys, 1 of them logically deleted\n  7 records, 1 of them logically deleted\n",
  );
  t.regex(data("load first").errors, /exists; -r replaces it/);
  t.regex(data("load first other").errors, /needs a folder/);
  must("load -r first");
});

test("long records of any bytes survive a dump, and a renamed index keeps its new name", (t) => {
  const record = String.fromCharCode(...Array.from({ length: 20_000 }, (_, at) => at % 256));
  makeParts([record]);
  renameSync("parts.index", "items.index");
  must("dump items dump");
  t.regex(textOf("dump")!, /^[\n -~]*$/);
  t.regex(textOf("dump")!, /"index":"items"/);
  must("load dump copy");
  t.true(recordsOf("copy")[0] === record);
});

test("create makes an inversion of a database that exists", (t) => {
  makeParts([]);
  must("create --infos --inversion --database parts.db --duplicates --partial-length 4 names");
  t.regex(
    must("stat names"),
    /names: 2 levels, keys of up to 255 bytes, partial records of 4 bytes, dup/,
  );
  t.is(data("create --infos parts").exitCode, 1);
  t.is(data("create --levels 2 other").exitCode, 4);
});

const withLine = (line: object) => dumpOf([...STOCK.slice(0, -1), line, { end: true }]);

// prettier-ignore
const BAD_DUMPS: [text: string, message: RegExp][] = [
  ["name,bin\n", /line 1 of dump: it is not JSON/],
  [dumpOf(STOCK.slice(0, -1)), /cut short/],
  [dumpOf([...STOCK, {}]), /line 26 of dump: it follows the end line/],
  [withLine({ key: "west", in: 1 }), /line 25 of dump: its key is already/],
  [withLine({ key: "a", in: 1, record: 7 }), /"record" is 7, which no earlier line defines/],
  [withLine({ key: "0123456789", in: 1 }), /"key" is longer than 9 bytes/],
  [withLine({ record: 7, data: "a" }), /no key leads to record 7/],
  [withLine({ index: "../up", main: 1, levels: 1 }), /without a folder/],
];

test("a bad dump is refused at its line, and makes nothing", (t) => {
  enterFolder();
  for (const [text, message] of BAD_DUMPS) {
    writeFileSync("dump", text);
    t.regex(data("load dump").errors, message);
    t.deepEqual(folderContents(), { dump: text });
  }
});

const PARTS = Array.from({ length: 600 }, (_, number) => `<part ${1000 + number}>`);

for (const [title, key] of [
  ["the list of indexes", "part1012"],
  ["some keys", "part1312"],
]) {
  test(`records that lose their keys with ${title} get new ones`, (t) => {
    makeParts(PARTS);
    damage(DATABASE, readFileSync(DATABASE).indexOf(key));
    t.is(data("check parts").exitCode, 10);
    const { exitCode, errors } = data("fixup parts");
    t.is(exitCode, 1);
    t.regex(errors, /have lost their keys, and are now under parts.db.lost.index/);
    must("check parts");
    t.true(recordsOf("parts").length > 400);
    t.deepEqual([...recordsOf("parts"), ...recordsOf("parts.db.lost")].sort(), PARTS);
  });
}

test("the keys of lost INFOS records are named, and stay", (t) => {
  makeParts(PARTS);
  damage(DATABASE, readFileSync(DATABASE).indexOf("<part 1312>"));
  const lost = data("fixup parts").errors.match(/the record of key "part\d+" is missing/g)!;
  t.true(lost.includes('the record of key "part1312" is missing'));
  t.is(recordsOf("parts").length, PARTS.length - lost.length);
  t.regex(must("check parts"), /600 keys/);
});
