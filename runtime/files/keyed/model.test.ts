import test from "ava";
import { inProgram } from "../../../testing/programs.js";
import { seededRandom } from "../../../testing/random.js";
import { scratchPath } from "../../../testing/stores.js";
import { field, record } from "../../data/declarations.js";
import { numeric, occurs, text } from "../../data/layouts.js";
import { checkStore } from "../../store/maintenance.js";
import { indexedFile, type Key } from "./indexed-file.js";
import type { StartRelation } from "./keyed-file.js";
import { storePath } from "./opening.js";
import { recordKey } from "./record-key.js";
import { relativeFile } from "./relative-file.js";

interface ModelKey {
  /** Each of a record's values, as text that sorts in the key's order; null if suppressed. */
  values(data: string): (string | null)[];
  duplicates?: boolean;
}

interface Row {
  data: string;
  deleted: boolean;
  /** By key and value: when it was written. */
  stamps: number[][];
}

/** `order` is the value, then when it was written. */
interface ModelEntry {
  order: string;
  value: string;
  row: Row;
}

const RELATIONS: StartRelation[] = ["=", ">", ">=", "<", "<=", "first", "last"];

/** The manual's rules for an ANSI 85 file in dynamic access, on a plain map. */
class Model {
  readonly rows = new Map<string, Row>();
  private clock = 0;
  private position: { key: number; order: string; unread: boolean } | undefined;
  private atEnd = false;
  found = "";

  constructor(private readonly keys: ModelKey[]) {}

  open() {
    this.position = { key: 0, order: "", unread: true };
    this.atEnd = false;
  }

  private primary(data: string) {
    return this.keys[0].values(data)[0]!;
  }

  private entries(key: number, withDeleted = false): ModelEntry[] {
    return [...this.rows.values()]
      .filter((row) => withDeleted || !row.deleted)
      .flatMap((row) =>
        this.keys[key].values(row.data).flatMap((value, slot) => {
          const stamp = this.keys[key].duplicates ? String(row.stamps[key][slot]) : "";
          return value === null ? [] : [{ order: value + stamp.padStart(9, "0"), value, row }];
        }),
      )
      .sort((a, b) => (a.order < b.order ? -1 : 1));
  }

  put(data: string, rewriting: boolean) {
    const old = this.rows.get(this.primary(data));
    const live = old?.deleted ? undefined : old;
    if (rewriting !== (live !== undefined)) return rewriting ? "23" : "22";
    const clashes = this.keys.some((key, number) => {
      const own = key.values(data).filter((value) => value !== null);
      const others = this.entries(number, true).filter(({ row }) => row !== old);
      const all = [...own, ...others.map(({ value }) => value)];
      return !key.duplicates && new Set(all).size < all.length;
    });
    if (clashes) return "22";
    const before = this.clock;
    const stamps = this.keys.map((key, number) =>
      key.values(data).map((value, slot) => {
        const kept = live && key.values(live.data)[slot] === value;
        return kept ? live.stamps[number][slot] : ++this.clock;
      }),
    );
    const row = { data, deleted: false, stamps };
    this.rows.set(this.primary(data), row);
    const duplicated = this.keys.some((key, number) =>
      key.values(data).some((value, slot) => {
        const count = this.entries(number).filter((entry) => entry.value === value).length;
        return stamps[number][slot] > before && count > 1;
      }),
    );
    return duplicated ? "02" : "00";
  }

  delete(data: string, physically: boolean) {
    const row = this.rows.get(this.primary(data));
    if (!row || row.deleted) return "23";
    if (physically) this.rows.delete(this.primary(data));
    row.deleted = true;
    return "00";
  }

  undelete(data: string) {
    const row = this.rows.get(this.primary(data));
    if (!row?.deleted) return row ? "22" : "23";
    row.deleted = false;
    return "00";
  }

  start(key: number, relation: StartRelation, data: string, length: number) {
    const sought = (this.keys[key].values(data)[0] ?? "-").slice(0, length);
    const entries = this.entries(key);
    if (relation.startsWith("<") || relation === "last") entries.reverse();
    const entry = entries.find(({ value }) => {
      const part = value.slice(0, length);
      const sign = part < sought ? "<" : part > sought ? ">" : "=";
      return relation.length > 2 || relation.includes(sign);
    });
    this.position = entry && { key, order: entry.order, unread: true };
    this.atEnd = false;
    return entry ? "00" : "23";
  }

  read(key: number, data: string) {
    return this.start(key, "=", data, Infinity) === "00" ? this.readOn(true) : "23";
  }

  readOn(forward: boolean) {
    if (!this.position) return "46";
    const { key, order, unread } = this.position;
    const [entry, following] = (forward ? this.entries(key) : this.entries(key).reverse()).filter(
      (each) => (each.order === order ? unread : each.order > order === forward),
    );
    const wasAtEnd = this.atEnd;
    this.atEnd = !entry;
    if (!entry) return wasAtEnd ? "46" : "10";
    this.position = { key, order: entry.order, unread: false };
    this.found = entry.row.data;
    return following?.value === entry.value ? "02" : "00";
  }
}

const reversed = (digit: string) => String(9 - Number(digit));
const unlessDash = (value: string) => (value === "-" ? null : value);

for (const seed of [1, 2]) {
  test(`an indexed file agrees with a model through random verbs, seed ${seed}`, (t) => {
    const random = seededRandom(seed);
    const model = new Model([
      { values: (data) => [data[1] + data[0]] },
      { values: (data) => [[...data.slice(2, 4)].map(reversed).join("")], duplicates: true },
      { values: (data) => [unlessDash(data[4].toUpperCase())] },
      { values: (data) => [...data.slice(5, 8)].map(unlessDash), duplicates: true },
      { values: (data) => [data[8], data[9]].map(unlessDash) },
    ]);
    const some = (characters: string, count = 1) =>
      Array.from({ length: count }, () => random.pick([...characters])).join("");
    const seen = new Set<string>();
    const path = scratchPath(t);

    inProgram(() => {
      const status = field(text("XX"));
      const item = record({
        low: text("X"),
        high: text("X"),
        bin: text("XX"),
        nick: text("X"),
        tags: occurs(3, text("X")),
        home: text("X"),
        work: text("X"),
      });
      const keys: Key[] = [
        recordKey(item.high, { plus: [item.low] }),
        recordKey(item.bin, { descending: true, duplicates: true }),
        recordKey(item.nick, { upperCase: true, suppress: "-" }),
        recordKey(item.tags.at(1), { occurs: item.tags, duplicates: true, suppress: "-" }),
        recordKey(item.home, { also: [item.work], suppress: "-" }),
      ];
      const file = indexedFile({
        assign: `${path},c=n`,
        access: "dynamic",
        record: item,
        key: keys[0],
        alternateKeys: keys.slice(1).reverse(),
        status,
        optional: true,
      });

      const verbs: Record<string, (data: string, key: number) => [unknown, string]> = {
        write: (data) => [file.write(item), model.put(data, false)],
        rewrite: (data) => [file.rewrite(item), model.put(data, true)],
        delete: (data) => [file.delete(), model.delete(data, false)],
        purge: (data) => [file.delete("physical"), model.delete(data, true)],
        undelete: (data) => [file.undelete(), model.undelete(data)],
        read: (data, key) => [file.read({ key: keys[key] }), model.read(key, data)],
        readNext: () => [file.readNext(), model.readOn(true)],
        readPrevious: () => [file.readPrevious(), model.readOn(false)],
        start(data, key) {
          const relation = random.pick(RELATIONS);
          return [file.start(relation, keys[key]), model.start(key, relation, data, Infinity)];
        },
        startOnPart(data) {
          const relation = random.pick(RELATIONS);
          return [file.start(relation, item.bin.slice(1, 1)), model.start(1, relation, data, 1)];
        },
      };
      const names = [...Object.keys(verbs), "write", "rewrite", "readNext", "readPrevious"];

      return () => {
        for (let step = 0; step < 2500; step++) {
          if (step % 500 === 0) {
            file.close();
            file.open("i-o");
            model.open();
          }
          const unique = some("abcABC------") + some("xyz-", 3) + some("efghijkl------------", 2);
          const data = some("0123", 2) + some("123", 2) + unique;
          const name = random.pick(names);
          item.set(data);
          const [, expected] = verbs[name](data, random.below(keys.length));
          const wasRead = name.startsWith("read") && expected.startsWith("0");
          const [got, wanted] = [
            status.text() + item.text(),
            expected + (wasRead ? model.found : data),
          ];
          if (got !== wanted) t.is(got, wanted, `step ${step}: ${name} with ${data}`);
          seen.add(expected);
        }
        file.close();
      };
    });
    t.deepEqual([...seen].sort(), ["00", "02", "10", "22", "23", "46"]);
    t.deepEqual(checkStore(storePath(path)).problems, []);
  });
}

test("a relative file agrees with a model through random verbs", (t) => {
  const random = seededRandom(5);
  const model = new Model([{ values: (data) => [data.slice(0, 3)] }]);
  let reads = 0;
  inProgram(() => {
    const status = field(text("XX"));
    const slot = field(numeric("999"));
    const item = field(text("X(6)"));
    const assign = `${scratchPath(t)},c=n`;
    const file = relativeFile({ assign, access: "dynamic", record: item, key: slot, status });
    const verbs: Record<string, (data: string, relation: StartRelation) => [unknown, string]> = {
      write: (data) => [file.write(item), model.put(data, false)],
      rewrite: (data) => [file.rewrite(item), model.put(data, true)],
      delete: (data) => [file.delete(), model.delete(data, false)],
      purge: (data) => [file.delete("physical"), model.delete(data, true)],
      undelete: (data) => [file.undelete(), model.undelete(data)],
      read: (data) => [file.read(), model.read(0, data)],
      readNext: () => [file.readNext(), model.readOn(true)],
      readPrevious: () => [file.readPrevious(), model.readOn(false)],
      start: (data, relation) => [file.start(relation), model.start(0, relation, data, Infinity)],
    };
    return () => {
      file.open("output");
      file.close();
      file.open("i-o");
      model.open();
      for (let step = 0; step < 3000; step++) {
        // The numbers straddle 256, where the key's bytes carry.
        slot.set(245 + random.below(20));
        const data = slot.text() + random.digits(3);
        const name = random.pick(Object.keys(verbs));
        item.set(data);
        const [, expected] = verbs[name](data, random.pick(RELATIONS));
        const wasRead = name.startsWith("read") && expected === "00";
        const record = wasRead ? model.found : data;
        const got = status.text() + slot.text() + item.text();
        const wanted = expected + record.slice(0, 3) + record;
        if (got !== wanted) t.is(got, wanted, `step ${step}: ${name} with ${data}`);
        if (wasRead) reads++;
      }
      file.close();
    };
  });
  t.true(reads > 100);
});
