import type { Buffer } from "node:buffer";
import { type FileType, LONGEST_RECORD } from "./records.js";

/** One way to put a variable-length record's length before it. */
export interface LengthHeader {
  readonly size: number;
  readonly longest: number;
  /** Negative or NaN if the bytes are no such header. */
  read(bytes: Buffer, at: number): number;
  write(bytes: Buffer, at: number, length: number): void;
}

/** Two bytes, high one first, as ANSI 74 and ANSI 85 programs write it. */
export const BINARY_HEADER: LengthHeader = {
  size: 2,
  longest: LONGEST_RECORD,
  read: (bytes, at) => bytes.readUInt16BE(at),
  write: (bytes, at, length) => bytes.writeUInt16BE(length, at),
};

const DIGITS = 4;

/** Four digits that count themselves, as AOS and VXCOBOL programs write it. */
export const AOS_HEADER: LengthHeader = {
  size: DIGITS,
  longest: 9999 - DIGITS,
  read(bytes, at) {
    const digits = bytes.toString("latin1", at, at + DIGITS);
    return /^\d{4}$/.test(digits) ? Number(digits) - DIGITS : NaN;
  },
  write: (bytes, at, length) =>
    bytes.write(String(length + DIGITS).padStart(DIGITS, "0"), at, "latin1"),
};

export const HEADER_OF_TYPE: Readonly<Partial<Record<FileType, LengthHeader>>> = {
  variable: BINARY_HEADER,
  variableAscii: AOS_HEADER,
};

/** By a file's first bytes. Taken as binary, four digits would mean a length above 12,000. */
export function headerOf(start: Buffer): LengthHeader {
  return AOS_HEADER.read(start, 0) >= 0 ? AOS_HEADER : BINARY_HEADER;
}
