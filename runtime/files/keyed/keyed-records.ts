import { Buffer } from "node:buffer";
import type { Relation, Store } from "../../store/store.js";
import { type Condition, CONDITION, FileFailure } from "../conditions.js";
import { AlternateIndex } from "./alternate-index.js";
import { decodeAttributes, type FileAttributes } from "./attributes.js";
import { type Entry, KeyIndex, STATE } from "./key-index.js";
import { KeyValues } from "./key-values.js";

export const PRIMARY = 0;
const RECORD_NUMBER_SIZE = 6;

/** A relative file's primary key. */
export function numberKey(recordNumber: number): Buffer {
  const key = Buffer.allocUnsafe(RECORD_NUMBER_SIZE);
  key.writeUIntBE(recordNumber, 0, RECORD_NUMBER_SIZE);
  return key;
}

export function recordNumberOf(key: Buffer): number {
  return key.readUIntBE(0, RECORD_NUMBER_SIZE);
}

export interface StoredRecord {
  readonly primary: Buffer;
  readonly data: Buffer;
  readonly deleted: boolean;
}

/**
 * The records and indexes of an indexed or relative file, as its own attributes describe them.
 * It knows nothing of programs, access modes or positions. Key 0 is the primary key, and each key
 * has the tree of its number. Each change is atomic, and must be the only one in its `store.write`.
 */
export class KeyedRecords {
  readonly attributes: FileAttributes;
  readonly keys: readonly KeyValues[];
  private readonly indexes: readonly KeyIndex[];
  readonly alternates: AlternateIndex[] = [];
  /** Where the data starts in a value of the primary tree. */
  readonly dataStart: number;
  /** Where each stored record is put together. The store keeps its own copy. */
  private readonly workspace: Buffer;

  constructor(
    readonly store: Store,
    /** Whether a write looks for other records with the same alternate key, to report them. */
    private readonly reportsDuplicates = false,
  ) {
    this.attributes = decodeAttributes(store.attributes);
    const { keys } = this.attributes;
    let headerSize = 1;
    for (let number = PRIMARY + 1; number < keys.length; number++) {
      const index = new AlternateIndex(store, number, keys[number], headerSize);
      this.alternates.push(index);
      headerSize += index.ordinalsSize;
    }
    this.dataStart = headerSize;
    this.workspace = Buffer.alloc(headerSize + this.attributes.most);
    this.keys = keys.map((key) => new KeyValues(key));
    this.indexes = [new KeyIndex(store, PRIMARY), ...this.alternates];
  }

  find(keyNumber: number, relation: Relation, key: Buffer, withDeleted = false): Entry | undefined {
    return this.indexes[keyNumber].find(relation, key, withDeleted);
  }

  get(primary: Buffer): StoredRecord | undefined {
    const stored = this.store.get(PRIMARY, primary);
    return stored && this.unpack(primary, stored);
  }

  /** Call it in the same `store.read` that found the entry. */
  recordAt(keyNumber: number, { key, value }: Entry): StoredRecord {
    const record = keyNumber === PRIMARY ? this.unpack(key, value) : this.get(value.subarray(1));
    if (!record) throw new FileFailure(CONDITION.corrupt);
    return record;
  }

  /** A logically deleted record with the same primary key is replaced for good. */
  insert(primary: Buffer, data: Uint8Array): Condition {
    return this.store.write(() => {
      const old = this.store.get(PRIMARY, primary);
      if (old?.[0] === STATE.live) return CONDITION.duplicateKey;
      if (old && this.isLocked(primary)) return CONDITION.recordLocked;
      const stored = this.pack(data, undefined);
      if (this.conflicts(primary, stored)) return CONDITION.duplicateKey;
      if (old) for (const index of this.alternates) index.remove(old, this.dataStart);
      return this.put(primary, undefined, stored);
    });
  }

  replace(primary: Buffer, data: Uint8Array): Condition {
    return this.change(primary, STATE.live, (old) => {
      const stored = this.pack(data, old);
      if (this.conflicts(primary, stored)) return CONDITION.duplicateKey;
      return this.put(primary, old, stored);
    });
  }

  delete(primary: Buffer, physically = this.attributes.deletesPhysically): Condition {
    return this.change(primary, STATE.live, (stored) => {
      if (!physically) return this.restate(primary, stored, STATE.deleted);
      for (const index of this.alternates) index.remove(stored, this.dataStart);
      this.store.delete(PRIMARY, primary);
      return CONDITION.success;
    });
  }

  undelete(primary: Buffer): Condition {
    return this.change(primary, STATE.deleted, (stored) =>
      this.restate(primary, stored, STATE.live),
    );
  }

  /** Whether another user holds the record's lock. */
  isLocked(primary: Buffer): boolean {
    return this.store.isLockedByOther(PRIMARY, primary);
  }

  lock(primary: Buffer): boolean {
    return this.store.lock(PRIMARY, primary);
  }

  private change(primary: Buffer, state: number, verb: (stored: Buffer) => Condition): Condition {
    return this.store.write(() => {
      const stored = this.store.get(PRIMARY, primary);
      if (!stored) return CONDITION.keyNotFound;
      if (stored[0] !== state) {
        return state === STATE.live ? CONDITION.recordDeleted : CONDITION.recordNotDeleted;
      }
      return this.isLocked(primary) ? CONDITION.recordLocked : verb(stored);
    });
  }

  private conflicts(primary: Buffer, stored: Buffer): boolean {
    return this.alternates.some((index) => index.conflicts(primary, stored, this.dataStart));
  }

  private put(primary: Buffer, old: Buffer | undefined, stored: Buffer): Condition {
    let duplicated = false;
    for (const index of this.alternates) {
      const watching: boolean = this.reportsDuplicates && !duplicated;
      duplicated = index.update(primary, old, stored, this.dataStart, watching) || duplicated;
    }
    this.store.put(PRIMARY, primary, stored);
    return duplicated ? CONDITION.wroteDuplicate : CONDITION.success;
  }

  private restate(primary: Buffer, stored: Buffer, state: number): Condition {
    stored[0] = state;
    for (const index of this.alternates) index.restate(primary, stored, this.dataStart);
    this.store.put(PRIMARY, primary, stored);
    return CONDITION.success;
  }

  private pack(data: Uint8Array, old: Buffer | undefined): Buffer {
    const { workspace } = this;
    const size = this.dataStart + data.length;
    const stored = size === workspace.length ? workspace : workspace.subarray(0, size);
    stored[0] = STATE.live;
    for (let index = 1; index < this.dataStart; index++) stored[index] = old ? old[index] : 0;
    stored.set(data, this.dataStart);
    return stored;
  }

  private unpack(primary: Buffer, stored: Buffer): StoredRecord {
    return { primary, data: stored.subarray(this.dataStart), deleted: stored[0] !== STATE.live };
  }
}
