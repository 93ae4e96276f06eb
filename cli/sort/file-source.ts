import { Buffer } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Problem, Report } from "../../transpiler/diagnostics/diagnostic.js";
import { isStandardInput, pathOf } from "./file-names.js";
import type { FileInput, RecordSource } from "./job.js";
import { AOS_HEADER, headerOf, type LengthHeader } from "./length-headers.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import { CARRIAGE_RETURN, delimitersOf, LINE_FEED, preferredDelimiter } from "./record-formats.js";
import { whenReady } from "./when-ready.js";

const STDIN = 0;
const BUFFER_SIZE = 256 * 1024;

/** Reads a sequential file. A data-sensitive record includes its delimiter. */
export class FileSource implements RecordSource {
  /** The spare byte is for the delimiter that a last record may lack. */
  readonly bytes = Buffer.alloc(BUFFER_SIZE + 1);
  start = 0;
  length = 0;
  address = 0;
  readonly size: number;
  /** The kind that its records have, if they vary and there are any. */
  readonly header: LengthHeader | undefined = undefined;
  private readonly descriptor: number;
  private readonly isDelimiter = new Uint8Array(256);
  /** The unread bytes, and the address of the buffer's first. */
  private position = 0;
  private filled = 0;
  private base = 0;
  private ended = false;
  private count = 0;

  constructor(
    private readonly input: FileInput,
    private readonly warn: Report,
  ) {
    const name = input.file.value;
    this.descriptor = isStandardInput(name)
      ? STDIN
      : this.attempt(() => openSync(pathOf(name), "r"));
    this.size = fstatSync(this.descriptor).size || NaN;
    for (const byte of delimitersOf(input.format)) this.isDelimiter[byte] = 1;
    if (input.format.kind === "variable" && this.has(1)) {
      this.has(AOS_HEADER.size);
      this.header = headerOf(this.bytes.subarray(0, this.filled));
    }
  }

  next(): boolean {
    if (!this.has(1)) return false;
    const { kind, size } = this.input.format;
    this.count++;
    this.address = this.base + this.position;
    const { header } = this;
    const length = kind === "fixed" ? size : header ? this.readHeader(header) : this.scan();
    if (!this.has(length)) this.fail(problems.cutShort(this.describe()));
    this.start = this.position;
    this.length = length;
    this.position += length;
    return true;
  }

  close(): void {
    if (this.descriptor !== STDIN) closeSync(this.descriptor);
  }

  private readHeader(header: LengthHeader): number {
    if (!this.has(header.size)) this.fail(problems.cutShort(this.describe()));
    const length = header.read(this.bytes, this.position);
    this.position += header.size;
    if (!(length >= 0)) this.fail(problems.badLengthHeader(this.describe()));
    if (length > this.input.format.size) {
      this.tooLong("Raise UPTO, or check that each record starts with its length.");
    }
    return length;
  }

  private scan(): number {
    const { bytes, isDelimiter } = this;
    const { format, assumed, file } = this.input;
    this.has(format.size + 2);
    const first = this.position;
    const limit = Math.min(this.filled, first + format.size + 1);
    let at = first;
    while (at < limit && !isDelimiter[bytes[at]]) at++;
    if (at - first > format.size) {
      this.tooLong(
        assumed
          ? "Describe the file in an INPUT FILE declaration with a RECORDS ARE clause."
          : "Raise UPTO, or check the delimiters.",
      );
    }
    if (at === this.filled) {
      if (assumed && this.count === 1) this.warn(file.origin, problems.guessedFormat(file.value));
      bytes[this.filled++] = preferredDelimiter(format);
    } else if (bytes[at] === CARRIAGE_RETURN && !format.delimiters) {
      // A Windows line end is one delimiter, not a record of its own after each line.
      if (at + 1 < this.filled && bytes[at + 1] === LINE_FEED) at++;
    }
    return at + 1 - first;
  }

  private has(needed: number): boolean {
    if (this.filled - this.position < needed && !this.ended) this.refill(needed);
    return this.filled - this.position >= needed;
  }

  private refill(needed: number): void {
    const { bytes, descriptor } = this;
    bytes.copyWithin(0, this.position, this.filled);
    this.base += this.position;
    this.filled -= this.position;
    this.position = 0;
    while (this.filled < needed && !this.ended) {
      const read = (): number =>
        readSync(descriptor, bytes, this.filled, BUFFER_SIZE - this.filled, null);
      const count = this.attempt(() => whenReady(read));
      this.filled += count;
      this.ended = count === 0;
    }
  }

  private describe(): string {
    return `record ${this.count} of ${this.input.file.value}`;
  }

  private tooLong(hint: string): never {
    this.fail(problems.recordTooLong(this.describe(), this.input.format.size, hint));
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      this.fail(problems.cannotRead(this.input.file.value, cause));
    }
  }

  private fail(problem: Problem): never {
    throw new JobError(this.input.file.origin, problem);
  }
}
