import type { Buffer } from "node:buffer";
import type { Cursor, Relation, Store } from "../../store/store.js";
import {
  ceilingOf,
  NONE,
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
  private readonly cursor: Cursor;
  /** The store key that the cursor stands on, if that is certain. */
  private cursorKey: Buffer | undefined = undefined;

  constructor(private readonly store: Store) {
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
    const unique = this.at(within, storeKey);
    if (unique) return unique;
    if (occurrence !== NONE) return this.at(within, storeKeyOf(within.subindex, key, occurrence));
    const first = this.seek(within, ">", storeKey);
    return first?.hasKeyOf(storeKey) ? first : undefined;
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
    return this.seek(entry, side, entry.storeKey)?.hasKeyOf(entry.storeKey) ?? false;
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

  private seek(within: Place, relation: Relation, storeKey: Buffer): Entry | undefined {
    const { cursor } = this;
    const isThere = storeKey === this.cursorKey;
    this.cursorKey = undefined;
    let found: boolean;
    if (isThere && relation === ">") found = cursor.next();
    else if (isThere && relation === "<") found = cursor.previous();
    else found = cursor.seek(relation, storeKey);
    if (!found) return undefined;
    const key = (this.cursorKey = cursor.key());
    return key.readUInt32BE(0) === within.subindex
      ? new Entry(within, key, cursor.value())
      : undefined;
  }
}

function startsWith({ storeKey }: Entry, prefix: Buffer): boolean {
  return storeKey.length > prefix.length && prefix.compare(storeKey, 0, prefix.length) === 0;
}
