import { CELL_HEAD, bodyOf } from "./cell.js";
import { isDamage } from "./disk.js";
import type { PageReader } from "./page-reader.js";
import { cellAt, childAt, countOf, levelOf, PAGE_SIZE, type Pointer } from "./page.js";
import { Region } from "./region.js";

/** A subtree. Its keys, each led by its tree's number, start at `from` and stay below `below`. */
export interface Subtree {
  readonly pointer: Pointer;
  /** The root has no bounds, and no level to live up to. */
  readonly level?: number;
  readonly from?: Buffer;
  readonly below?: Buffer;
}

export interface TreeVisitor {
  page(page: Region, subtree: Subtree): void;
  damaged(subtree: Subtree): void;
}

/** A view of the cell's key, led by its tree's number. */
export function wholeKey({ bytes, view }: Region, cell: number): Buffer {
  return bytes.subarray(cell + CELL_HEAD, bodyOf(view, cell));
}

export function cellsOf({ view }: Region): number[] {
  return Array.from({ length: countOf(view, 0) }, (_, index) => cellAt(view, 0, index));
}

/** Visits every page that can be reached, in key order, from the disk rather than the cache. */
export function walkTree(reader: PageReader, subtree: Subtree, visitor: TreeVisitor): void {
  const { pointer } = subtree;
  if (pointer.page === 0) return;
  const page = new Region(PAGE_SIZE);
  try {
    reader.load(pointer.page, pointer.generation, page, 0);
  } catch (error) {
    if (!isDamage(error)) throw error;
    return visitor.damaged(subtree);
  }
  visitor.page(page, subtree);
  const level = levelOf(page.view, 0) - 1;
  if (level < 0) return;
  const keys = cellsOf(page).map((cell) => wholeKey(page, cell));
  keys.forEach((from, index) => {
    const below = keys.at(index + 1) ?? subtree.below;
    walkTree(reader, { pointer: childAt(page.view, 0, index), level, from, below }, visitor);
  });
}
