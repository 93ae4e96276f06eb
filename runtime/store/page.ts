/** The layout of a page. docs/file-format.md is the reference. */
import { checksum } from "./checksum.js";
import { bodyOf, compareKeys } from "./cell.js";

export const PAGE_SIZE = 4096;
export const PAGE_HEAD = 16;
export const PAGE_ROOM = PAGE_SIZE - PAGE_HEAD;
export const SLOT_SIZE = 2;
export const POINTER_SIZE = 8;

/** Two copies of the header and the signal come first. */
export const FIRST_PAGE = 5;

export const PageField = {
  checksum: 0,
  generation: 4,
  kind: 8,
  level: 9,
  count: 10,
  next: 12,
} as const;
export const PageKind = { tree: 1, chain: 2 } as const;

/** A page and the checkpoint that wrote it, which tells it from whatever reuses its place. */
export interface Pointer {
  readonly page: number;
  readonly generation: number;
}

export const NOWHERE: Pointer = { page: 0, generation: 0 };

export function getPointer(view: DataView, at: number): Pointer {
  return { page: view.getUint32(at, true), generation: view.getUint32(at + 4, true) };
}

export function setPointer(view: DataView, at: number, pointer: Pointer): void {
  view.setUint32(at, pointer.page, true);
  view.setUint32(at + 4, pointer.generation, true);
}

/** Seeded with the page's number, so that a page written to the wrong place fails. */
export function pageChecksum(view: DataView, at: number, page: number): number {
  return checksum(view, at + 4, PAGE_SIZE - 4, page | 0);
}

export function generationOf(view: DataView, at: number): number {
  return view.getUint32(at + PageField.generation, true);
}

/** Leaves are at level 0. */
export function levelOf(view: DataView, at: number): number {
  return view.getUint8(at + PageField.level);
}

export function countOf(view: DataView, at: number): number {
  return view.getUint16(at + PageField.count, true);
}

export function cellAt(view: DataView, at: number, index: number): number {
  return at + view.getUint16(at + PAGE_HEAD + index * SLOT_SIZE, true);
}

export function childAt(view: DataView, at: number, index: number): Pointer {
  return getPointer(view, bodyOf(view, cellAt(view, at, index)));
}

/** The index of the last cell whose key is not above the one sought, or -1. */
export function floorIndex(view: DataView, at: number, keys: DataView, key: number): number {
  if (levelOf(view, at) === 0) return floorIndexInLeaf(view, at, keys, key);
  return floorBetween(view, at, 0, countOf(view, at), keys, key);
}

function floorBetween(
  view: DataView,
  at: number,
  low: number,
  high: number,
  keys: DataView,
  key: number,
): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareKeys(view, cellAt(view, at, middle), keys, key) <= 0) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Where `preload` leaves what it read, so that the compiler cannot drop the reads. */
let preloaded = 0;

function preload(view: DataView, at: number, start: number, end: number, stride: number): void {
  let sum = preloaded;
  for (let index = start; index < end; index += stride)
    sum ^= view.getUint8(cellAt(view, at, index));
  preloaded = sum;
}

/**
 * A leaf is seldom in the processor's cache. A binary search would wait for
 * memory at each step; asking first for all the cells that the next three steps could need lets the
 * waits overlap.
 */
function floorIndexInLeaf(view: DataView, at: number, keys: DataView, key: number): number {
  const count = countOf(view, at);
  const stride = (count + 7) >> 3;
  preload(view, at, stride, count, stride);
  let low = 0;
  for (let leap = stride << 2; leap >= stride; leap >>= 1) {
    const index = low + leap;
    if (index < count && compareKeys(view, cellAt(view, at, index), keys, key) <= 0) low = index;
  }
  const high = Math.min(count, low + stride);
  preload(view, at, low, high, 1);
  return floorBetween(view, at, low, high, keys, key);
}
