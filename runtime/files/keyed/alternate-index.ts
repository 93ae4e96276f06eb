import { Buffer } from "node:buffer";
import type { Store } from "../../store/store.js";
import type { KeyAttributes } from "./attributes.js";
import { KeyIndex } from "./key-index.js";
import { KeyValues, sharePrefix } from "./key-values.js";

/** Duplicates are told apart, and ordered, by the number of the write that made them. */
const ORDINAL_SIZE = 6;

/** The most bytes that follow a key's value in its index: an ordinal, and which value it is. */
export const LONGEST_SUFFIX = ORDINAL_SIZE + 1;

/**
 * An alternate key's tree. Its entries lead to primary keys. A `stored` record is a value of the
 * primary tree: a state, the ordinals of all its duplicate keys, then at `dataStart` its data.
 */
export class AlternateIndex extends KeyIndex {
  readonly values: KeyValues;
  readonly ordinalsSize: number;
  private workspace = Buffer.alloc(0);

  constructor(
    private readonly store: Store,
    tree: number,
    key: KeyAttributes,
    private readonly ordinalsStart: number,
  ) {
    super(store, tree);
    this.values = new KeyValues(key);
    this.ordinalsSize = key.duplicates ? ORDINAL_SIZE * this.values.shifts.length : 0;
  }

  /** The key of the entry for one of a stored record's values, unless that is suppressed. */
  entryKey(stored: Buffer, dataStart: number, slot: number): Buffer | undefined {
    const { values } = this;
    const start = dataStart + values.shifts[slot];
    if (values.isSuppressed(stored, start)) return undefined;
    if (!values.key.duplicates) return values.read(stored, start);
    const repeats = values.shifts.length > 1;
    const key = values.read(stored, start, repeats ? LONGEST_SUFFIX : ORDINAL_SIZE);
    const ordinal = this.ordinalsStart + slot * ORDINAL_SIZE;
    for (let index = 0; index < ORDINAL_SIZE; index++) {
      key[values.length + index] = stored[ordinal + index];
    }
    if (repeats) key[values.length + ORDINAL_SIZE] = slot;
    return key;
  }

  /** Whether a new version of a record would repeat a value that must be unique. */
  conflicts(primary: Buffer, stored: Buffer, dataStart: number): boolean {
    if (this.values.key.duplicates) return false;
    const seen: Buffer[] = [];
    for (let slot = 0; slot < this.values.shifts.length; slot++) {
      const key = this.entryKey(stored, dataStart, slot);
      if (!key) continue;
      const holder = this.store.get(this.tree, key);
      if (holder && !primary.equals(holder.subarray(1))) return true;
      if (seen.some((other) => other.equals(key))) return true;
      seen.push(key);
    }
    return false;
  }

  /**
   * Brings the entries from an old version of a record to a new one, whose ordinals start as the
   * old one's. A changed value goes last among its duplicates. If `watching`, tells whether it has any.
   */
  update(
    primary: Buffer,
    old: Buffer | undefined,
    stored: Buffer,
    dataStart: number,
    watching: boolean,
  ): boolean {
    const { store, tree, values } = this;
    const changed: number[] = [];
    for (let slot = 0; slot < values.shifts.length; slot++) {
      const before = old && this.entryKey(old, dataStart, slot);
      const after = before && this.entryKey(stored, dataStart, slot);
      if (before && after && sharePrefix(before, after, values.length)) continue;
      if (before) store.delete(tree, before);
      changed.push(slot);
    }
    let duplicated = false;
    for (const slot of changed) {
      if (values.key.duplicates) {
        stored.writeUIntBE(store.sequence, this.ordinalsStart + slot * ORDINAL_SIZE, ORDINAL_SIZE);
      }
      const key = this.entryKey(stored, dataStart, slot);
      if (!key) continue;
      if (watching && values.key.duplicates) duplicated ||= this.hasEarlier(key);
      store.put(tree, key, this.entryValue(stored, primary));
    }
    return duplicated;
  }

  /** Gives the entries the record's state, so that a search need not fetch it to skip it. */
  restate(primary: Buffer, stored: Buffer, dataStart: number): void {
    for (const key of this.entryKeys(stored, dataStart)) {
      this.store.put(this.tree, key, this.entryValue(stored, primary));
    }
  }

  remove(stored: Buffer, dataStart: number): void {
    for (const key of this.entryKeys(stored, dataStart)) this.store.delete(this.tree, key);
  }

  entryKeys(stored: Buffer, dataStart: number): Buffer[] {
    return this.values.shifts.flatMap((_, slot) => this.entryKey(stored, dataStart, slot) ?? []);
  }

  private hasEarlier(key: Buffer): boolean {
    const earlier = this.find("<", key);
    return earlier !== undefined && sharePrefix(earlier.key, key, this.values.length);
  }

  /** Good until the next call. */
  private entryValue(stored: Buffer, primary: Buffer): Buffer {
    if (this.workspace.length === 0) this.workspace = Buffer.alloc(1 + primary.length);
    const { workspace } = this;
    workspace[0] = stored[0];
    for (let index = 0; index < primary.length; index++) workspace[1 + index] = primary[index];
    return workspace;
  }
}
