import { Buffer } from "node:buffer";
import { type Relation, StoreError } from "../../store/store.js";
import { type Condition, CONDITION } from "../conditions.js";
import type { Session } from "../connector.js";
import { LONGEST_SUFFIX } from "./alternate-index.js";
import { LONGEST_KEY } from "./attributes.js";
import type { Entry } from "./key-index.js";
import { sharePrefix } from "./key-values.js";
import { type KeyedRecords, PRIMARY, type StoredRecord } from "./keyed-records.js";

/** Where sequential reading goes on from, in the key of reference. */
export interface Position {
  readonly keyNumber: number;
  readonly key: Buffer;
  /** After OPEN and START, the record there is still to be read. */
  readonly unread: boolean;
}

export type Direction = "next" | "previous";

/** Which record START goes to. Comparisons follow the key's order, even if it is descending. */
export type StartRelation = "=" | ">" | ">=" | "<" | "<=" | "first" | "last";

/** What a READ does about record locks. */
export type Locking = "take" | "respect" | "ignore" | "takeIfFree";

/** A record, with the position that reading it leads to; or else why there is none. */
export type Reading =
  | { readonly condition: Condition; readonly record: StoredRecord; readonly position: Position }
  | { readonly condition: Condition; readonly record?: undefined };

/** Above every key that starts with `prefix`. */
function ceiling(prefix: Uint8Array = new Uint8Array(0)): Buffer {
  const key = Buffer.alloc(LONGEST_KEY + LONGEST_SUFFIX, 0xff);
  key.set(prefix);
  return key;
}

/** An indexed or relative file while it is open. */
export class KeyedSession implements Session {
  /** Undefined after a random READ or a START that failed. */
  position: Position | undefined;
  /** The primary keys of the records last read and last written. */
  lastRead: Buffer | undefined = undefined;
  lastWritten: Buffer | undefined = undefined;
  /** Its path, until its first lock makes it worth telling other consoles of it. */
  unannounced: string | undefined = undefined;

  constructor(
    readonly records: KeyedRecords,
    firstKey: Buffer,
    private readonly reportsDuplicates: boolean,
  ) {
    this.position = { keyNumber: PRIMARY, key: firstKey, unread: true };
  }

  /** Like `readKey`, it leaves the position for the caller to change. */
  readOn({ keyNumber, key, unread }: Position, direction: Direction, locking: Locking): Reading {
    const beyond = direction === "next" ? ">" : "<";
    const relation: Relation = unread ? `${beyond}=` : beyond;
    return this.inVerb(locking, (locking) => {
      const entry = this.records.find(keyNumber, relation, key);
      if (!entry) return { condition: CONDITION.endOfFile };
      return this.readEntry(keyNumber, entry, beyond, locking);
    });
  }

  /** Reads the first record with this value of a key. */
  readKey(keyNumber: number, key: Buffer, locking: Locking): Reading {
    return this.inVerb(locking, (locking) => {
      if (keyNumber !== PRIMARY) {
        const entry = this.records.find(keyNumber, ">=", key);
        const found = entry && sharePrefix(entry.key, key, key.length);
        if (!found) return { condition: CONDITION.keyNotFound };
        return this.readEntry(keyNumber, entry, ">", locking);
      }
      const record = this.records.get(key);
      if (!record) return { condition: CONDITION.keyNotFound };
      if (record.deleted) return { condition: CONDITION.recordDeleted };
      if (!this.mayRead(record, locking)) return { condition: CONDITION.recordLocked };
      return { condition: CONDITION.success, record, position: { keyNumber, key, unread: false } };
    });
  }

  /** `prefix` is the whole or the start of a value of the key. */
  start(keyNumber: number, relation: StartRelation, prefix: Buffer): Condition {
    switch (relation) {
      case "first":
        return this.goTo(keyNumber, ">=", Buffer.alloc(0));
      case "last":
        return this.goTo(keyNumber, "<=", ceiling());
      case "=":
        return this.goTo(keyNumber, ">=", prefix, prefix);
      case ">=":
      case "<":
        return this.goTo(keyNumber, relation, prefix);
      case ">":
      case "<=":
        return this.goTo(keyNumber, relation, ceiling(prefix));
    }
  }

  /** The primary key that EXTEND goes on from. */
  highestKey(): Buffer | undefined {
    return this.records.find(PRIMARY, "<=", ceiling())?.key;
  }

  /** Goes to the nearest entry in that relation to `key`, provided that it starts with `prefix`. */
  private goTo(keyNumber: number, relation: Relation, key: Buffer, prefix?: Buffer): Condition {
    this.position = undefined;
    const entry = this.records.store.read(() => this.records.find(keyNumber, relation, key));
    if (!entry || (prefix && !sharePrefix(entry.key, prefix, prefix.length))) {
      return CONDITION.keyNotFound;
    }
    this.position = { keyNumber, key: entry.key, unread: true };
    return CONDITION.success;
  }

  close(): void {
    this.records.store.close();
  }

  private inVerb(locking: Locking, verb: (locking: Locking) => Reading): Reading {
    const { store } = this.records;
    if (locking === "ignore" || locking === "respect") return store.read(() => verb(locking));
    try {
      return store.write(() => verb(locking));
    } catch (error) {
      // A user who may only read the file can lock nothing, and reads all the same.
      const mayOnlyRead = error instanceof StoreError && error.failure === "read-only";
      if (!mayOnlyRead || locking === "take") throw error;
      return store.read(() => verb("ignore"));
    }
  }

  private readEntry(keyNumber: number, entry: Entry, beyond: Relation, locking: Locking): Reading {
    const record = this.records.recordAt(keyNumber, entry);
    if (!this.mayRead(record, locking)) return { condition: CONDITION.recordLocked };
    const duplicated = this.reportsDuplicates && this.isRepeated(keyNumber, entry.key, beyond);
    const condition = duplicated ? CONDITION.readDuplicate : CONDITION.success;
    return { condition, record, position: { keyNumber, key: entry.key, unread: false } };
  }

  private mayRead({ primary }: StoredRecord, locking: Locking): boolean {
    if (locking === "ignore") return true;
    if (locking === "respect") return !this.records.isLocked(primary);
    return this.records.lock(primary) || locking === "takeIfFree";
  }

  private isRepeated(keyNumber: number, key: Buffer, beyond: Relation): boolean {
    const values = this.records.keys.at(keyNumber);
    if (!values?.key.duplicates) return false;
    const neighbour = this.records.find(keyNumber, beyond, key);
    return neighbour !== undefined && sharePrefix(neighbour.key, key, values.length);
  }
}
