import type { FileAttributes } from "../../../runtime/files/keyed/attributes.js";
import type { RecordCursor } from "../../../runtime/sort/records.js";

/** `variable` has a two-byte length before each record, and `variableAscii` four digits. */
export type SequentialType = "fixed" | "line" | "variable" | "variableAscii";
export type KeyedType = FileAttributes["organization"];
export type FileType = SequentialType | KeyedType;

/** What the two-byte header of a variable-length record can say. */
export const LONGEST_RECORD = 0xffff;

export function isKeyed(type: FileType): type is KeyedType {
  return type === "indexed" || type === "relative";
}

export function isStandardOutput(name: string): boolean {
  return name === "-" || name === "/dev/stdout";
}

export interface InputOptions {
  readonly type: FileType;
  /** The size of fixed records. */
  readonly size?: number;
  readonly exclusive?: boolean;
  /** The bytes that end a line, when not the usual four. */
  readonly delimiters?: Uint8Array;
  /** The key of an indexed file whose order to follow: 0, the default, is the primary key. */
  readonly keyNumber?: number;
  readonly withDeleted?: boolean;
}

/** What a keyed file knows of a record besides its bytes. */
export interface RecordState {
  /** In a relative file, its key. Otherwise its place among the records read, from 1. */
  readonly number: number;
  readonly deleted: boolean;
}

export interface RecordInput extends RecordCursor, RecordState {
  readonly path: string;
  /** Of an indexed or relative file. */
  readonly attributes?: FileAttributes;
  /** How much has been read, or NaN if that is unknown. */
  fraction(): number;
  close(): void;
}

export interface OutputOptions {
  readonly type: FileType;
  /** The size of fixed records. Without it, records of any size go end to end. */
  readonly size?: number;
  /** For a keyed file that is new or is replaced. By default it keeps those that it has. */
  readonly attributes?: FileAttributes;
  /**
   * What becomes of the records of a file that exists. `merge` is `add`, except that a record
   * takes the place of one with the same primary key.
   */
  readonly existing: "replace" | "add" | "merge" | "refuse";
  /** The bytes that follow each line, when not a line feed. */
  readonly delimiters?: Uint8Array;
  /** Whether a line may hold bytes that would end it when it is read back. */
  readonly allowsLineEnds?: boolean;
}

/** Why a record was not written, in words that follow "record 7". */
export const REFUSAL = {
  primaryKey: "has a primary key that is already in the file",
  alternateKey: "has an alternate key that is already in the file and allows no duplicates",
  number: "has a record number that is already in the file",
  numberRange: "has a record number that is out of range",
  size: "has a length that the file does not allow",
  lineEnd: "holds a byte that would end its line",
} as const;

export type Refusal = (typeof REFUSAL)[keyof typeof REFUSAL];

/** Nothing shows in the file until `commit`. Other users are kept out of it meanwhile. */
export interface RecordOutput {
  readonly path: string;
  /** Of an indexed or relative file. */
  readonly attributes?: FileAttributes;
  /**
   * Never pads or cuts. Without a `state`, a relative file's record follows the highest number.
   * A refused record has no effect.
   */
  write(
    bytes: Uint8Array,
    start: number,
    length: number,
    state?: Partial<RecordState>,
  ): Refusal | undefined;
  /** Writes out all that is pending, so that several files can then be committed together. */
  finish(): void;
  commit(): void;
  /** Call it in a `finally`. Without a `commit` it drops what was written. */
  close(): void;
}
