// An inversion must know, when it writes a key, which data record the key was made from.
import { Buffer } from "node:buffer";
import type { RecordCursor, RecordSlice } from "../../runtime/sort/records.js";
import { LONGEST_RECORD } from "../data/files/records.js";

const ADDRESS_SIZE = 4;
/** A delimiter of two characters may come on top of the longest record. */
const ROOM = LONGEST_RECORD + 2 + ADDRESS_SIZE;

/** Puts an address after a record, for its way through a sort. */
export class AddressedRecord implements RecordSlice {
  readonly bytes = Buffer.alloc(ROOM);
  readonly start = 0;
  length = 0;

  /** The result is good until the next call. */
  of({ bytes, start, length }: RecordSlice, address: number): RecordSlice {
    this.length = this.bytes.writeUInt32BE(
      address,
      bytes.copy(this.bytes, 0, start, start + length),
    );
    return this;
  }
}

/** Takes the addresses off again. */
export class AddressedStream implements RecordCursor {
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  length = 0;
  address = 0;

  constructor(private readonly records: RecordCursor) {}

  next(): boolean {
    const { records } = this;
    if (!records.next()) return false;
    this.bytes = records.bytes;
    this.start = records.start;
    this.length = records.length - ADDRESS_SIZE;
    this.address = this.bytes.readUInt32BE(this.start + this.length);
    return true;
  }
}
