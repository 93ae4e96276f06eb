import { bodyOf, CELL_HEAD, keyLength, keyRegion, MAX_INLINE_CELL } from "./cell.js";
import type { PageWriter } from "./page-writer.js";
import {
  getPointer,
  NOWHERE,
  PAGE_HEAD,
  PAGE_ROOM,
  PageField,
  PageKind,
  type Pointer,
  POINTER_SIZE,
  setPointer,
  SLOT_SIZE,
} from "./page.js";
import { copyBytes, Region } from "./region.js";

/** Less than this is too little for a page of its own, if a neighbour can take it in. */
const MIN_FILL = PAGE_ROOM / 4;

/** The cells of one level that are not in a page yet. */
class Pending {
  readonly region = new Region(2 * PAGE_ROOM + MAX_INLINE_CELL);
  /** Where each cell starts, and then where the last one ends. */
  readonly starts = new Uint16Array(Math.ceil(this.region.bytes.length / CELL_HEAD));
  count = 0;
  length = 0;

  /** The room they would take in pages. */
  get fill(): number {
    return this.length + this.count * SLOT_SIZE;
  }
}

/**
 * Builds a B+tree from the leaves up, out of cells and whole subtrees given in key order. It stays
 * two pages behind, so that a run of cells ends in two even pages rather than a full one and a scrap.
 */
export class TreeBuilder {
  private readonly levels: Pending[] = [];
  private readonly branchCell = keyRegion();

  constructor(private readonly writer: PageWriter) {}

  add(level: number, source: Region, cell: number, end: number): void {
    while (this.levels.length <= level) this.levels.push(new Pending());
    const pending = this.levels[level];
    copyBytes(source, cell, end - cell, pending.region, pending.length);
    pending.length += end - cell;
    pending.starts[++pending.count] = pending.length;
    while (pending.fill > 2 * PAGE_ROOM) this.emit(level, PAGE_ROOM);
  }

  /**
   * Ends the pages in progress below `level`, so that a subtree can be added there. False if one
   * would be too empty: the subtree should then be opened and added piece by piece.
   */
  closeBelow(level: number): boolean {
    for (let lower = 0; lower < Math.min(level, this.levels.length); lower++) {
      const { fill } = this.levels[lower];
      if (fill > 0 && fill < MIN_FILL) return false;
      this.drain(lower);
    }
    return true;
  }

  /** Returns the root. */
  finish(): Pointer {
    for (let level = 0; level < this.levels.length; level++) {
      const { region, count } = this.levels[level];
      if (level > 0 && level === this.levels.length - 1 && count === 1) {
        return getPointer(region.view, bodyOf(region.view, 0));
      }
      this.drain(level);
    }
    return NOWHERE;
  }

  private drain(level: number): void {
    const pending = this.levels[level];
    while (pending.fill > 0) this.emit(level, pending.fill / Math.ceil(pending.fill / PAGE_ROOM));
  }

  /** Makes a page of the first pending cells, with `target` bytes or as near as they allow. */
  private emit(level: number, target: number): void {
    const pending = this.levels[level];
    const { region, starts } = pending;
    let count = 1;
    while (
      count < pending.count &&
      starts[count] + count * SLOT_SIZE < target &&
      starts[count + 1] + (count + 1) * SLOT_SIZE <= PAGE_ROOM
    ) {
      count++;
    }
    const length = starts[count];
    const { writer, branchCell } = this;
    const page = writer.space.allocate();
    const at = writer.begin(page, PageKind.tree, count);
    const { view } = writer.batch;
    const cells = PAGE_HEAD + count * SLOT_SIZE;
    view.setUint8(at + PageField.level, level);
    for (let index = 0; index < count; index++) {
      view.setUint16(at + PAGE_HEAD + index * SLOT_SIZE, cells + starts[index], true);
    }
    copyBytes(region, 0, length, writer.batch, at + cells);

    const body = CELL_HEAD + keyLength(region.view, 0);
    copyBytes(region, 0, body, branchCell, 0);
    branchCell.view.setUint16(2, POINTER_SIZE, true);
    setPointer(branchCell.view, body, { page, generation: writer.generation });

    region.bytes.copyWithin(0, length, pending.length);
    pending.length -= length;
    pending.count -= count;
    for (let index = 1; index <= pending.count; index++)
      starts[index] = starts[index + count] - length;
    this.add(level + 1, branchCell, 0, body + POINTER_SIZE);
  }
}
