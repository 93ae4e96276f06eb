import type { Buffer } from "node:buffer";
import type { Numeric } from "../../data/numeric.js";
import { integerOf } from "../../decimal/decimal.js";
import { type Condition, CONDITION, isSuccessful } from "../conditions.js";
import type { Outcome } from "../file.js";
import { RecordArea } from "../record-area.js";
import {
  KeyedFile,
  type KeyedOptions,
  type ReadOptions,
  type StartRelation,
} from "./keyed-file.js";
import { numberKey, PRIMARY, recordNumberOf } from "./keyed-records.js";
import type { KeyedSession } from "./session.js";

export interface RelativeOptions extends KeyedOptions {
  /** The item that holds a record's number, counting from 1. */
  readonly key?: Numeric<string>;
}

const HIGHEST_NUMBER = 2 ** 32;

export class RelativeFile extends KeyedFile {
  private readonly key: Numeric<string> | undefined;

  /** @internal */
  constructor(options: RelativeOptions) {
    super(options, new RecordArea(options), []);
    this.key = options.key;
  }

  /** Reads the record whose number is in the key. */
  read(options?: ReadOptions): Outcome {
    return this.conclude("READ", this.readKey(PRIMARY, this.primaryKey(), options));
  }

  tryRead(options?: ReadOptions): Outcome {
    return this.conclude("READ", this.readKey(PRIMARY, this.primaryKey(), options), "invalidKey");
  }

  start(relation: StartRelation = "="): Outcome {
    return this.conclude("START", this.startAt(relation));
  }

  tryStart(relation: StartRelation = "="): Outcome {
    return this.conclude("START", this.startAt(relation), "invalidKey");
  }

  private startAt(relation: StartRelation): Condition {
    const number = this.number();
    const bounded = number <= HIGHEST_NUMBER ? Math.max(number, 0) : HIGHEST_NUMBER + 1;
    return this.position(PRIMARY, relation, numberKey(bounded));
  }

  /** NaN if it is too large for a double. */
  private number(): number {
    return this.key ? integerOf(this.key) : 0;
  }

  private fitsKey(number: number): boolean {
    return !this.key || number <= this.key.format.highest;
  }

  /** @internal */
  protected useKeys(): void {}

  /** @internal */
  protected firstKey(): Buffer {
    return numberKey(1);
  }

  /** @internal */
  protected primaryKey(): Buffer | undefined {
    const number = this.number();
    return number >= 1 && number <= HIGHEST_NUMBER ? numberKey(number) : undefined;
  }

  /** @internal */
  protected insert(session: KeyedSession, data: Buffer, inOrder: boolean): Condition {
    if (!inOrder) {
      const primary = this.primaryKey();
      return primary ? session.records.insert(primary, data) : CONDITION.invalidRelativeKey;
    }
    const number = session.lastWritten ? recordNumberOf(session.lastWritten) + 1 : 1;
    if (number > HIGHEST_NUMBER) return CONDITION.invalidRelativeKey;
    if (!this.fitsKey(number)) return CONDITION.writeKeyOverflow;
    const primary = numberKey(number);
    const condition = session.records.insert(primary, data);
    if (isSuccessful(condition)) {
      session.lastWritten = primary;
      this.key?.set(number);
    }
    return condition;
  }

  /** @internal */
  protected accept(primary: Buffer): Condition | undefined {
    const number = recordNumberOf(primary);
    if (!this.fitsKey(number)) return CONDITION.readKeyOverflow;
    this.key?.set(number);
    return undefined;
  }

  /** @internal */
  protected isUnchanged(): boolean {
    return true;
  }
}

/** Declares a file of relative organization. */
export function relativeFile(options: RelativeOptions): RelativeFile {
  return new RelativeFile(options);
}
