import { Buffer } from "node:buffer";
import { RecordCopier } from "../../runtime/sort/records.js";
import type { Origin } from "../../transpiler/source/origin.js";
import { LONGEST_RECORD } from "../data/files/records.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import type { Range } from "./syntax.js";

/** Where the record in hand comes from. */
export interface RecordPlace {
  /** Such as "record 7 of sales". */
  describe(): string;
  /** How many records have come to this stage, with this one. */
  readonly count: number;
  /** The number that INSERT RECORDCOUNT gives it. */
  readonly serial: number;
  readonly fileNumber: number;
  readonly address: number;
}

/** A record being massaged. */
export class WorkRecord {
  /** A delimiter of two characters may come on top of the longest record. */
  readonly bytes = Buffer.alloc(LONGEST_RECORD + 2);
  readonly start = 0;
  length = 0;
  private readonly copier = new RecordCopier();

  constructor(readonly place: RecordPlace) {}

  load(bytes: Uint8Array, start: number, length: number): void {
    this.copier.copy(bytes, start, this.bytes, 0, length);
    this.length = length;
  }

  /** The offset after the range's last character. A range to LAST may be empty. */
  endOf({ first, last, origin }: Range): number {
    this.require(last === Infinity ? first - 1 : last, origin);
    return last === Infinity ? this.length : last;
  }

  require(length: number, origin: Origin): void {
    if (length <= this.length) return;
    throw new JobError(origin, problems.tooShort("range", this.place.describe(), this.length));
  }

  checkGrowth(length: number, origin: Origin): void {
    if (length <= LONGEST_RECORD) return;
    const hint = "This statement lengthens it past the longest record there can be.";
    throw new JobError(origin, problems.recordTooLong(this.place.describe(), LONGEST_RECORD, hint));
  }

  splice(from: number, to: number, insertion: Uint8Array, origin: Origin): void {
    const { bytes } = this;
    const growth = insertion.length - (to - from);
    if (growth > 0) this.checkGrowth(this.length + growth, origin);
    if (growth !== 0 && to < this.length) bytes.copyWithin(to + growth, to, this.length);
    for (let index = 0; index < insertion.length; index++) bytes[from + index] = insertion[index];
    this.length += growth;
  }
}

/** A run of bytes. */
export interface Field {
  readonly bytes: Uint8Array;
  from: number;
  to: number;
}

/** Where `sought` first lies wholly within the given bytes, or -1. */
export function find(sought: Field, bytes: Uint8Array, from: number, to: number): number {
  const length = sought.to - sought.from;
  for (let at = from; at + length <= to; at++) {
    let matched = 0;
    while (matched < length && bytes[at + matched] === sought.bytes[sought.from + matched])
      matched++;
    if (matched === length) return at;
  }
  return -1;
}
