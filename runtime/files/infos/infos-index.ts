import { type Condition, FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import { numberAfter } from "./counters.js";
import type { Database, IndexDescription } from "./database.js";
import { NONE, type Span, storeKeyOf, TREE } from "./layout.js";
import { type Entry, Place } from "./place.js";
import type { Definition } from "./subindexes.js";

/** What a key is given. Whatever is absent is left out, or left as it is. */
export interface Payload {
  /** The bytes of its data record. */
  readonly data?: Uint8Array;
  /** Or the number of a record that exists, which makes the key an inversion. */
  readonly record?: number;
  readonly partial?: Uint8Array;
}

/** Which of the two things that a key leads to are meant. Each has a lock of its own. */
export interface Parts {
  readonly data: boolean;
  readonly partial: boolean;
}

export const BOTH_PARTS: Parts = { data: true, partial: true };

function refuse(condition: Condition): never {
  throw new FileFailure(condition);
}

/**
 * An open index, and the changes that keep its use counts true. It knows nothing of programs.
 * Each change belongs in a `store.write` with the search that found its entry, and throws a
 * FileFailure to refuse, which undoes the whole of that write.
 */
export class InfosIndex {
  /** The front of the main index. */
  readonly main: Place;
  readonly levels: number;

  constructor(
    readonly database: Database,
    { root, levels }: IndexDescription,
    readonly close: () => void,
  ) {
    this.main = new Place(root, undefined);
    this.levels = levels;
  }

  /** A duplicate goes after the others. */
  addKey(within: Place, key: Span, payload: Payload, mayDuplicate = false): Entry {
    const { entries, subindexes } = this.database;
    const subindex = subindexes.get(within.subindex);
    if (key.length === 0) refuse(INFOS_CONDITION.emptyKey);
    if (key.length > subindex.keyLength) refuse(INFOS_CONDITION.keyTooLong);
    if (payload.partial && subindex.partialLength === 0) refuse(INFOS_CONDITION.partialNotAllowed);
    let occurrence = NONE;
    if (subindex.allowsDuplicates) {
      if (!mayDuplicate && entries.find(within, key)) refuse(INFOS_CONDITION.keyExists);
      occurrence = numberAfter(subindex.lastOccurrence);
      subindexes.put(within.subindex, { ...subindex, lastOccurrence: occurrence });
    }
    const storeKey = storeKeyOf(within.subindex, key, occurrence);
    if (occurrence === NONE && this.database.store.has(TREE.entries, storeKey)) {
      refuse(mayDuplicate ? INFOS_CONDITION.duplicatesNotAllowed : INFOS_CONDITION.keyExists);
    }
    const record = this.recordFor(payload);
    const contents = { deleted: false, record, child: NONE, partial: payload.partial };
    return entries.put(within, storeKey, contents);
  }

  /** New data replaces the record for every key that shares it. */
  rewriteKey(entry: Entry, payload: Payload): Entry {
    const { entries, records, subindexes } = this.database;
    const { data, partial } = payload;
    if (partial && subindexes.get(entry.subindex).partialLength === 0) {
      refuse(INFOS_CONDITION.partialNotAllowed);
    }
    let { record } = entry;
    if (record === NONE) record = this.recordFor(payload);
    else if (payload.record !== undefined) refuse(INFOS_CONDITION.dataRecordExists);
    else if (data) records.put(record, { ...records.get(record), data });
    if (!partial && record === entry.record) return entry;
    return entries.update(entry, { record, partial: partial ?? entry.partial });
  }

  removeKey(entry: Entry): void {
    if (entry.child !== NONE) refuse(INFOS_CONDITION.keyHasSubindex);
    this.respectLocks(entry, BOTH_PARTS);
    if (entry.record !== NONE) this.database.records.release(entry.record);
    this.database.entries.delete(entry);
  }

  /** Sets or clears the marks of logical deletion. Tells whether any changed. */
  mark(entry: Entry, parts: Parts, deleted: boolean): boolean {
    const { entries, records } = this.database;
    const record = parts.data && entry.record !== NONE ? records.get(entry.record) : undefined;
    const changesRecord = record !== undefined && record.deleted !== deleted;
    const changesKey = parts.partial && entry.deleted !== deleted;
    if (changesRecord) records.put(entry.record, { ...record, deleted });
    if (changesKey) entries.update(entry, { deleted });
    return changesRecord || changesKey;
  }

  defineSubindex(entry: Entry, definition: Definition): Entry {
    this.checkRoomBelow(entry);
    return this.database.entries.update(entry, { child: this.database.subindexes.add(definition) });
  }

  /** Gives `destination` the subindex of `source` too. */
  linkSubindex(source: Entry, destination: Entry): Entry {
    const { entries, subindexes } = this.database;
    const shared = source.below ?? refuse(INFOS_CONDITION.noSubindex);
    this.checkRoomBelow(destination);
    // A subindex below itself would have levels without end.
    const heights = new Map([[destination.subindex, Infinity]]);
    if (destination.level + this.heightOf(shared, heights) > this.levels) {
      refuse(INFOS_CONDITION.tooManyLevels);
    }
    const subindex = subindexes.get(shared.subindex);
    subindexes.put(shared.subindex, { ...subindex, uses: subindex.uses + 1 });
    return entries.update(destination, { child: shared.subindex });
  }

  /** The subindex goes with its last link, unless there are subindexes below it. */
  unlinkSubindex(entry: Entry): Entry {
    this.release(entry.below ?? refuse(INFOS_CONDITION.noSubindex), false);
    return this.database.entries.update(entry, { child: NONE });
  }

  /** Removes every key of the index, and the records that no other index uses. */
  removeAll(): void {
    this.release(this.main, true);
  }

  /** Why this user may not touch those parts, if another has locked one. */
  lockAgainst(entry: Entry, parts: Parts): Condition | undefined {
    const { records, store } = this.database;
    if (parts.data && records.isLockedByOther(entry.record)) return INFOS_CONDITION.dataLocked;
    const isHeld = parts.partial && store.isLockedByOther(TREE.entries, entry.storeKey);
    return isHeld ? INFOS_CONDITION.partialLocked : undefined;
  }

  respectLocks(entry: Entry, parts: Parts): void {
    const obstacle = this.lockAgainst(entry, parts);
    if (obstacle) refuse(obstacle);
  }

  /** Takes those of the locks that are free, or gives up those that are this user's. */
  setLocks(entry: Entry, parts: Parts, action: "lock" | "unlock"): void {
    const { records, store } = this.database;
    if (action === "lock") this.database.announceLock();
    if (parts.data && entry.record !== NONE) records[action](entry.record);
    if (parts.partial) store[action](TREE.entries, entry.storeKey);
  }

  private recordFor({ data, record }: Payload): number {
    if (record !== undefined) return this.database.records.share(record);
    return data ? this.database.records.add(data) : NONE;
  }

  private checkRoomBelow(entry: Entry): void {
    if (entry.child !== NONE) refuse(INFOS_CONDITION.subindexExists);
    const { allowsSubindexes } = this.database.subindexes.get(entry.subindex);
    if (!allowsSubindexes) refuse(INFOS_CONDITION.subindexesNotAllowed);
    if (entry.level >= this.levels) refuse(INFOS_CONDITION.tooManyLevels);
  }

  /** How many levels a subindex and those below it take. */
  private heightOf(front: Place, known: Map<number, number>): number {
    let height = known.get(front.subindex);
    if (height !== undefined) return height;
    height = 1;
    if (this.database.subindexes.get(front.subindex).allowsSubindexes) {
      for (const { below } of this.database.entries.after(front)) {
        if (below) height = Math.max(height, 1 + this.heightOf(below, known));
      }
    }
    known.set(front.subindex, height);
    return height;
  }

  private release(front: Place, withLowerLevels: boolean): void {
    const { entries, subindexes } = this.database;
    const subindex = subindexes.get(front.subindex);
    if (subindex.uses > 1) {
      return subindexes.put(front.subindex, { ...subindex, uses: subindex.uses - 1 });
    }
    for (const entry of entries.after(front)) {
      const { below } = entry;
      if (below && !withLowerLevels) refuse(INFOS_CONDITION.subindexHasSubindexes);
      if (below) this.release(below, true);
      this.removeKey(below ? entries.update(entry, { child: NONE }) : entry);
    }
    subindexes.delete(front.subindex);
  }
}
