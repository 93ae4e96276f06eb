import type { Field } from "../data/field.js";
import type { Numeric } from "../data/numeric.js";
import { Text, TextFormat } from "../data/text.js";
import { integerOf } from "../decimal/decimal.js";
import { Fault } from "../fault.js";

export interface RecordOptions {
  /** The file's records, which share their storage. */
  readonly record: Field | readonly Field[];
  /** The size of fixed records, when it is not that of the longest. */
  readonly recordSize?: number;
  /** RECORD IS VARYING. */
  readonly varying?: {
    readonly least: number;
    readonly most: number;
    readonly dependingOn?: Numeric<string>;
  };
}

/** The target of INTO. A function, if its subscripts must wait for the record to be read. */
export type Into = Field | (() => Field);

/** The bytes through which a file's records pass, and the rules for their sizes. */
export class RecordArea {
  /** At the greatest size. */
  readonly whole: Text;
  readonly varying: boolean;
  readonly least: number;
  readonly most: number;
  readonly dependingOn: Numeric<string> | undefined;
  private readonly soleRecord: Field | undefined;

  constructor({ record, recordSize, varying }: RecordOptions) {
    const records = [record].flat();
    const longest = Math.max(...records.map((each) => each.share().length));
    const { storage, start } = records[0].share();
    this.varying = varying !== undefined;
    this.most = varying?.most ?? recordSize ?? longest;
    this.least = varying?.least ?? this.most;
    this.dependingOn = varying?.dependingOn;
    this.soleRecord = records.length === 1 && longest === this.most ? records[0] : undefined;
    this.whole = new Text(storage, start, this.most, new TextFormat("group"));
    if (start + this.most > storage.size) {
      throw new Fault(`a file needs ${this.most} bytes: give its first record that size`);
    }
  }

  /** The same bytes, for records of at most this size. */
  limitedTo(most: number): RecordArea {
    if (most === this.most) return this;
    const { dependingOn } = this;
    const varying = this.varying
      ? { least: Math.min(this.least, most), most, dependingOn }
      : undefined;
    return new RecordArea({ record: this.whole, recordSize: most, varying });
  }

  /** How many bytes writing this record puts in the file. */
  sizeToWrite(record: Field): number {
    if (!this.varying) return this.most;
    return this.dependingOn ? integerOf(this.dependingOn) : record.length;
  }

  allows(size: number): boolean {
    return size >= this.least && size <= this.most;
  }

  /** Tells the program of the record of this size that has just been read. */
  deliver(size: number, into: Into | undefined): void {
    this.dependingOn?.set(size);
    if (!into) return;
    const target = typeof into === "function" ? into() : into;
    target.set(this.varying ? this.first(size) : (this.soleRecord ?? this.whole));
  }

  first(size: number): Text {
    const { whole } = this;
    return size === whole.length ? whole : new Text(whole.storage, whole.start, size, whole.format);
  }
}
