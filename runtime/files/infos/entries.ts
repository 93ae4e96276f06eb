import type { Buffer } from "node:buffer";
import type { Cursor, Relation, Store } from "../../store/store.js";
import { Counter } from "./counters.js";
import {
  ceilingOf,
  NONE,
  numberAt,
  numberKey,
  type Span,
  storeKeyOf,
  storePrefixOf,
  TREE,
} from "./layout.js";
import { encodeContents, Entry, type EntryContents, type Place } from "./place.js";

export type Match = "exact" | "generic" | "approximate";

/** The keys of all the subindexes of a database. No search leaves the subindex of its place. */
export class Entries {
  /** How often a key has lost its subindex. */
  readonly unlinkings: Counter;
  private readonly cursor: Cursor;
  /** The store key that the cursor stands on, if that is certain. */
  private cursorKey: Buffer | undefined = undefined;
  /** Whether the last exact search ended in a subindex with duplicates. It only guides the next. */
  private expectsOccurrence = false;

  constructor(private readonly store: Store) {
    this.unlinkings = new Counter(store, TREE.entries);
    this.cursor = store.cursor(TREE.entries);
  }

  /** The first key that matches. An occurrence picks one of the duplicates of an exact key. */
  find(within: Place, key: Span, match: Match = "exact", occurrence = NONE): Entry | undefined {
    if (match !== "exact") {
      const prefix = storePrefixOf(within.subindex, key);
      const entry = this.seek(within, ">=", prefix);
      return match === "approximate" || (entry && startsWith(entry, prefix)) ? entry : undefined;
    }
    const storeKey = storeKeyOf(within.subindex, key, NONE);
    if (occurrence === NONE) return this.first(within, storeKey);
    const numbered = this.at(within, storeKeyOf(within.subindex, key, occurrence));
    return numbered ?? this.at(within, storeKey);
  }

  /** The first key after, or the last key up to, all those that start with `prefix`. */
  beyond(within: Place, relation: ">" | "<=", prefix: Span): Entry | undefined {
    return this.seek(within, relation, ceilingOf(storePrefixOf(within.subindex, prefix)));
  }

  /** The last key that is less than `key`. */
  before(within: Place, key: Span): Entry | undefined {
    return this.seek(within, "<", storePrefixOf(within.subindex, key));
  }

  next(place: Place): Entry | undefined {
    if (place instanceof Entry) return this.seek(place, ">", place.storeKey);
    return this.seek(place, ">", numberKey(place.subindex));
  }

  previous(place: Place): Entry | undefined {
    return place instanceof Entry ? this.seek(place, "<", place.storeKey) : undefined;
  }

  last(within: Place): Entry | undefined {
    return this.seek(within, "<=", ceilingOf(numberKey(within.subindex)));
  }

  /** The keys that follow a place, in order. They may be changed or removed on the way. */
  *after(place: Place): Generator<Entry> {
    for (let entry = this.next(place); entry; entry = this.next(entry)) yield entry;
  }

  /** The entry as it is now, unless it is gone. */
  refresh(entry: Entry): Entry | undefined {
    return this.at(entry, entry.storeKey);
  }

  /** Whether the key on that side of the entry is the same. */
  repeats(entry: Entry, side: "<" | ">"): boolean {
    if (entry.occurrence === NONE) return false;
    const neighbour = this.moveCursor(side, entry.storeKey);
    return neighbour !== undefined && entry.hasKeyOf(neighbour);
  }

  isDuplicate(entry: Entry): boolean {
    return this.repeats(entry, "<") || this.repeats(entry, ">");
  }

  put(within: Place, storeKey: Buffer, contents: EntryContents): Entry {
    const value = encodeContents(contents);
    this.store.put(TREE.entries, storeKey, value);
    return new Entry(within, storeKey, value);
  }

  /** Whoever changes `record` or `child` must keep the use counts. */
  update(entry: Entry, changes: Partial<EntryContents>): Entry {
    const { deleted, record, child, partial } = entry;
    if (child !== NONE && (changes.child ?? child) !== child) this.unlinkings.take();
    return this.put(entry, entry.storeKey, { deleted, record, child, partial, ...changes });
  }

  delete(entry: Entry): void {
    this.store.unlock(TREE.entries, entry.storeKey);
    this.store.delete(TREE.entries, entry.storeKey);
  }

  private at(within: Place, storeKey: Buffer): Entry | undefined {
    const value = this.store.get(TREE.entries, storeKey);
    return value && new Entry(within, storeKey, value);
  }

  /** The first entry with the key of `storeKey`. A plain search is quicker, but finds no duplicate. */
  private first(within: Place, storeKey: Buffer): Entry | undefined {
    const unique = this.expectsOccurrence ? undefined : this.at(within, storeKey);
    if (unique) return unique;
    const entry = this.seek(within, ">=", storeKey);
    if (!entry?.hasKeyOf(storeKey)) return undefined;
    this.expectsOccurrence = entry.occurrence !== NONE;
    return entry;
  }

  private seek(within: Place, relation: Relation, storeKey: Buffer): Entry | undefined {
    const key = this.moveCursor(relation, storeKey);
    const isWithin = key !== undefined && numberAt(key, 0) === within.subindex;
    return isWithin ? new Entry(within, key, this.cursor.value()) : undefined;
  }

  /** Gives the store key that it comes to, in whichever subindex. */
  private moveCursor(relation: Relation, storeKey: Buffer): Buffer | undefined {
    const { cursor } = this;
    const isThere = storeKey === this.cursorKey;
    this.cursorKey = undefined;
    let found: boolean;
    if (isThere && relation === ">") found = cursor.next();
    else if (isThere && relation === "<") found = cursor.previous();
    else found = cursor.seek(relation, storeKey);
    return found ? (this.cursorKey = cursor.key()) : undefined;
  }
}

function startsWith({ storeKey }: Entry, prefix: Buffer): boolean {
  return storeKey.length > prefix.length && prefix.compare(storeKey, 0, prefix.length) === 0;
}
