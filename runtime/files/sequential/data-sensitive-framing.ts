import type { Numeric } from "../../data/numeric.js";
import type { Text } from "../../data/text.js";
import type { InputBuffer, OutputBuffer } from "./buffers.js";
import type { CodeSet } from "./code-set.js";
import { END_OF_FILE, Framing } from "./framing.js";

/** The first is the one that a record with none is given. */
const USUAL_DELIMITERS = "\n\r\f\0";
const BYTE_VALUES = 256;

/** VXCOBOL's DATA-SENSITIVE records, of which the delimiter is the last character. */
export class DataSensitiveFraming extends Framing {
  private readonly isDelimiter = new Uint8Array(BYTE_VALUES);
  private readonly isDelimiterInFile = new Uint8Array(BYTE_VALUES);
  private readonly addedDelimiter: number;

  constructor(
    area: Text,
    codeSet: CodeSet | undefined,
    delimiters = USUAL_DELIMITERS,
    /** Is told how much each WRITE took from the record. */
    private readonly recordLength?: Numeric<string>,
  ) {
    super(area, codeSet);
    const inFile = (code: number): number => codeSet?.encodeByte(code) ?? code;
    for (const delimiter of delimiters) {
      const code = delimiter.charCodeAt(0);
      this.isDelimiter[code] = this.isDelimiterInFile[inFile(code)] = 1;
    }
    this.addedDelimiter = inFile(delimiters.charCodeAt(0));
  }

  /** What does not fit is left for the next READ, and the size given is then one too many. */
  read(input: InputBuffer): number {
    const room = this.area.length;
    let size = 0;
    let isEnded = false;
    // It asks for no more than it needs, since a terminal or a pipe would wait for the rest.
    while (!isEnded && size <= room && input.available(size + 1) > size) {
      const { bytes, next } = input;
      const last = Math.min(room + 1, input.end - next);
      while (!isEnded && size < last) isEnded = this.isDelimiterInFile[bytes[next + size++]] === 1;
    }
    if (size === 0) return END_OF_FILE;
    this.take(input, isEnded ? size : Math.min(size, room));
    this.padFrom(size, room);
    return isEnded ? Math.min(size, room) : size;
  }

  override extent(limit: number): number {
    const { bytes, offset, length } = this.area;
    if (limit > length) return limit;
    for (let size = 0; size < limit;) if (this.isDelimiter[bytes[offset + size++]]) return size;
    return limit;
  }

  write(output: OutputBuffer, limit: number): void {
    const size = this.extent(limit);
    const isEnded = this.isDelimiter[this.area.bytes[this.area.offset + size - 1]] === 1;
    const at = output.reserve(isEnded ? size : size + 1);
    this.encode(output.bytes, at, size);
    if (!isEnded) output.bytes[at + size] = this.addedDelimiter;
    this.recordLength?.set(size);
  }
}
