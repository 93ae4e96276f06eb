import { copyFileSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test, { type ExecutionContext } from "ava";
import { bytes, scratchPath } from "../../../testing/stores.js";
import type { FileFailure } from "../conditions.js";
import { auditDatabase } from "./audit.js";
import type { InfosIndex } from "./infos-index.js";
import { numberKey, spanOf, TREE } from "./layout.js";
import { createIndex, type NewIndex, openIndex, removeIndex } from "./opening.js";
import { Place } from "./place.js";
import { DEFAULT_DEFINITION } from "./subindexes.js";

const TWO_LEVELS = { levels: 2, main: { ...DEFAULT_DEFINITION, allowsSubindexes: true } };

function prepare(t: ExecutionContext) {
  const folder = scratchPath(t, "");
  const at = (name: string) => join(folder, name);
  const make = (name: string, key: string, options: Partial<NewIndex> = {}) => {
    const index = createIndex(at(name), { ...TWO_LEVELS, ...options });
    index.database.store.write(() => {
      const entry = index.addKey(index.main, spanOf(bytes(key)), { data: bytes(key) });
      const below = index.defineSubindex(entry, DEFAULT_DEFINITION).below!;
      index.addKey(below, spanOf(bytes("first")), { record: 1 });
    });
    index.close();
  };
  return { folder, at, make };
}

function using<T>(name: string, use: (index: InfosIndex) => T) {
  const index = openIndex(name);
  try {
    return index.database.store.write(() => use(index));
  } finally {
    index.close();
  }
}

const keysOf = (name: string) =>
  using(name, ({ database, main }) => [...database.entries.after(main)].map(({ key }) => `${key}`));

function exceptionOf(action: () => unknown) {
  try {
    return void action();
  } catch (error) {
    return (error as FileFailure).condition.exceptionStatus;
  }
}

test("an index finds its database after a rename or a move, and a copied pair is apart", (t) => {
  const { at, make } = prepare(t);
  mkdirSync(at("old"));
  make("old/a", "x");
  make("old/b", "y", { database: at("old/a.db"), inversion: true });
  renameSync(at("old"), at("new"));
  renameSync(at("new/b.index"), at("new/c.index"));
  make("new/b", "z", { database: at("new/a.db"), inversion: true });
  t.deepEqual([keysOf(at("new/c")), keysOf(at("new/b"))], [["y"], ["z"]]);

  copyFileSync(at("new/a.index"), at("new/copy.index"));
  copyFileSync(at("new/a.db.infos"), at("new/copy.db.infos"));
  using(at("new/copy"), (index) => index.addKey(index.main, spanOf(bytes("more")), {}));
  t.deepEqual([keysOf(at("new/a")), keysOf(at("new/copy"))], [["x"], ["more", "x"]]);
});

test("expunging an inversion alone frees only what no other index uses", (t) => {
  const { folder, at, make } = prepare(t);
  make("a", "x", { database: at("data") });
  make("b", "y", { database: at("data"), inversion: true });
  removeIndex(at("b"));
  const audit = using(at("a"), ({ database }) => auditDatabase(database));
  t.like(audit, { indexes: 1, subindexes: 2, keys: 2, records: 1, flaws: [] });
  removeIndex(at("a"));
  t.deepEqual(readdirSync(folder), []);
});

test("files that are not ours, or are too new, are refused and left alone", (t) => {
  const { folder, at, make } = prepare(t);
  writeFileSync(at("a.index"), "notes");
  writeFileSync(at("b.db.infos"), "notes");
  writeFileSync(at("c.index"), '{"format":"icts INFOS index","version":2}');
  const attempts = [
    () => openIndex(at("a")),
    () => make("a", "x"),
    () => removeIndex(at("a")),
    () => make("b", "x"),
    () => removeIndex(at("b")),
    () => openIndex(at("c")),
    () => make("nowhere/d", "x"),
  ];
  t.deepEqual(attempts.map(exceptionOf), [2568, 2568, 2568, 2568, 2568, 60, 3]);
  t.deepEqual(readdirSync(folder).sort(), ["a.index", "b.db.infos", "c.index"]);
});

test("an audit finds what a salvage lost, and mends what it can", (t) => {
  const { at, make } = prepare(t);
  make("a", "x");
  make("b", "y", { database: at("a.db"), inversion: true });
  const [before, after] = using(at("a"), ({ database }) => {
    const { store, entries, records } = database;
    store.delete(TREE.records, numberKey(2));
    store.delete(TREE.subindexes, numberKey(2));
    entries.delete(
      entries.next(entries.next(new Place(database.indexes().get("b")!.root, undefined))!.below!)!,
    );
    records.add(bytes("stray"));
    const { flaws } = auditDatabase(database);
    for (const flaw of flaws) flaw.mend?.();
    return [flaws, auditDatabase(database).flaws].map((all) => all.map((it) => it.description));
  });
  t.deepEqual(before, [
    'the record of key "y" is missing',
    "record 1 has 2 keys, but counts 3",
    "no key leads to record 3",
    "the definition of subindex 2 is missing",
  ]);
  t.deepEqual(after, ["no key leads to record 3"]);
});
