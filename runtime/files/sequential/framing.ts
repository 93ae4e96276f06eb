import type { Buffer } from "node:buffer";
import { SPACE } from "../../data/ascii.js";
import { copyOut, copyStorage, fillStorage } from "../../data/storage.js";
import type { Text } from "../../data/text.js";
import { CONDITION, FileFailure } from "../conditions.js";
import type { InputBuffer, OutputBuffer } from "./buffers.js";
import type { CodeSet } from "./code-set.js";

export const END_OF_FILE = -1;

/** How records are told apart in a sequential file. */
export abstract class Framing {
  /** How many bytes come before each record's data. */
  readonly headerSize: number = 0;

  constructor(
    protected readonly area: Text,
    protected readonly codeSet: CodeSet | undefined,
  ) {}

  /**
   * Brings as much of the next record as fits into the area. Gives its whole size, or END_OF_FILE.
   * `wanted` is the size to read where the file itself does not say.
   */
  abstract read(input: InputBuffer, wanted: number): number;

  abstract write(output: OutputBuffer, size: number): void;

  /** How many bytes of the area are the record, of at most `limit`. */
  extent(limit: number): number {
    return limit;
  }

  /** Puts the first `size` bytes of the area into `target` as the file holds them. */
  encode(target: Buffer, at: number, size: number): void {
    copyOut(this.area.storage, this.area.start, target, at, size);
    this.codeSet?.encode(target, at, size);
  }

  /** Consumes `size` bytes that are available, and keeps those that fit. */
  protected take(input: InputBuffer, size: number): void {
    const { storage, start, length } = this.area;
    const kept = Math.min(size, length);
    copyStorage(input.storage, input.next, storage, start, kept);
    this.codeSet?.decode(storage.bytes, storage.base + start, kept);
    input.next += size;
  }

  protected padFrom(size: number, limit: number): void {
    if (size < limit) fillStorage(this.area.storage, this.area.start + size, limit - size, SPACE);
  }
}

/** Nothing but data: fixed records, and RECORD DELIMITER IS SIZE. */
export class BareFraming extends Framing {
  read(input: InputBuffer, wanted: number): number {
    const size = input.available(wanted);
    if (size === 0) return END_OF_FILE;
    this.take(input, size);
    this.padFrom(size, wanted);
    return size;
  }

  write(output: OutputBuffer, size: number): void {
    const at = output.reserve(size);
    this.encode(output.bytes, at, size);
  }
}

abstract class HeaderFraming extends Framing {
  protected abstract readonly largestSize: number;
  /** Negative or NaN if the header is not one. */
  protected abstract readHeader(bytes: Buffer, at: number): number;
  protected abstract writeHeader(bytes: Buffer, at: number, size: number): void;

  read(input: InputBuffer): number {
    const { headerSize } = this;
    const found = input.available(headerSize);
    if (found === 0) return END_OF_FILE;
    const size = found === headerSize ? this.readHeader(input.bytes, input.next) : NaN;
    if (!(size >= 0) || input.available(headerSize + size) < headerSize + size) {
      throw new FileFailure(CONDITION.invalidRecordHeader);
    }
    input.next += headerSize;
    this.take(input, size);
    return size;
  }

  write(output: OutputBuffer, size: number): void {
    if (size > this.largestSize) throw new FileFailure(CONDITION.recordSizeOutOfRange);
    const at = output.reserve(this.headerSize + size);
    this.writeHeader(output.bytes, at, size);
    this.encode(output.bytes, at + this.headerSize, size);
  }
}

/** Two bytes, high one first, that count the data alone. */
export class BinaryLengthFraming extends HeaderFraming {
  override readonly headerSize = 2;
  protected readonly largestSize = 0xffff;

  protected readHeader(bytes: Buffer, at: number): number {
    return bytes.readUInt16BE(at);
  }

  protected writeHeader(bytes: Buffer, at: number, size: number): void {
    bytes.writeUInt16BE(size, at);
  }
}

/** Four digits that count themselves too. */
export class AsciiLengthFraming extends HeaderFraming {
  override readonly headerSize = 4;
  protected readonly largestSize = 9999 - this.headerSize;

  protected readHeader(bytes: Buffer, at: number): number {
    const digits = bytes.toString("latin1", at, at + this.headerSize);
    return /^\d+$/.test(digits) ? Number(digits) - this.headerSize : NaN;
  }

  protected writeHeader(bytes: Buffer, at: number, size: number): void {
    bytes.write(String(size + this.headerSize).padStart(this.headerSize, "0"), at, "latin1");
  }
}
