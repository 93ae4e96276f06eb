import { Buffer } from "node:buffer";
import type { Store } from "../../store/store.js";
import { CONDITION, FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import { Counter } from "./counters.js";
import { NUMBER_SIZE, numberAt, setNumberAt, TREE } from "./layout.js";

export interface DataRecord {
  /** LOGICAL GLOBAL deletion. */
  readonly deleted: boolean;
  /** How many keys lead to it. */
  readonly uses: number;
  readonly data: Uint8Array;
}

const LIVE = 0;
const DELETED = 1;
const USES_AT = 1;
const DATA_AT = USES_AT + NUMBER_SIZE;

export function decodeRecord(value: Buffer): DataRecord {
  const uses = numberAt(value, USES_AT);
  return { deleted: value[0] === DELETED, uses, data: value.subarray(DATA_AT) };
}

/** The data records of a database, by number. */
export class Records {
  readonly counter: Counter;
  private readonly scratchKey = Buffer.alloc(NUMBER_SIZE);

  constructor(private readonly store: Store) {
    this.counter = new Counter(store, TREE.records);
  }

  find(number: number): DataRecord | undefined {
    const value = this.store.get(TREE.records, this.keyOf(number));
    return value && decodeRecord(value);
  }

  /** The record that a key leads to. */
  get(number: number): DataRecord {
    const record = this.find(number);
    if (!record) throw new FileFailure(CONDITION.corrupt);
    return record;
  }

  put(number: number, { deleted, uses, data }: DataRecord): void {
    if (data.length === 0) throw new FileFailure(INFOS_CONDITION.emptyRecord);
    const value = Buffer.allocUnsafe(DATA_AT + data.length);
    value[0] = deleted ? DELETED : LIVE;
    value.writeUInt32BE(uses, USES_AT);
    value.set(data, DATA_AT);
    this.store.put(TREE.records, this.keyOf(number), value);
  }

  /** Adds a record for one key, and gives its number. */
  add(data: Uint8Array): number {
    const number = this.counter.take();
    this.put(number, { deleted: false, uses: 1, data });
    return number;
  }

  /** Counts one more key that leads to the record. */
  share(number: number): number {
    const record = this.find(number);
    if (!record) throw new FileFailure(INFOS_CONDITION.invalidFeedback);
    this.put(number, { ...record, uses: record.uses + 1 });
    return number;
  }

  /** Counts one key less. The record goes with its last key. */
  release(number: number): void {
    const record = this.get(number);
    if (record.uses > 1) return this.put(number, { ...record, uses: record.uses - 1 });
    this.unlock(number);
    this.store.delete(TREE.records, this.keyOf(number));
  }

  isLockedByOther(number: number): boolean {
    return this.store.isLockedByOther(TREE.records, this.keyOf(number));
  }

  lock(number: number): boolean {
    return this.store.lock(TREE.records, this.keyOf(number));
  }

  unlock(number: number): void {
    this.store.unlock(TREE.records, this.keyOf(number));
  }

  private keyOf(number: number): Buffer {
    setNumberAt(this.scratchKey, 0, number);
    return this.scratchKey;
  }
}
