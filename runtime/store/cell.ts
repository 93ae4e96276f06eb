/**
 * A cell is a key with what is said of it, in the same bytes in the log and in pages:
 * key length (2), tag (2), key, body. The key's first byte is the tree's number.
 */
import { Buffer } from "node:buffer";
import { Region } from "./region.js";
import { MAX_KEY_LENGTH, TREE_COUNT } from "./store.js";

export const CELL_HEAD = 4;

/** Two cells of this size and their slots fill a page. */
export const MAX_INLINE_CELL = 2038;

/** A tag below all of these is the length of a body that is the value itself. */
export const Tag = {
  /** Log only. The body is the user. */
  unlockAll: 0xfffa,
  unlock: 0xfffb,
  lock: 0xfffc,
  /** Log only. No body. */
  deleted: 0xfffd,
  /** Log only. The body is a length and then the value. */
  long: 0xfffe,
  /** Leaves only. The body is a length and a pointer to a chain of pages. */
  chained: 0xffff,
} as const;

export const USER_SIZE = 8;
export const CHAINED_BODY = 12;

export function keyLength(view: DataView, cell: number): number {
  return view.getUint16(cell, true);
}

export function tagOf(view: DataView, cell: number): number {
  return view.getUint16(cell + 2, true);
}

export function bodyOf(view: DataView, cell: number): number {
  return cell + CELL_HEAD + view.getUint16(cell, true);
}

export function treeOf(view: DataView, cell: number): number {
  return view.getUint8(cell + CELL_HEAD);
}

export function isLockTag(tag: number): boolean {
  return tag >= Tag.unlockAll && tag <= Tag.lock;
}

export function cellEnd(view: DataView, cell: number): number {
  const body = bodyOf(view, cell);
  const tag = tagOf(view, cell);
  if (tag < Tag.unlockAll) return body + tag;
  if (tag === Tag.deleted) return body;
  if (tag === Tag.long) return body + 4 + view.getUint32(body, true);
  return body + (tag === Tag.chained ? CHAINED_BODY : USER_SIZE);
}

/** The key as its owner gave it, without the tree's number. */
export function copyKey({ bytes, view }: Region, cell: number): Buffer {
  const key = Buffer.allocUnsafe(keyLength(view, cell) - 1);
  for (let index = 0; index < key.length; index++) key[index] = bytes[cell + CELL_HEAD + 1 + index];
  return key;
}

export function compareKeys(left: DataView, a: number, right: DataView, b: number): number {
  const leftLength = left.getUint16(a, true);
  const rightLength = right.getUint16(b, true);
  const end = CELL_HEAD + (leftLength < rightLength ? leftLength : rightLength);
  let at = CELL_HEAD;
  for (; at + 4 <= end; at += 4) {
    const one = left.getUint32(a + at);
    const other = right.getUint32(b + at);
    if (one !== other) return one < other ? -1 : 1;
  }
  for (; at < end; at++) {
    const difference = left.getUint8(a + at) - right.getUint8(b + at);
    if (difference !== 0) return difference;
  }
  return leftLength - rightLength;
}

/** Writes a cell's key, leaving its tag to the caller. Returns where the body goes. */
export function writeKey(target: Region, cell: number, tree: number, key: Uint8Array): number {
  const length = key.length;
  if (length > MAX_KEY_LENGTH) {
    throw new RangeError(`A key of ${length} bytes is longer than ${MAX_KEY_LENGTH}`);
  }
  if ((tree & (TREE_COUNT - 1)) !== tree) throw new RangeError(`There is no tree ${tree}`);
  const bytes = target.bytes;
  target.view.setUint16(cell, length + 1, true);
  bytes[cell + CELL_HEAD] = tree;
  const start = cell + CELL_HEAD + 1;
  for (let index = 0; index < length; index++) bytes[start + index] = key[index];
  return start + length;
}

/** Room for a cell with the longest key and any body but a value. */
export const KEY_CELL_SIZE = CELL_HEAD + 1 + MAX_KEY_LENGTH + CHAINED_BODY;

export function keyRegion(): Region {
  return new Region(KEY_CELL_SIZE);
}
