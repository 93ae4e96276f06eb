import { fstatSync } from "node:fs";
import { STDIN } from "../../../runtime/console/streams.js";
import { readSome } from "../../descriptors.js";
import { CommandFailure } from "../../failure.js";
import { onFile } from "./file-failures.js";
import { type HeldFile, holdFile } from "./held-file.js";
import { HEADER_OF_TYPE, type LengthHeader } from "./length-headers.js";
import { CARRIAGE_RETURN, LINE_FEED, lineEndTable } from "./line-ends.js";
import { ReadAhead } from "./read-ahead.js";
import { type InputOptions, LONGEST_RECORD, type RecordInput } from "./records.js";

const STANDARD_INPUT: HeldFile = { descriptor: STDIN, close: () => {} };

/** Gives every record as it is: a line without its ending, and empty lines too. */
export class SequentialInput extends ReadAhead implements RecordInput {
  start = 0;
  length = 0;
  number = 0;
  readonly deleted = false;
  readonly path: string;
  private readonly file: HeldFile;
  private readonly fileSize: number;
  private readonly isLineEnd: Uint8Array;
  private readonly header: LengthHeader | undefined;

  constructor(
    name: string,
    private readonly options: InputOptions,
  ) {
    super();
    const { type, size = 0, exclusive = false } = options;
    this.path = name === "-" ? "standard input" : name;
    if (type === "fixed" && !(size >= 1 && size <= LONGEST_RECORD)) {
      throw new CommandFailure(`${name}: a fixed record has 1 to ${LONGEST_RECORD} bytes`);
    }
    this.file = name === "-" ? STANDARD_INPUT : onFile(name, () => holdFile(name, exclusive));
    this.fileSize = fstatSync(this.file.descriptor).size || NaN;
    this.isLineEnd = lineEndTable(options.delimiters);
    this.header = HEADER_OF_TYPE[type];
  }

  next(): boolean {
    if (!this.has(1)) return false;
    this.number++;
    const { type, size = 0 } = this.options;
    if (this.header) this.takeVariable(this.header);
    else if (type === "line") this.takeLine();
    else this.take(size, "Check the record length.");
    return true;
  }

  fraction(): number {
    return this.offset / this.fileSize;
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

  private takeVariable(header: LengthHeader): void {
    if (!this.has(header.size)) this.fail("ends inside its length.");
    const length = header.read(this.bytes, this.position);
    if (!(length >= 0)) this.fail("does not start with a length of four digits.");
    this.position += header.size;
    this.take(length, "Check that each record starts with its length.");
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

  protected read(start: number, end: number): number {
    return onFile(this.path, () => readSome(this.file.descriptor, this.bytes, start, end));
  }

  private fail(problem: string): never {
    throw new CommandFailure(`record ${this.number} of ${this.path} ${problem}`);
  }
}
