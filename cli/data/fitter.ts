import { Buffer } from "node:buffer";
import { SPACE } from "../../runtime/data/ascii.js";
import { RecordCopier, type RecordSlice } from "../../runtime/sort/records.js";
import { counted } from "../counted.js";
import type { Sizes } from "./file-description.js";
import { LONGEST_RECORD } from "./files/records.js";

export const NULL = 0;
export const ANY_SIZE: Sizes = { least: 0, most: LONGEST_RECORD };

/** Pads and cuts records to a range of sizes, and counts those that lose more than padding. */
export class Fitter implements RecordSlice {
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  length = 0;
  private cut = 0;
  private firstCut = 0;
  private readonly padded: Buffer;
  private readonly copier = new RecordCopier();

  constructor(
    private readonly sizes: Sizes,
    private readonly fill: number,
    /** A line cannot hold the nulls that pad a record, so they are left off. */
    private readonly makesLines = false,
  ) {
    this.padded = Buffer.alloc(sizes.least);
  }

  /** The result is good until the next call. `number` names the record in the warning. */
  fit({ bytes, start, length }: RecordSlice, number: number): RecordSlice {
    const { least, most } = this.sizes;
    if (length > most && !isPadding(bytes, start + most, start + length) && this.cut++ === 0) {
      this.firstCut = number;
    }
    this.bytes = bytes;
    this.start = start;
    this.length = Math.min(length, most);
    if (this.makesLines) {
      while (this.length > 0 && bytes[start + this.length - 1] === NULL) this.length--;
    }
    if (this.length < least && !(this.makesLines && this.fill === NULL)) {
      this.copier.copy(bytes, start, this.padded, 0, this.length);
      this.bytes = this.padded.fill(this.fill, this.length);
      this.start = 0;
      this.length = least;
    }
    return this;
  }

  /** Undefined unless some data has been cut off. */
  get warning(): string | undefined {
    if (this.cut === 0) return undefined;
    const records = counted(this.cut, "record was", "records were");
    return `${records} cut to ${counted(this.sizes.most, "byte")}, starting with record ${this.firstCut}`;
  }
}

function isPadding(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (bytes[at] !== SPACE && bytes[at] !== NULL) return false;
  return true;
}
