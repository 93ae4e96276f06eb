import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "ava";
import { seededRandom } from "../../testing/random.js";
import { parsePicture } from "../data/picture.js";
import { numericFormat } from "../data/usage.js";
import type { KeyType, SortKey } from "./keys.js";
import { mergeRecords } from "./merge.js";
import type { RecordCursor } from "./records.js";
import { Sorter, type SortOptions } from "./sorter.js";
import { WorkFileError } from "./work-file.js";

function readAll(cursor: RecordCursor): string[] {
  const records: string[] = [];
  while (cursor.next()) {
    records.push(cursor.bytes.toString("latin1", cursor.start, cursor.start + cursor.length));
  }
  return records;
}

function cursorOver(records: readonly string[]): RecordCursor {
  let index = 0;
  const cursor = {
    bytes: Buffer.alloc(0),
    start: 1,
    length: 0,
    next() {
      if (index === records.length) return false;
      cursor.bytes = Buffer.from(`?${records[index++]}`, "latin1");
      cursor.length = cursor.bytes.length - 1;
      return true;
    },
  };
  return cursor;
}

function filled(records: readonly string[], keys: SortKey[], options?: SortOptions): Sorter {
  const sorter = new Sorter(keys, { directories: [tmpdir()], ...options });
  for (const cursor = cursorOver(records); cursor.next();) {
    sorter.add(cursor.bytes, cursor.start, cursor.length);
  }
  return sorter;
}

function sort(records: readonly string[], keys: SortKey[], options?: SortOptions): string[] {
  const sorter = filled(records, keys, options);
  const result = readAll(sorter.sorted());
  sorter.close();
  return result;
}

const order = <T>(left: T, right: T) => (left < right ? -1 : left > right ? 1 : 0);
const WHOLE: SortKey[] = [{ type: "text", start: 0, length: Infinity }];

test("random text keys give the order of a stable model sort, in memory and on disk", (t) => {
  const caseless = Uint8Array.from({ length: 256 }, (_, byte) => (byte === 97 ? 65 : byte));
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const letters = [..."aA\0\x01\x02 \xffb"].slice(0, 1 + random.below(8));
    const records = Array.from({ length: random.pick([0, 1, 2, 33, 400, 3000]) }, () =>
      Array.from({ length: random.below(20) }, () => random.pick(letters)).join(""),
    );
    const keys = Array.from({ length: 1 + random.below(3) }, () => ({
      type: "text" as const,
      start: random.below(8),
      length: random.pick([1, 3, 4, 9, Infinity]),
      descending: random.chance(0.5),
      ranks: random.chance(0.5) ? caseless : undefined,
    }));
    const valueOf = (record: string, { start, length, ranks }: (typeof keys)[0]) => {
      const text = record.slice(start, start + length).padEnd(length === Infinity ? 0 : length);
      return ranks ? text.replaceAll("a", "A") : text;
    };
    const expected = records.toSorted((left, right) =>
      keys.reduce(
        (result, key) =>
          result || order(valueOf(left, key), valueOf(right, key)) * (key.descending ? -1 : 1),
        0,
      ),
    );
    t.deepEqual(sort(records, keys), expected, `seed ${seed}`);
    t.deepEqual(sort(records, keys, { memory: 16_000 }), expected, `seed ${seed}, spilled`);
  }
});

const SIGNS = ["leading", "trailing", "leading separate", "trailing separate"] as const;
const NUMERIC_TYPES: [Parameters<typeof numericFormat>[0], string, KeyType][] = [
  ["display", "", { type: "zoned" }],
  ...SIGNS.map((sign): (typeof NUMERIC_TYPES)[0] => ["display", "S", { type: "zoned", sign }]),
  ["packed", "S", { type: "packed" }],
  ["comp", "S", { type: "binary", signed: true }],
  ["comp", "", { type: "binary", signed: false }],
  ["comp5", "S", { type: "binary", signed: true, littleEndian: true }],
  ["comp5", "", { type: "binary", signed: false, littleEndian: true }],
];

for (const [usage, signed, type] of NUMERIC_TYPES) {
  test(`orders ${JSON.stringify(type)} by value`, (t) => {
    const random = seededRandom(1);
    for (const digits of [1, 2, 7, 18]) {
      const picture = parsePicture(`${signed}9(${digits})`, {});
      const sign = type.type === "zoned" ? type.sign : undefined;
      const format = numericFormat(usage, picture, { dialect: "85" }, sign);
      const rows = Array.from({ length: 300 }, (_, serial) => {
        const magnitude = BigInt(random.digits(1 + random.below(digits)));
        const value = signed && random.chance(0.5) ? -magnitude : magnitude;
        const bytes = Buffer.alloc(format.size);
        format.writeWide(bytes, 0, value);
        return { value, record: `x${bytes.toString("latin1")}${serial}` };
      });
      for (const direction of [1, -1]) {
        const key = { ...type, start: 1, length: format.size, descending: direction < 0 };
        const records = rows.map((row) => row.record);
        const expected = rows.toSorted((left, right) => direction * order(left.value, right.value));
        t.deepEqual(
          sort(records, [key]),
          expected.map((row) => row.record),
        );
      }
    }
  });
}

test("zeros are equal whatever their sign, and a space is a zero", (t) => {
  const zoned = ["0{", "0}", " 0", "00", "0}"];
  t.deepEqual(
    sort([" 1", ...zoned, "0J"], [{ type: "zoned", sign: "trailing", start: 0, length: 2 }]),
    ["0J", ...zoned, " 1"],
  );
  const packed = ["\x0f", "\x0d", "\x0c"];
  t.deepEqual(sort(packed, [{ type: "packed", start: 0, length: 1 }]), packed);
});

test("orders floating point keys by value", (t) => {
  // -16, -1, 0, 0.5, 1, 16
  const floats = ["\xc2\x10", "\xc1\x10", "\x00\x00", "\x40\x80", "\x41\x10", "\x42\x10"];
  t.deepEqual(sort(floats.toReversed(), [{ type: "float", start: 0, length: 2 }]), floats);
  const written = ["-1.0E+02", "-9.9E+01", "-0.1E-05", "+0.0E+09", " 5.0E-01", "+0.1E+02"];
  t.deepEqual(
    sort(written.toReversed(), [{ type: "externalFloat", start: 0, length: 8 }]),
    written,
  );
});

test("takes records larger than its memory and its buffers", (t) => {
  const records = ["c", "a", "d", "b"].map((letter) => "x".repeat(300_000) + letter);
  t.deepEqual(sort(records, WHOLE, { memory: 1000 }), records.toSorted());
});

test("work files have no name even while the sort runs", (t) => {
  const directory = mkdtempSync(join(tmpdir(), "sort-"));
  t.teardown(() => rmSync(directory, { recursive: true }));
  const records = Array.from({ length: 500 }, (_, index) => String((index * 7919) % 500));
  const sorter = filled(records, WHOLE, { memory: 2000, directories: [directory] });
  t.deepEqual(readdirSync(directory), []);
  t.deepEqual(readAll(sorter.sorted()), records.toSorted());
  t.true(sorter.statistics.runs > 4 && sorter.statistics.mergePasses > 1);
  sorter.close();
});

test("says which directory refused a work file", (t) => {
  const directories = [join(tmpdir(), "no", "such", "place")];
  t.throws(() => sort(["b", "a"], WHOLE, { memory: 10, directories }), {
    instanceOf: WorkFileError,
    message: /place: no such file or directory$/,
  });
});

test("a merge takes equal keys in the order of its sources, and notices disorder", (t) => {
  const keys: SortKey[] = [{ type: "text", start: 0, length: 1 }];
  const disordered: number[] = [];
  const merge = (...sources: string[][]) =>
    readAll(mergeRecords(sources.map(cursorOver), keys, (source) => disordered.push(source)));
  t.is(
    merge(["b1", "b2", "d"], [], ["a", "b3"], ["b4", "c"], ["b5"]).join(),
    "a,b1,b2,b3,b4,b5,c,d",
  );
  t.deepEqual(disordered, []);
  merge(["a"], ["c", "b"]);
  t.deepEqual(disordered, [1]);
});
