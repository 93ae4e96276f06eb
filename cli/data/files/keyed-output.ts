import type { Buffer } from "node:buffer";
import { type Condition, CONDITION, isSuccessful } from "../../../runtime/files/conditions.js";
import {
  decodeAttributes,
  encodeAttributes,
  type FileAttributes,
} from "../../../runtime/files/keyed/attributes.js";
import {
  KeyedRecords,
  numberKey,
  PRIMARY,
  recordNumberOf,
} from "../../../runtime/files/keyed/keyed-records.js";
import { CommandFailure } from "../../failure.js";
import { failureOf, onFile } from "./file-failures.js";
import {
  type OutputOptions,
  type RecordOutput,
  type RecordState,
  REFUSAL,
  type Refusal,
} from "./records.js";
import { keyedPath, StoreDraft } from "./stores.js";

export const HIGHEST_RECORD_NUMBER = 2 ** 32;

export class KeyedOutput implements RecordOutput {
  readonly path: string;
  readonly attributes: FileAttributes;
  private readonly draft: StoreDraft;
  private readonly records: KeyedRecords;
  private highestNumber = 0;

  constructor(
    name: string,
    private readonly options: OutputOptions,
  ) {
    this.path = keyedPath(name);
    this.draft = new StoreDraft(this.path);
    try {
      this.records = onFile(this.path, () => this.begin());
      this.attributes = this.records.attributes;
    } catch (error) {
      this.draft.close();
      throw error;
    }
  }

  private begin(): KeyedRecords {
    const { path, draft } = this;
    const { existing, type } = this.options;
    if (draft.old && existing === "refuse") throw new CommandFailure(`${path} exists already`);
    const present = draft.old && decodeAttributes(draft.old.attributes);
    const keeps = present !== undefined && existing !== "replace";
    const attributes = keeps ? present : (this.options.attributes ?? present);
    if (!attributes) throw new CommandFailure(`${path}: no such file. icts data create makes one`);
    if (attributes.organization !== type) {
      throw new CommandFailure(`${path} is ${attributes.organization}, not ${type}`);
    }
    const records = new KeyedRecords(draft.begin(keeps ? undefined : encodeAttributes(attributes)));
    const cursor = records.store.cursor(PRIMARY);
    if (type === "relative" && cursor.last()) this.highestNumber = recordNumberOf(cursor.key());
    return records;
  }

  write(
    bytes: Uint8Array,
    start: number,
    length: number,
    state?: Partial<RecordState>,
  ): Refusal | undefined {
    const { least, most, organization } = this.attributes;
    if (length < least || length > most) return REFUSAL.size;
    const data = length === bytes.length ? bytes : bytes.subarray(start, start + length);
    const deleted = state?.deleted ?? false;
    if (organization === "indexed") {
      return this.put(this.records.keys[PRIMARY].read(data, 0), data, deleted, REFUSAL.primaryKey);
    }
    const number = state?.number ?? this.highestNumber + 1;
    if (!(number >= 1 && number <= HIGHEST_RECORD_NUMBER)) return REFUSAL.numberRange;
    this.highestNumber = Math.max(this.highestNumber, number);
    return this.put(numberKey(number), data, deleted, REFUSAL.number);
  }

  finish(): void {
    this.draft.finish();
  }

  commit(): void {
    this.draft.commit();
  }

  close(): void {
    this.draft.close();
  }

  private put(
    primary: Buffer,
    data: Uint8Array,
    deleted: boolean,
    whenTaken: Refusal,
  ): Refusal | undefined {
    const { records } = this;
    try {
      let condition = records.insert(primary, data);
      if (condition === CONDITION.duplicateKey && records.get(primary)?.deleted === false) {
        // A deleted record never takes the place of a live one.
        if (this.options.existing !== "merge" || deleted) return whenTaken;
        condition = this.supersede(primary, data);
      }
      if (!isSuccessful(condition)) return REFUSAL.alternateKey;
      if (deleted) records.delete(primary, false);
      return undefined;
    } catch (error) {
      throw failureOf(this.path, error);
    }
  }

  /** The new record goes last among its duplicates. If it is refused, the old one stays. */
  private supersede(primary: Buffer, data: Uint8Array): Condition {
    const { records } = this;
    const condition = records.replace(primary, data);
    if (!isSuccessful(condition)) return condition;
    records.delete(primary, true);
    return records.insert(primary, data);
  }
}
