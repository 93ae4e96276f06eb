import { Buffer } from "node:buffer";

// How a database lies in its store. docs/file-format.md gives the bytes.

export const TREE = { indexes: 0, counters: 1, subindexes: 2, entries: 3, records: 4 } as const;

/** Records, subindexes and occurrences are numbered from 1 in so many bytes. FEEDBACK has four. */
export const NUMBER_SIZE = 4;
export const HIGHEST_NUMBER = 0xffff_ffff;
/** In place of a number: no record, no subindex, or no occurrence. */
export const NONE = 0;

export const LONGEST_KEY = 255;
export const LONGEST_PARTIAL_RECORD = 255;
export const MOST_LEVELS = 32;

const ESCAPED_NULL = 0xff;
const TERMINATOR_SIZE = 2;

/** What follows a key's characters in its entry's store key. */
export const KEY_SUFFIX_SIZE = TERMINATOR_SIZE + NUMBER_SIZE;

/** Buffer's own methods check their arguments, which costs more than the work. */
export function numberAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}

export function setNumberAt(bytes: Uint8Array, at: number, number: number): void {
  bytes[at] = number >>> 24;
  bytes[at + 1] = number >>> 16;
  bytes[at + 2] = number >>> 8;
  bytes[at + 3] = number;
}

export function numberKey(number: number): Buffer {
  const key = Buffer.allocUnsafe(NUMBER_SIZE);
  setNumberAt(key, 0, number);
  return key;
}

/** Some bytes of a larger buffer, so that a key need not be cut out of its record. */
export interface Span {
  readonly bytes: Uint8Array;
  readonly offset: number;
  readonly length: number;
}

export function spanOf(bytes: Uint8Array): Span {
  return { bytes, offset: 0, length: bytes.length };
}

/**
 * The store key of an entry. Nulls are escaped and two of them end the key, so that byte order
 * puts a key before every longer one that starts with it, whatever their occurrence numbers.
 */
export function storeKeyOf(subindex: number, key: Span, occurrence: number): Buffer {
  const { bytes, offset, length } = key;
  let size = NUMBER_SIZE + length + KEY_SUFFIX_SIZE;
  for (let index = 0; index < length; index++) if (bytes[offset + index] === 0) size++;
  const storeKey = Buffer.allocUnsafe(size);
  setNumberAt(storeKey, 0, subindex);
  let at = NUMBER_SIZE;
  for (let index = 0; index < length; index++) {
    const byte = (storeKey[at++] = bytes[offset + index]);
    if (byte === 0) storeKey[at++] = ESCAPED_NULL;
  }
  storeKey[at] = storeKey[at + 1] = 0;
  setNumberAt(storeKey, at + TERMINATOR_SIZE, occurrence);
  return storeKey;
}

/** What the store keys of all the keys that start with `key` start with. */
export function storePrefixOf(subindex: number, key: Span): Buffer {
  return storeKeyOf(subindex, key, NONE).subarray(0, -KEY_SUFFIX_SIZE);
}

export function keyIn(storeKey: Buffer): Buffer {
  const end = storeKey.length - KEY_SUFFIX_SIZE;
  const key = Buffer.allocUnsafe(end - NUMBER_SIZE);
  let length = 0;
  for (let at = NUMBER_SIZE; at < end; at++) {
    if ((key[length++] = storeKey[at]) === 0) at++;
  }
  return length === key.length ? key : key.subarray(0, length);
}

/** Above every store key that starts with `prefix`. */
export function ceilingOf(prefix: Uint8Array): Buffer {
  const ceiling = Buffer.alloc(NUMBER_SIZE + 2 * LONGEST_KEY + KEY_SUFFIX_SIZE, 0xff);
  ceiling.set(prefix);
  return ceiling;
}
