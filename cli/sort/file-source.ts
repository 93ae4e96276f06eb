import { closeSync, fstatSync, openSync } from "node:fs";
import { STDIN } from "../../runtime/console/streams.js";
import type { Problem, Report } from "../../transpiler/diagnostics/diagnostic.js";
import { AOS_HEADER, headerOf, type LengthHeader } from "../data/files/length-headers.js";
import { CARRIAGE_RETURN, LINE_FEED, lineEndTable } from "../data/files/line-ends.js";
import { ReadAhead } from "../data/files/read-ahead.js";
import { readSome } from "../descriptors.js";
import { isStandardInput, pathOf } from "./file-names.js";
import type { FileInput, RecordSource } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import { preferredDelimiter } from "./record-formats.js";

/** Reads a sequential file. A data-sensitive record includes its delimiter. */
export class FileSource extends ReadAhead implements RecordSource {
  start = 0;
  length = 0;
  address = 0;
  readonly size: number;
  /** The kind that its records have, if they vary and there are any. */
  readonly header: LengthHeader | undefined = undefined;
  private readonly descriptor: number;
  private readonly isDelimiter: Uint8Array;
  private count = 0;

  constructor(
    private readonly input: FileInput,
    private readonly warn: Report,
  ) {
    super();
    const name = input.file.value;
    this.descriptor = isStandardInput(name)
      ? STDIN
      : this.attempt(() => openSync(pathOf(name), "r"));
    this.size = fstatSync(this.descriptor).size || NaN;
    this.isDelimiter = lineEndTable(input.format.delimiters);
    if (input.format.kind === "variable" && this.has(1)) {
      this.has(AOS_HEADER.size);
      this.header = headerOf(this.bytes.subarray(0, this.filled));
    }
  }

  next(): boolean {
    if (!this.has(1)) return false;
    const { kind, size } = this.input.format;
    this.count++;
    this.address = this.offset;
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

  protected read(start: number, end: number): number {
    return this.attempt(() => readSome(this.descriptor, this.bytes, start, end));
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
