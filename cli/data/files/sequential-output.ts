import { Buffer } from "node:buffer";
import { closeSync, readSync, statSync } from "node:fs";
import { STDOUT, writeFully } from "../../../runtime/console/streams.js";
import { RecordCopier } from "../../../runtime/sort/records.js";
import { CommandFailure } from "../../failure.js";
import { onFile } from "./file-failures.js";
import { type HeldFile, holdFile } from "./held-file.js";
import { HEADER_OF_TYPE, type LengthHeader } from "./length-headers.js";
import { holdsLineEnd, LINE_FEED, lineEndTable } from "./line-ends.js";
import { PendingFile } from "./pending-file.js";
import {
  isStandardOutput,
  LONGEST_RECORD,
  type OutputOptions,
  type RecordOutput,
  REFUSAL,
  type Refusal,
} from "./records.js";

const BUFFER_SIZE = 256 * 1024;

export class SequentialOutput implements RecordOutput {
  readonly path: string;
  private readonly bytes = Buffer.alloc(BUFFER_SIZE);
  private readonly copier = new RecordCopier();
  private readonly isLineEnd: Uint8Array;
  private readonly lineEnd: Uint8Array;
  private readonly header: LengthHeader | undefined;
  private pending: PendingFile | undefined = undefined;
  private old: HeldFile | undefined = undefined;
  private descriptor: number | undefined = undefined;
  private used = 0;

  constructor(
    name: string,
    private readonly options: OutputOptions,
  ) {
    this.path = isStandardOutput(name) ? "standard output" : name;
    this.isLineEnd = lineEndTable(options.delimiters);
    this.lineEnd = options.delimiters ?? Uint8Array.of(LINE_FEED);
    this.header = HEADER_OF_TYPE[options.type];
    try {
      if (isStandardOutput(name)) this.descriptor = STDOUT;
      else onFile(name, () => this.open());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  private open(): void {
    const { path } = this;
    const { existing } = this.options;
    const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
    if (isFile && existing === "refuse") throw new CommandFailure(`${path} exists already`);
    if (isFile) this.old = holdFile(path, true);
    this.pending = new PendingFile(path);
    this.descriptor = this.pending.open();
    if (this.old && existing !== "replace") this.carryOver(this.old.descriptor);
  }

  /** Starts with the old file's records. */
  private carryOver(source: number): void {
    const { bytes, path } = this;
    const { type, size = 1 } = this.options;
    let total = 0;
    let last = this.lineEnd[0];
    while ((this.used = readSync(source, bytes, 0, BUFFER_SIZE, total)) > 0) {
      total += this.used;
      last = bytes[this.used - 1];
      this.flush();
    }
    if (type === "line" && this.isLineEnd[last] === 0) this.endLine();
    if (type === "fixed" && total % size !== 0) {
      throw new CommandFailure(`${path} exists, and is not made of ${size}-byte records`);
    }
  }

  write(record: Uint8Array, start: number, length: number): Refusal | undefined {
    const { bytes, header } = this;
    const { type, size = length, allowsLineEnds } = this.options;
    const longest = header?.longest ?? LONGEST_RECORD;
    if (length > longest || (type === "fixed" && length !== size)) return REFUSAL.size;
    if (type === "line" && !allowsLineEnds && holdsLineEnd(this.isLineEnd, record, start, length)) {
      return REFUSAL.lineEnd;
    }
    const framing = header?.size ?? this.lineEnd.length;
    if (this.used + framing + length > BUFFER_SIZE) this.flush();
    if (header) {
      header.write(bytes, this.used, length);
      this.used += header.size;
    }
    this.copier.copy(record, start, bytes, this.used, length);
    this.used += length;
    if (type === "line") this.endLine();
    return undefined;
  }

  finish(): void {
    if (this.descriptor === undefined) return;
    this.flush();
    onFile(this.path, () => this.closeDescriptor());
  }

  commit(): void {
    this.finish();
    onFile(this.path, () => this.pending?.commit());
  }

  close(): void {
    this.closeDescriptor();
    this.pending?.discard();
    this.old?.close();
    this.old = undefined;
  }

  private endLine(): void {
    const { bytes, lineEnd } = this;
    for (let index = 0; index < lineEnd.length; index++) bytes[this.used++] = lineEnd[index];
  }

  private closeDescriptor(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && this.pending) closeSync(descriptor);
  }

  private flush(): void {
    const { descriptor, bytes, used } = this;
    onFile(this.path, () => writeFully(descriptor!, bytes, used));
    this.used = 0;
  }
}
