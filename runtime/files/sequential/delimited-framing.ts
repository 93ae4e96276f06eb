import { SPACE } from "../../data/ascii.js";
import type { Text } from "../../data/text.js";
import { skipPrintable } from "../../strings/byte-search.js";
import type { InputBuffer, OutputBuffer } from "./buffers.js";
import type { CodeSet } from "./code-set.js";
import { END_OF_FILE, Framing } from "./framing.js";

const NEWLINE = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const LINE_ENDINGS = "\n\r\f\0";
const BYTE_VALUES = 256;

export interface Delimiting {
  /** The characters that end a record. Without them, records are lines. */
  readonly characters: string | undefined;
  /** Receives the delimiter of each record read. */
  readonly into: Text | undefined;
  /** Whether the delimiter is read as part of the record. */
  readonly kept: boolean;
}

/** Records that end at a delimiter: lines, or those of RECORD DELIMITER IS literal. */
export class DelimitedFraming extends Framing {
  private readonly isDelimiter = new Uint8Array(BYTE_VALUES);
  private readonly isDelimiterInFile = new Uint8Array(BYTE_VALUES);
  private readonly usualDelimiter: number;
  /** Whether only control characters end a record, so that the rest can be passed quickly. */
  private readonly endsAtControls: boolean;

  constructor(
    area: Text,
    codeSet: CodeSet | undefined,
    private readonly delimiting: Delimiting,
  ) {
    super(area, codeSet);
    const { characters } = delimiting;
    const codes = [...(characters ?? LINE_ENDINGS)].map((character) => character.charCodeAt(0));
    this.usualDelimiter = characters === undefined ? NEWLINE : Math.min(...codes);
    this.endsAtControls = codes.every((code) => code < SPACE && this.inFile(code) < SPACE);
    for (const code of codes)
      this.isDelimiter[code] = this.isDelimiterInFile[this.inFile(code)] = 1;
  }

  read(input: InputBuffer): number {
    if (input.available(1) === 0) return END_OF_FILE;
    const room = this.area.length;
    let size = this.scan(input, room);
    this.take(input, size);
    this.padFrom(size, room);
    if (size === room) size += this.skipRest(input);
    return size + this.readDelimiter(input, size);
  }

  /** How many bytes, up to `limit`, come before the next delimiter or the end of the file. */
  private scan(input: InputBuffer, limit: number): number {
    const { isDelimiterInFile } = this;
    let size = 0;
    // It asks for no more than it needs, since a terminal or a pipe would wait for the rest.
    while (size < limit && input.available(size + 1) > size) {
      const { bytes, next } = input;
      const last = Math.min(limit, input.end - next);
      if (this.endsAtControls)
        size = skipPrintable(input.storage.view, next + size, next + last) - next;
      while (size < last && isDelimiterInFile[bytes[next + size]] === 0) size++;
      if (size < last) break;
    }
    return size;
  }

  private skipRest(input: InputBuffer): number {
    let skipped = 0;
    for (let count; (count = this.scan(input, this.area.length)) > 0; skipped += count) {
      input.next += count;
    }
    return skipped;
  }

  /** Consumes the delimiter, and gives the number of its bytes that joined the record. */
  private readDelimiter(input: InputBuffer, size: number): number {
    const { characters, into, kept } = this.delimiting;
    let delimiter = "";
    if (input.available(1) > 0) {
      const byte = input.bytes[input.next++];
      const code = this.codeSet?.decodeByte(byte) ?? byte;
      delimiter = String.fromCharCode(code);
      const mayPair = code === CARRIAGE_RETURN && characters === undefined;
      if (mayPair && input.available(1) > 0 && input.bytes[input.next] === this.inFile(NEWLINE)) {
        input.next++;
        delimiter += "\n";
      }
    }
    into?.copyString(delimiter.padEnd(into.length, "\0"));
    const { bytes, offset, length } = this.area;
    if (!kept || size >= length) return 0;
    return bytes.write(
      delimiter,
      offset + size,
      Math.min(delimiter.length, length - size),
      "latin1",
    );
  }

  /** A delimiter within the record ends it there, and is the one written. */
  write(output: OutputBuffer, limit: number): void {
    const { storage, bytes, offset } = this.area;
    const { isDelimiter } = this;
    let size = this.endsAtControls
      ? skipPrintable(storage.view, offset, offset + limit) - offset
      : 0;
    while (size < limit && isDelimiter[bytes[offset + size]] === 0) size++;
    const delimiter = size < limit ? bytes[offset + size] : this.usualDelimiter;
    const paired =
      delimiter === CARRIAGE_RETURN &&
      this.delimiting.characters === undefined &&
      size + 1 < limit &&
      bytes[offset + size + 1] === NEWLINE;
    const at = output.reserve(size + (paired ? 2 : 1));
    this.encode(output.bytes, at, size);
    output.bytes[at + size] = this.inFile(delimiter);
    if (paired) output.bytes[at + size + 1] = this.inFile(NEWLINE);
  }

  private inFile(code: number): number {
    return this.codeSet?.encodeByte(code) ?? code;
  }
}
