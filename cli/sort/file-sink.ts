import { Buffer } from "node:buffer";
import { closeSync, statSync, writeSync } from "node:fs";
import { SPACE } from "../../runtime/data/ascii.js";
import { RecordCopier } from "../../runtime/sort/records.js";
import type { Problem, Report } from "../../transpiler/diagnostics/diagnostic.js";
import { type HeldFile, holdFile } from "../data/files/held-file.js";
import { Replacement } from "../replace-file.js";
import { isStandardOutput, pathOf } from "./file-names.js";
import type { FileOutput, RecordFormat, RecordSink } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import { delimitersOf, HEADER_SIZE, preferredDelimiter } from "./record-formats.js";
import { whenReady } from "./when-ready.js";

const STDOUT = 1;
const BUFFER_SIZE = 256 * 1024;

/**
 * Writes a sequential file. Records are fitted to a declared format. In a format taken from the
 * inputs they go out as the massage left them, with a warning if they could not be read back.
 */
export class FileSink implements RecordSink {
  private readonly bytes = Buffer.alloc(BUFFER_SIZE);
  private readonly copier = new RecordCopier();
  private readonly isDelimiter = new Uint8Array(256);
  private readonly format: RecordFormat;
  private readonly declared: boolean;
  private readonly hasHeaders: boolean;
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
    inherited: RecordFormat,
    private readonly warn: Report,
  ) {
    const name = output.file.value;
    const printed = isStandardOutput(name);
    this.format = output.format ?? inherited;
    this.declared = output.format !== undefined;
    this.hasHeaders = this.format.kind === "variable" && (this.declared || !printed);
    if (!printed) this.replacement = this.attempt(() => new Replacement(pathOf(name)));
    if (!printed && statSync(pathOf(name), { throwIfNoEntry: false })?.isFile()) {
      this.old = this.attempt(() => holdFile(pathOf(name), true));
    }
    for (const byte of delimitersOf(this.format)) this.isDelimiter[byte] = 1;
  }

  write(record: Uint8Array, start: number, length: number): void {
    const { bytes, format } = this;
    const delimited =
      format.kind === "dataSensitive" && length > 0 && this.isDelimiter[record[start + length - 1]];
    if (++this.count === 1) this.firstLength = length;
    if ((this.declared || this.hasHeaders) && length - (delimited ? 1 : 0) > format.size) {
      const hint = "Check the output file's RECORDS ARE clause.";
      this.fail(problems.recordTooLong(this.describe(), format.size, hint));
    }
    if (this.used + HEADER_SIZE + Math.max(length, format.size) > BUFFER_SIZE) this.flush();
    if (this.hasHeaders) this.used = bytes.writeUInt16BE(length, this.used);
    this.copier.copy(record, start, bytes, this.used, length);
    this.used += length;
    if (format.kind === "fixed") this.endFixed(length);
    else if (format.kind === "dataSensitive" && !delimited) this.endUndelimited();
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
      for (let done = 0; done < this.used;) {
        done += whenReady(() => writeSync(descriptor, this.bytes, done, this.used - done));
      }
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
