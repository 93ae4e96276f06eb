import { Buffer } from "node:buffer";
import { closeSync, statSync } from "node:fs";
import { STDOUT, writeFully } from "../../runtime/console/streams.js";
import { SPACE } from "../../runtime/data/ascii.js";
import { RecordCopier } from "../../runtime/sort/records.js";
import type { Problem, Report } from "../../transpiler/diagnostics/diagnostic.js";
import { type HeldFile, holdFile } from "../data/files/held-file.js";
import type { LengthHeader } from "../data/files/length-headers.js";
import { CARRIAGE_RETURN, LINE_FEED, lineEndTable } from "../data/files/line-ends.js";
import { Replacement } from "../replace-file.js";
import { isStandardOutput, pathOf } from "./file-names.js";
import type { FileOutput, RecordFormat, RecordSink } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import { preferredDelimiter } from "./record-formats.js";

const BUFFER_SIZE = 256 * 1024;

/** What an output takes from the rest of its job. */
export interface Inheritance {
  readonly format: RecordFormat;
  /** Known once the inputs are open. */
  header: LengthHeader;
  /** Whether massage may have put a delimiter inside a record. */
  readonly edited: boolean;
}

/**
 * Writes a sequential file. Records are fitted to a declared format. In a format taken from the
 * inputs they go out as the massage left them, with a warning if they could not be read back.
 */
export class FileSink implements RecordSink {
  private readonly bytes = Buffer.alloc(BUFFER_SIZE);
  private readonly copier = new RecordCopier();
  private readonly isDelimiter: Uint8Array;
  private readonly format: RecordFormat;
  private readonly declared: boolean;
  private readonly hasHeaders: boolean;
  private readonly cuts: boolean;
  private readonly replacement?: Replacement;
  /** The file to be replaced, which no program may have open meanwhile. */
  private readonly old?: HeldFile;
  private descriptor?: number;
  private used = 0;
  private count = 0;
  private firstLength = 0;
  private warned = false;

  constructor(
    private readonly output: FileOutput,
    private readonly inherited: Inheritance,
    private readonly warn: Report,
  ) {
    const name = output.file.value;
    const printed = isStandardOutput(name);
    this.format = output.format ?? inherited.format;
    this.declared = output.format !== undefined;
    this.hasHeaders = this.format.kind === "variable" && (this.declared || !printed);
    this.cuts = this.format.kind === "dataSensitive" && !this.declared && inherited.edited;
    if (!printed) this.replacement = this.attempt(() => new Replacement(pathOf(name)));
    if (!printed && statSync(pathOf(name), { throwIfNoEntry: false })?.isFile()) {
      this.old = this.attempt(() => holdFile(pathOf(name), true));
    }
    this.isDelimiter = lineEndTable(this.format.delimiters);
  }

  write(record: Uint8Array, start: number, whole: number): void {
    const { bytes, format } = this;
    const { header } = this.inherited;
    const length = this.cuts ? this.lengthToDelimiter(record, start, whole) : whole;
    const delimited =
      format.kind === "dataSensitive" && length > 0 && this.isDelimiter[record[start + length - 1]];
    if (++this.count === 1) this.firstLength = length;
    if ((this.declared || this.hasHeaders) && length - (delimited ? 1 : 0) > format.size) {
      const hint = "Check the output file's RECORDS ARE clause.";
      this.fail(problems.recordTooLong(this.describe(), format.size, hint));
    }
    if (length < whole && !this.warned) this.warnOnce(problems.cutAtDelimiter(this.describe()));
    if (this.hasHeaders && length > header.longest) {
      const hint = "Declare the output with RECORDS ARE VARIABLE UPTO that length.";
      this.fail(problems.recordTooLong(this.describe(), header.longest, hint));
    }
    if (this.used + header.size + Math.max(length, format.size) > BUFFER_SIZE) this.flush();
    if (this.hasHeaders) {
      header.write(bytes, this.used, length);
      this.used += header.size;
    }
    this.copier.copy(record, start, bytes, this.used, length);
    this.used += length;
    if (format.kind === "fixed") this.endFixed(length);
    else if (format.kind === "dataSensitive" && !delimited) this.endUndelimited();
  }

  /** A data-sensitive record ends at its first delimiter. CR LF counts as one. */
  private lengthToDelimiter(record: Uint8Array, start: number, whole: number): number {
    const end = start + whole;
    for (let at = start; at < end - 1; at++) {
      if (!this.isDelimiter[record[at]]) continue;
      const isPair = record[at] === CARRIAGE_RETURN && record[at + 1] === LINE_FEED;
      return at + (isPair ? 2 : 1) - start;
    }
    return whole;
  }

  private endFixed(length: number): void {
    if (this.declared) {
      for (let size = length; size < this.format.size; size++) this.bytes[this.used++] = SPACE;
    } else if (length !== this.firstLength && !this.warned) {
      this.warnOnce(problems.unevenRecords(this.describe(), length, this.firstLength));
    }
  }

  private endUndelimited(): void {
    if (this.declared) this.bytes[this.used++] = preferredDelimiter(this.format);
    else if (!this.warned) this.warnOnce(problems.undelimited(this.describe()));
  }

  finish(): void {
    this.flush();
    this.attempt(() => this.closeDescriptor());
  }

  commit(): void {
    this.attempt(() => this.replacement?.commit());
  }

  close(): void {
    this.closeDescriptor();
    this.replacement?.discard();
    this.old?.close();
  }

  private closeDescriptor(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && this.replacement) closeSync(descriptor);
  }

  private flush(): void {
    this.attempt(() => {
      const descriptor = (this.descriptor ??= this.replacement?.open() ?? STDOUT);
      writeFully(descriptor, this.bytes, this.used);
    });
    this.used = 0;
  }

  private describe(): string {
    return `record ${this.count} of ${this.output.file.value}`;
  }

  private warnOnce(problem: Problem): void {
    this.warned = true;
    this.warn(this.output.file.origin, problem);
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      this.fail(problems.cannotWrite(this.output.file.value, cause));
    }
  }

  private fail(problem: Problem): never {
    throw new JobError(this.output.file.origin, problem);
  }
}
