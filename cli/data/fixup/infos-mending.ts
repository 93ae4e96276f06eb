/** Makes the links and counts of a salvaged database true, and gives every record a key again. */
import { Buffer } from "node:buffer";
import { basename } from "node:path";
import { type Audit, auditDatabase } from "../../../runtime/files/infos/audit.js";
import { Database } from "../../../runtime/files/infos/database.js";
import {
  canonical,
  databasePath,
  impliedDatabase,
  indexPath,
  readIndexFile,
  writeIndexFile,
} from "../../../runtime/files/infos/index-files.js";
import { InfosIndex } from "../../../runtime/files/infos/infos-index.js";
import { keyIn, MOST_LEVELS, spanOf, TREE } from "../../../runtime/files/infos/layout.js";
import type { Entry } from "../../../runtime/files/infos/place.js";
import { decodeSubindex, DEFAULT_DEFINITION } from "../../../runtime/files/infos/subindexes.js";
import type { Loss, TreeKey } from "../../../runtime/store/salvage.js";
import type { Store } from "../../../runtime/store/store.js";
import { counted } from "../../counted.js";
import { indexFilesBeside, withoutExtension } from "../infos/names.js";
import { quoted } from "../listing.js";
import type { Repair } from "./repair.js";

const FIRST_SUBINDEX = 1;
const NUMBER_DIGITS = 10;
const ROOMY = { ...DEFAULT_DEFINITION, allowsDuplicates: true, allowsSubindexes: true };

export function mendInfos(store: Store, losses: readonly Loss[], repair: Repair): void {
  const database = new Database(store);
  repair.loseUnplaced(losses);
  for (const loss of losses) {
    if (loss.kind === "value") repair.lose(`${placeOf(loss)} is lost`);
    if (loss.kind !== "keys") continue;
    const first = loss.from ? placeOf(loss.from) : "the start";
    const last = loss.below ? `before ${placeOf(loss.below)}` : "the end";
    repair.lose(`what lay from ${first} to ${last} may be lost`);
  }
  const { flaws } = mendCounts(database, repair);
  restoreIndexes(database, repair);
  const strayRecords = flaws.flatMap(({ strayRecord }) => strayRecord ?? []);
  adoptStrays(database, strayRecords, repair);
  const { keys, records } = mendCounts(database);
  repair.saved = `${counted(keys, "key")} and ${counted(records, "record")}`;
}

function placeOf({ tree, key }: TreeKey): string {
  if (tree === TREE.records) return `record ${key.readUInt32BE(0)}`;
  if (tree === TREE.entries) return `key ${quoted(keyIn(key))} of subindex ${key.readUInt32BE(0)}`;
  return tree === TREE.subindexes ? `subindex ${key.readUInt32BE(0)}` : "the list of indexes";
}

function mendCounts(database: Database, repair?: Repair): Audit {
  const { store } = database;
  const audit = store.read(() => auditDatabase(database));
  for (const { description, mend } of audit.flaws) {
    if (!mend) continue;
    store.write(mend);
    if (description.endsWith("is missing")) repair?.lose(description);
  }
  return audit;
}

/** After `mendCounts`, those that nothing leads to. */
function straySubindexes({ store }: Database): number[] {
  const strays: number[] = [];
  for (const cursor = store.cursor(TREE.subindexes); cursor.next();) {
    if (decodeSubindex(cursor.value()).uses === 0) strays.push(cursor.key().readUInt32BE(0));
  }
  return strays;
}

/**
 * Takes back the indexes that have files but are no longer listed. Only the first index's keys can
 * be known for certain, since it always has the first subindex.
 */
function restoreIndexes(database: Database, repair: Repair): void {
  const { path } = repair;
  const listed = database.indexes();
  const files = indexFilesBeside(path);
  for (const [id, name] of files) {
    if (listed.has(id)) continue;
    const isFirst =
      files.size === 1 || basename(databasePath(impliedDatabase(name))) === basename(path);
    const hasKeys = isFirst && straySubindexes(database).includes(FIRST_SUBINDEX);
    const root = hasKeys ? FIRST_SUBINDEX : database.subindexes.add(ROOMY);
    database.subindexes.put(root, { ...database.subindexes.get(root), uses: 1 });
    database.putIndex(id, { name: basename(name), root, levels: MOST_LEVELS });
    if (hasKeys) repair.note(`index ${name} is listed again, with ${MOST_LEVELS} levels`);
    else repair.lose(`index ${name} has lost its keys, and is now empty`);
  }
}

/** Another index of the database leads to the records and subindexes that no key does. */
function adoptStrays(database: Database, records: readonly number[], repair: Repair): void {
  const subindexes = straySubindexes(database);
  if (records.length + subindexes.length === 0) return;
  const stem = withoutExtension(repair.path, databasePath);
  const name = `${stem}.lost`;
  const id = readIndexFile(name)?.id ?? basename(name);
  const description = database.indexes().get(id) ?? {
    name: basename(name),
    root: database.subindexes.add(ROOMY),
    levels: MOST_LEVELS,
  };
  database.putIndex(id, description);
  const index = new InfosIndex(database, description, () => {});
  const addKey = (letter: string, number: number, record?: number): Entry => {
    const key = Buffer.from(letter + String(number).padStart(NUMBER_DIGITS, "0"));
    return index.addKey(index.main, spanOf(key), { record }, true);
  };
  for (const record of records) database.store.write(() => addKey("R", record, record));
  for (const child of subindexes) {
    database.store.write(() => database.entries.update(addKey("S", child), { child }));
  }
  repair.beforeCommit.push(() => writeIndexFile(name, { database: canonical(stem), id }, true));
  const strays = `${counted(records.length, "record")} and ${counted(subindexes.length, "subindex", "subindexes")}`;
  repair.lose(`${strays} have lost their keys, and are now under ${indexPath(name)}`);
}
