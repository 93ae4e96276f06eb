import { Buffer } from "node:buffer";
import { fstatSync, readSync } from "node:fs";
import { CommandFailure } from "../../failure.js";
import { CARRIAGE_RETURN, LINE_FEED } from "../../sort/record-formats.js";
import { whenReady } from "../../sort/when-ready.js";
import { onFile } from "./file-failures.js";
import { type HeldFile, holdFile } from "./held-file.js";
import { lineEndTable } from "./line-ends.js";
import { type InputOptions, LONGEST_RECORD, type RecordInput } from "./records.js";

const STDIN: HeldFile = { descriptor: 0, close: () => {} };
const BUFFER_SIZE = 256 * 1024;
export const HEADER_SIZES = { variable: 2, variableAscii: 4 } as const;

/** Gives every record as it is: a line without its ending, and empty lines too. */
export class SequentialInput implements RecordInput {
  readonly bytes = Buffer.alloc(BUFFER_SIZE);
  start = 0;
  length = 0;
  number = 0;
  readonly deleted = false;
  readonly path: string;
  private readonly file: HeldFile;
  private readonly fileSize: number;
  private readonly isLineEnd: Uint8Array;
  /** The unread bytes of the buffer, and how many came before it. */
  private position = 0;
  private filled = 0;
  private passed = 0;
  private ended = false;

  constructor(
    name: string,
    private readonly options: InputOptions,
  ) {
    const { type, size = 0, exclusive = false } = options;
    this.path = name === "-" ? "standard input" : name;
    if (type === "fixed" && !(size >= 1 && size <= LONGEST_RECORD)) {
      throw new CommandFailure(`${name}: a fixed record has 1 to ${LONGEST_RECORD} bytes`);
    }
    this.file = name === "-" ? STDIN : onFile(name, () => holdFile(name, exclusive));
    this.fileSize = fstatSync(this.file.descriptor).size || NaN;
    this.isLineEnd = lineEndTable(options.delimiters);
  }

  next(): boolean {
    if (!this.has(1)) return false;
    this.number++;
    const { type, size = 0 } = this.options;
    if (type === "line") this.takeLine();
    else if (type === "fixed") this.take(size, "Check the record length.");
    else this.take(this.readHeader(), "Check that each record starts with its length.");
    return true;
  }

  fraction(): number {
    return (this.passed + this.position) / this.fileSize;
  }

  close(): void {
    this.file.close();
  }

  private take(length: number, hint: string): void {
    if (!this.has(length)) {
      this.fail(`has only ${this.filled - this.position} of its ${length} bytes. ${hint}`);
    }
    this.start = this.position;
    this.length = length;
    this.position += length;
  }

  private readHeader(): number {
    const isBinary = this.options.type === "variable";
    const size = isBinary ? HEADER_SIZES.variable : HEADER_SIZES.variableAscii;
    if (!this.has(size)) this.fail("ends inside its length.");
    const at = this.position;
    this.position += size;
    if (isBinary) return this.bytes.readUInt16BE(at);
    const digits = this.bytes.toString("latin1", at, at + size);
    if (/^\d+$/.test(digits) && Number(digits) >= size) return Number(digits) - size;
    this.fail("does not start with a length of four digits.");
  }

  private takeLine(): void {
    const { bytes, isLineEnd } = this;
    this.has(LONGEST_RECORD + 2);
    const { position, filled } = this;
    let at = position;
    while (at < filled && isLineEnd[bytes[at]] === 0) at++;
    if (at - position > LONGEST_RECORD) {
      this.fail(`is longer than ${LONGEST_RECORD} bytes. Check that the file has lines.`);
    }
    this.start = position;
    this.length = at - position;
    const mayPair = at + 1 < filled && this.options.delimiters === undefined;
    if (mayPair && bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED) at++;
    this.position = Math.min(filled, at + 1);
  }

  private has(needed: number): boolean {
    if (this.filled - this.position < needed && !this.ended) this.refill(needed);
    return this.filled - this.position >= needed;
  }

  private refill(needed: number): void {
    const { bytes, file } = this;
    bytes.copyWithin(0, this.position, this.filled);
    this.passed += this.position;
    this.filled -= this.position;
    this.position = 0;
    const read = (): number =>
      readSync(file.descriptor, bytes, this.filled, BUFFER_SIZE - this.filled, null);
    while (this.filled < needed && !this.ended) {
      const count = onFile(this.path, () => whenReady(read));
      this.filled += count;
      this.ended = count === 0;
    }
  }

  private fail(problem: string): never {
    throw new CommandFailure(`record ${this.number} of ${this.path} ${problem}`);
  }
}
