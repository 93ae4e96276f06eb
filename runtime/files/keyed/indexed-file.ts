import { Buffer } from "node:buffer";
import type { Field } from "../../data/field.js";
import { Fault } from "../../fault.js";
import { type Condition, CONDITION, explained, isSuccessful } from "../conditions.js";
import type { Outcome } from "../file.js";
import { RecordArea } from "../record-area.js";
import { compareKeys, type KeyAttributes, MOST_ALTERNATE_KEYS } from "./attributes.js";
import { KeyValues } from "./key-values.js";
import {
  KeyedFile,
  type KeyedOptions,
  type ReadOptions,
  type StartRelation,
} from "./keyed-file.js";
import { PRIMARY } from "./keyed-records.js";
import { attributesOf, RecordKey, segmentOf } from "./record-key.js";
import type { KeyedSession } from "./session.js";

/** One of the file's keys. For START, also a field that is the first part of one. */
export type Key = Field | RecordKey;

export interface IndexedOptions extends KeyedOptions {
  readonly key: Key;
  readonly alternateKeys?: readonly Key[];
}

export interface IndexedReadOptions extends ReadOptions {
  /** By default the primary key. It becomes the key that sequential reads follow. */
  readonly key?: Key;
}

interface DeclaredKey {
  readonly declared: Key;
  readonly values: KeyValues;
}

function keyLeftOut(): Condition {
  return explained(CONDITION.invalidOperation, 'the open option "n=" has left that key out');
}

export class IndexedFile extends KeyedFile {
  /** By key number. */
  private keys: readonly DeclaredKey[];
  private readonly declaredKeys: readonly DeclaredKey[];

  /** @internal */
  constructor(options: IndexedOptions) {
    const area = new RecordArea(options);
    const [primary, ...alternates] = [options.key, ...(options.alternateKeys ?? [])].map(
      (declared) => ({ declared, values: new KeyValues(attributesOf(declared, area)) }),
    );
    const { key, shifts } = primary.values;
    if (key.duplicates || key.suppress !== undefined || shifts.length > 1) {
      throw new Fault("every record must have one primary key of its own");
    }
    if (alternates.length > MOST_ALTERNATE_KEYS) {
      throw new Fault(`a file can have at most ${MOST_ALTERNATE_KEYS} alternate keys`);
    }
    alternates.sort((first, second) => compareKeys(first.values.key, second.values.key));
    const keys = [primary, ...alternates];
    super(
      options,
      area,
      keys.map(({ values }) => values.key),
    );
    this.keys = this.declaredKeys = keys;
  }

  /** Reads the record with the key that is in the record area. */
  read(options?: IndexedReadOptions): Outcome {
    return this.conclude("READ", this.readByKey(options));
  }

  tryRead(options?: IndexedReadOptions): Outcome {
    return this.conclude("READ", this.readByKey(options), "invalidKey");
  }

  start(relation: StartRelation = "=", key?: Key): Outcome {
    return this.conclude("START", this.startAt(relation, key));
  }

  tryStart(relation: StartRelation = "=", key?: Key): Outcome {
    return this.conclude("START", this.startAt(relation, key), "invalidKey");
  }

  private readByKey(options: IndexedReadOptions | undefined): Condition {
    const keyNumber = this.numberOf(options?.key);
    if (keyNumber === undefined) return keyLeftOut();
    return this.readKey(keyNumber, this.currentValue(keyNumber), options);
  }

  private startAt(relation: StartRelation, key: Key | undefined): Condition {
    const keyNumber = this.numberOf(key);
    if (keyNumber === undefined) return keyLeftOut();
    const value = this.currentValue(keyNumber);
    const isWhole =
      key === undefined || key instanceof RecordKey || key === this.keys[keyNumber].declared;
    return this.position(keyNumber, relation, isWhole ? value : value.subarray(0, key.length));
  }

  /** A field means the key that is just that field, or else the first key that starts with it. */
  private numberOf(key: Key | undefined): number | undefined {
    if (key === undefined) return PRIMARY;
    const { keys } = this;
    let number = keys.findIndex(({ declared }) => declared === key);
    if (number < 0 && !(key instanceof RecordKey)) {
      const { offset, length } = segmentOf(key, this.area);
      const startsWithIt = ({ values }: DeclaredKey): boolean => {
        const [root] = values.key.segments;
        return root.offset === offset && root.length >= length;
      };
      number = keys.findIndex((each) => startsWithIt(each) && each.values.length === length);
      if (number < 0) number = keys.findIndex(startsWithIt);
    }
    if (number >= 0) return number;
    if (keys.length < this.declaredKeys.length) return undefined;
    throw new Fault("the key named is not one of the file's");
  }

  private currentValue(keyNumber: number): Buffer {
    const { bytes, offset } = this.area.whole;
    return this.keys[keyNumber].values.read(bytes, offset);
  }

  /** @internal */
  protected useKeys(keys: readonly KeyAttributes[]): void {
    const isSame = (key: KeyAttributes, number: number): boolean =>
      key === this.keys[number].values.key;
    if (keys.length === this.keys.length && keys.every(isSame)) return;
    this.keys = keys.map((key, number) => ({
      ...this.declaredKeys[number],
      values: new KeyValues(key),
    }));
  }

  /** @internal */
  protected firstKey(): Buffer {
    return Buffer.alloc(0);
  }

  /** @internal */
  protected primaryKey(): Buffer {
    return this.currentValue(PRIMARY);
  }

  /** @internal */
  protected insert(session: KeyedSession, data: Buffer, inOrder: boolean): Condition {
    const primary = this.primaryKey();
    const { lastWritten } = session;
    if (inOrder && lastWritten && primary.compare(lastWritten) <= 0) return CONDITION.keyOutOfOrder;
    const condition = session.records.insert(primary, data);
    if (isSuccessful(condition)) session.lastWritten = primary;
    return condition;
  }

  /** @internal */
  protected accept(): undefined {}

  /** @internal */
  protected isUnchanged(primary: Buffer): boolean {
    return primary.equals(this.primaryKey());
  }
}

/** Declares a file of indexed organization. */
export function indexedFile(options: IndexedOptions): IndexedFile {
  return new IndexedFile(options);
}
