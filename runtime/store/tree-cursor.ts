import { bodyOf, compareKeys } from "./cell.js";
import type { PageReader } from "./page-reader.js";
import { cellAt, countOf, floorIndex, levelOf, type Pointer } from "./page.js";

export type Direction = 1 | -1;

/** Where the key's cell is in the reader's region, or -1. */
export function findInTree(reader: PageReader, root: Pointer, keys: DataView, key: number): number {
  if (root.page === 0) return -1;
  const { view } = reader.region;
  let at = reader.fetch(root.page, root.generation);
  for (;;) {
    const index = floorIndex(view, at, keys, key);
    if (index < 0) return -1;
    const cell = cellAt(view, at, index);
    if (levelOf(view, at) === 0) return compareKeys(view, cell, keys, key) === 0 ? cell : -1;
    const body = bodyOf(view, cell);
    at = reader.fetch(view.getUint32(body, true), view.getUint32(body + 4, true));
  }
}

/** A path to one cell of a checkpoint's tree. It holds no page, so the cache may evict any. */
export class TreeCursor {
  private readonly pages: number[] = [];
  private readonly generations: number[] = [];
  private readonly indexes: number[] = [];
  /** The leaf's place in the path, or -1 when the cursor is on no cell. */
  private depth = -1;

  constructor(private readonly reader: PageReader) {}

  /** Where the cell is in the reader's region until the next fetch, or -1. */
  locate(): number {
    const { depth } = this;
    return depth < 0 ? -1 : cellAt(this.reader.region.view, this.fetch(depth), this.indexes[depth]);
  }

  seek(root: Pointer, keys: DataView, key: number, direction: Direction, inclusive: boolean): void {
    this.depth = -1;
    if (root.page === 0) return;
    const { view } = this.reader.region;
    this.pages[0] = root.page;
    this.generations[0] = root.generation;
    for (let depth = 0; ; depth++) {
      const at = this.fetch(depth);
      const index = floorIndex(view, at, keys, key);
      if (levelOf(view, at) > 0) {
        this.follow(depth, at, Math.max(index, 0));
        continue;
      }
      this.depth = depth;
      this.indexes[depth] = index;
      const equal = index >= 0 && compareKeys(view, cellAt(view, at, index), keys, key) === 0;
      if (equal ? !inclusive : direction > 0 || index < 0) this.step(direction);
      return;
    }
  }

  step(direction: Direction): void {
    const { view } = this.reader.region;
    const leafDepth = this.depth;
    for (let depth = leafDepth; depth >= 0; depth--) {
      let at = this.fetch(depth);
      let index = this.indexes[depth] + direction;
      if (index < 0 || index >= countOf(view, at)) continue;
      while (depth < leafDepth) {
        this.follow(depth, at, index);
        at = this.fetch(++depth);
        index = direction > 0 ? 0 : countOf(view, at) - 1;
      }
      this.indexes[leafDepth] = index;
      return;
    }
    this.depth = -1;
  }

  private fetch(depth: number): number {
    return this.reader.fetch(this.pages[depth], this.generations[depth]);
  }

  private follow(depth: number, at: number, index: number): void {
    const { view } = this.reader.region;
    const body = bodyOf(view, cellAt(view, at, index));
    this.indexes[depth] = index;
    this.pages[depth + 1] = view.getUint32(body, true);
    this.generations[depth + 1] = view.getUint32(body + 4, true);
  }
}
