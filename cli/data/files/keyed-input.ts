import { Buffer } from "node:buffer";
import type { FileAttributes } from "../../../runtime/files/keyed/attributes.js";
import type { Entry } from "../../../runtime/files/keyed/key-index.js";
import {
  KeyedRecords,
  PRIMARY,
  recordNumberOf,
  type StoredRecord,
} from "../../../runtime/files/keyed/keyed-records.js";
import { CommandFailure } from "../../failure.js";
import { onFile } from "./file-failures.js";
import type { InputOptions, RecordInput } from "./records.js";
import { existingKeyedPath, stores } from "./stores.js";

/** Records are fetched this many at a time, since each look at a shared file costs a system call. */
const BATCH = 128;

/** Reads as a program in INPUT mode does: locks are no bar, and others' writes may be seen. */
export class KeyedInput implements RecordInput {
  bytes: Buffer = Buffer.alloc(0);
  readonly start = 0;
  length = 0;
  number = 0;
  deleted = false;
  readonly path: string;
  readonly attributes: FileAttributes;
  private readonly records: KeyedRecords;
  private batch: StoredRecord[] = [];
  private taken = 0;
  private lastKey: Buffer | undefined = undefined;

  constructor(
    name: string,
    private readonly options: InputOptions,
  ) {
    const path = (this.path = existingKeyedPath(name));
    const { exclusive, keyNumber = PRIMARY } = options;
    const store = onFile(path, () => stores.open(path, { readOnly: true, exclusive }));
    try {
      this.records = onFile(path, () => new KeyedRecords(store));
      this.attributes = this.records.attributes;
      if (keyNumber !== PRIMARY && keyNumber >= this.attributes.keys.length) {
        throw new CommandFailure(`${path} has no alternate key ${keyNumber}`);
      }
    } catch (error) {
      store.close();
      throw error;
    }
  }

  next(): boolean {
    if (this.taken === this.batch.length) onFile(this.path, () => this.fetch());
    if (this.batch.length === 0) return false;
    const { primary, data, deleted } = this.batch[this.taken++];
    this.bytes = data;
    this.length = data.length;
    this.deleted = deleted;
    const isRelative = this.attributes.organization === "relative";
    this.number = isRelative ? recordNumberOf(primary) : this.number + 1;
    return true;
  }

  fraction(): number {
    return NaN;
  }

  close(): void {
    this.records.store.close();
  }

  private fetch(): void {
    const { records } = this;
    const { keyNumber = PRIMARY, withDeleted } = this.options;
    [this.batch, this.lastKey] = records.store.read(() => {
      const batch: StoredRecord[] = [];
      let key = this.lastKey;
      while (batch.length < BATCH) {
        const entry: Entry | undefined = key
          ? records.find(keyNumber, ">", key, withDeleted)
          : records.find(keyNumber, ">=", Buffer.alloc(0), withDeleted);
        if (!entry) break;
        batch.push(records.recordAt(keyNumber, entry));
        key = entry.key;
      }
      return [batch, key] as const;
    });
    this.taken = 0;
  }
}
