import { Buffer } from "node:buffer";
import type { KeyEncoder } from "./keys.js";
import { RecordCopier, type RecordCursor, type RecordSlice, viewOf } from "./records.js";

// An entry is a record made ready for sorting, the same in memory and in a work file: the record's
// length, the key's size, the encoded key and the record, each padded to whole words.
export const WORD = 4;
export const KEY_SIZE_AT = WORD;
export const KEY_AT = 2 * WORD;

function wholeWords(size: number): number {
  return (size + WORD - 1) & -WORD;
}

export function entrySize(view: DataView, entry: number): number {
  return KEY_AT + view.getInt32(entry + KEY_SIZE_AT, true) + wholeWords(view.getInt32(entry, true));
}

export class EntryWriter {
  private readonly copier = new RecordCopier();

  constructor(private readonly keys: KeyEncoder) {}

  /** The room that `write` needs for a record of this length. */
  limit(length: number, keyed?: RecordSlice): number {
    return KEY_AT + this.keys.limit(keyed ? keyed.length : length) + length + 2 * WORD;
  }

  /** Returns the position after the entry. */
  write(
    record: Uint8Array,
    start: number,
    length: number,
    area: EntryArea,
    at: number,
    keyed?: RecordSlice,
  ): number {
    const { bytes, view } = area;
    const keyEnd = keyed
      ? this.keys.encode(keyed.bytes, keyed.start, keyed.length, bytes, at + KEY_AT)
      : this.keys.encode(record, start, length, bytes, at + KEY_AT);
    const recordAt = wholeWords(keyEnd);
    view.setInt32(keyEnd, 0);
    view.setInt32(at, length, true);
    view.setInt32(at + KEY_SIZE_AT, recordAt - at - KEY_AT, true);
    this.copier.copy(record, start, bytes, recordAt, length);
    return recordAt + wholeWords(length);
  }
}

export interface EntryArea {
  readonly bytes: Buffer;
  readonly view: DataView;
}

export function entryArea(size: number): EntryArea {
  const bytes = Buffer.alloc(size);
  return { bytes, view: viewOf(bytes) };
}

/** Entries in ascending order of their keys. */
export abstract class EntryCursor implements RecordCursor, EntryArea {
  bytes: Buffer;
  view: DataView;
  entry = 0;
  start = 0;
  length = 0;

  constructor({ bytes, view }: EntryArea) {
    this.bytes = bytes;
    this.view = view;
  }

  abstract next(): boolean;

  protected use({ bytes, view }: EntryArea): void {
    this.bytes = bytes;
    this.view = view;
  }

  protected moveTo(entry: number): true {
    this.entry = entry;
    this.start = entry + KEY_AT + this.view.getInt32(entry + KEY_SIZE_AT, true);
    this.length = this.view.getInt32(entry, true);
    return true;
  }
}

export function compareEntries(left: DataView, at: number, right: DataView, other: number): number {
  const end = KEY_AT + left.getInt32(at + KEY_SIZE_AT, true);
  for (let offset = KEY_AT; offset < end; offset += WORD) {
    const mine = left.getUint32(at + offset);
    const theirs = right.getUint32(other + offset);
    if (mine !== theirs) return mine < theirs ? -1 : 1;
  }
  return 0;
}
