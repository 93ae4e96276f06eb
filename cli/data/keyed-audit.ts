import type { Buffer } from "node:buffer";
import { STATE } from "../../runtime/files/keyed/key-index.js";
import { type KeyedRecords, numberKey, PRIMARY } from "../../runtime/files/keyed/keyed-records.js";
import { counted } from "../counted.js";
import type { Progress } from "../progress.js";

export interface KeyedAudit {
  /** Logically deleted ones are among them. */
  readonly records: number;
  readonly deleted: number;
  /** For each key, the primary first. */
  readonly entries: readonly number[];
  readonly problems: readonly string[];
}

/** Whether a value of the primary tree is a record such as the file's attributes describe. */
export function isWellFormed(records: KeyedRecords, primary: Buffer, stored: Buffer): boolean {
  const { attributes, dataStart, keys } = records;
  const size = stored.length - dataStart;
  if (size < attributes.least || size > attributes.most || stored[0] > STATE.deleted) return false;
  if (attributes.organization === "relative") return primary.length === numberKey(1).length;
  return keys[PRIMARY].read(stored, dataStart).equals(primary);
}

/**
 * Compares each index with the entries that the records call for. Both sides are summed up in
 * their own order, so nothing is searched for or kept. Call it in `store.read`.
 */
export function auditRecords(records: KeyedRecords, progress: Progress): KeyedAudit {
  const { store, alternates, dataStart } = records;
  const wanted = alternates.map(() => new EntrySum());
  let [count, deleted, malformed] = [0, 0, 0];
  for (const cursor = store.cursor(PRIMARY); cursor.next(); progress.step()) {
    const [primary, stored] = [cursor.key(), cursor.value()];
    count++;
    if (stored[0] === STATE.deleted) deleted++;
    if (!isWellFormed(records, primary, stored)) malformed++;
    alternates.forEach((index, number) => {
      for (const key of index.entryKeys(stored, dataStart)) {
        wanted[number].add(key, stored[0], primary);
      }
    });
  }
  const problems: string[] = [];
  if (malformed > 0) {
    problems.push(`${counted(malformed, "record does", "records do")} not fit the description.`);
  }
  const entries = alternates.map(({ tree }, number) => {
    const found = new EntrySum();
    for (const cursor = store.cursor(tree); cursor.next();) {
      const value = cursor.value();
      found.add(cursor.key(), value[0], value.subarray(1));
    }
    if (found.count !== wanted[number].count || found.sum !== wanted[number].sum) {
      problems.push(`Alternate key ${tree} does not agree with the records.`);
    }
    return found.count;
  });
  return { records: count, deleted, entries: [count, ...entries], problems };
}

const FNV_PRIME = 0x0100_0193;
const FNV_BASIS = 0x811c_9dc5;
const HALF_WORD = 16;

class EntrySum {
  count = 0;
  sum = 0;

  add(key: Uint8Array, state: number, primary: Uint8Array): void {
    const hash = mix(mix(FNV_BASIS ^ state, key), primary);
    this.count++;
    this.sum = (this.sum + hash) | 0;
  }
}

/** The shift spreads high bits downwards, so that two entries that swap parts change the sum. */
function mix(seed: number, bytes: Uint8Array): number {
  let hash = seed;
  for (let at = 0; at < bytes.length; at++) {
    hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
    hash ^= hash >>> HALF_WORD;
  }
  return hash;
}
