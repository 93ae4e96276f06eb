import type { Buffer } from "node:buffer";
import type { Store } from "../../store/store.js";
import type { Database } from "./database.js";
import { NONE, numberKey, TREE } from "./layout.js";
import { Entry, Place } from "./place.js";
import { decodeRecord } from "./records.js";
import { decodeSubindex, DEFAULT_DEFINITION, type Subindex } from "./subindexes.js";

/** Something that does not add up, as after the salvage of a damaged store. */
export interface Flaw {
  readonly description: string;
  /** Absent where nothing can be done without losing what is sound. Call it in `store.write`. */
  readonly mend?: () => void;
  /** The number of a record that no key leads to. */
  readonly strayRecord?: number;
}

export interface Audit {
  readonly indexes: number;
  /** The main indexes are among them. */
  readonly subindexes: number;
  readonly keys: number;
  readonly deletedKeys: number;
  readonly records: number;
  readonly deletedRecords: number;
  readonly flaws: readonly Flaw[];
}

/** What the keys say of a subindex. */
interface Sighting {
  uses: number;
  lastOccurrence: number;
}

/** Counts a database's contents, and checks every link and use count. Call it in `store.read`. */
export function auditDatabase(database: Database): Audit {
  const { store, entries, records } = database;
  const flaws: Flaw[] = [];
  const sightings = new Map<number, Sighting>();
  const sightingOf = (number: number): Sighting => {
    const sighting = sightings.get(number) ?? { uses: 0, lastOccurrence: NONE };
    sightings.set(number, sighting);
    return sighting;
  };
  const indexes = database.indexes();
  for (const { root } of indexes.values()) sightingOf(root).uses++;

  const lastRecord = lastNumberIn(store, TREE.records);
  const recordUses = new Uint32Array(lastRecord + 1);
  const counts = { keys: 0, deletedKeys: 0, records: 0, deletedRecords: 0 };
  for (const [key, value] of entriesOf(store, TREE.entries)) {
    const entry = new Entry(new Place(key.readUInt32BE(0), undefined), key, value);
    const home = sightingOf(entry.subindex);
    home.lastOccurrence = Math.max(home.lastOccurrence, entry.occurrence);
    counts.keys++;
    if (entry.deleted) counts.deletedKeys++;
    if (entry.child !== NONE) sightingOf(entry.child).uses++;
    if (entry.record === NONE) continue;
    if (store.has(TREE.records, numberKey(entry.record))) recordUses[entry.record]++;
    else {
      const description = `the record of key "${entry.key.toString("latin1")}" is missing`;
      flaws.push({ description, mend: () => void entries.update(entry, { record: NONE }) });
    }
  }

  for (const [key, value] of entriesOf(store, TREE.records)) {
    const number = key.readUInt32BE(0);
    const [record, uses] = [decodeRecord(value), recordUses[number]];
    counts.records++;
    if (record.deleted) counts.deletedRecords++;
    if (uses === 0) {
      flaws.push({ description: `no key leads to record ${number}`, strayRecord: number });
    } else if (uses !== record.uses) {
      const description = `record ${number} has ${uses} keys, but counts ${record.uses}`;
      flaws.push({
        description,
        mend: () => records.put(number, { ...records.get(number), uses }),
      });
    }
  }
  if (records.counter.last < lastRecord) {
    const mend = (): void => void (records.counter.last = lastRecord);
    flaws.push({ description: "the count of record numbers is behind", mend });
  }

  for (const [key] of entriesOf(store, TREE.subindexes)) sightingOf(key.readUInt32BE(0));
  const subindexFlaws = [...sightings].flatMap((each) => flawsOfSubindex(database, ...each));
  const totals = { indexes: indexes.size, subindexes: sightings.size, ...counts };
  return { ...totals, flaws: flaws.concat(subindexFlaws) };
}

function flawsOfSubindex({ store, subindexes }: Database, number: number, seen: Sighting): Flaw[] {
  const flaws: Flaw[] = [];
  const value = store.get(TREE.subindexes, numberKey(number));
  const stored = value && decodeSubindex(value);
  const mendTo = (subindex: Subindex) => (): void => subindexes.put(number, subindex);
  if (seen.uses === 0) flaws.push({ description: `no key leads to subindex ${number}` });
  if (!stored) {
    const allowsDuplicates = seen.lastOccurrence !== NONE;
    const widest = { partialLength: DEFAULT_DEFINITION.keyLength, allowsSubindexes: true };
    const mend = mendTo({ ...DEFAULT_DEFINITION, ...widest, allowsDuplicates, ...seen });
    flaws.push({ description: `the definition of subindex ${number} is missing`, mend });
  } else if (stored.uses !== seen.uses || stored.lastOccurrence < seen.lastOccurrence) {
    const lastOccurrence = Math.max(stored.lastOccurrence, seen.lastOccurrence);
    const mend = mendTo({ ...stored, uses: seen.uses, lastOccurrence });
    flaws.push({ description: `the counts of subindex ${number} are wrong`, mend });
  }
  const { counter } = subindexes;
  if (counter.last < number) {
    const mend = (): void => void (counter.last = Math.max(counter.last, number));
    flaws.push({ description: `subindex ${number} is beyond the count of subindexes`, mend });
  }
  return flaws;
}

function* entriesOf(store: Store, tree: number): Generator<[Buffer, Buffer]> {
  for (const cursor = store.cursor(tree); cursor.next();) yield [cursor.key(), cursor.value()];
}

function lastNumberIn(store: Store, tree: number): number {
  const cursor = store.cursor(tree);
  return cursor.last() ? cursor.key().readUInt32BE(0) : NONE;
}
