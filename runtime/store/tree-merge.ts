import { bodyOf, cellEnd, CHAINED_BODY, compareKeys, keyRegion, Tag, tagOf } from "./cell.js";
import { ChangeCursor, type ChangeIndex } from "./change-index.js";
import type { PageReader } from "./page-reader.js";
import type { PageWriter } from "./page-writer.js";
import {
  cellAt,
  childAt,
  countOf,
  getPointer,
  levelOf,
  PAGE_SIZE,
  type Pointer,
  setPointer,
} from "./page.js";
import { copyBytes, Region } from "./region.js";
import { TreeBuilder } from "./tree-builder.js";

export interface MergePlan {
  readonly reader: PageReader;
  readonly writer: PageWriter;
  readonly changes: ChangeIndex;
  /** Whether to write every page anew, rather than share those without changes. */
  readonly rewrite: boolean;
  /** Hears of each old page that the new tree does not use. */
  readonly release: (page: number) => void;
}

/** A key that the changes for a subtree stay below. The last subtree has none. */
type Limit = { readonly view: DataView; readonly cell: number } | undefined;

/** Writes the tree that results from the changes, never touching a page of the old one. */
export function mergeTree(root: Pointer, plan: MergePlan): Pointer {
  return new TreeMerge(plan).run(root);
}

class TreeMerge {
  private readonly builder: TreeBuilder;
  private readonly change: ChangeCursor;
  private readonly log: Region;
  private readonly path: Region[] = [];
  private readonly chainedCell = keyRegion();

  constructor(private readonly plan: MergePlan) {
    this.builder = new TreeBuilder(plan.writer);
    this.change = new ChangeCursor(plan.changes);
    this.log = plan.changes.log;
  }

  run(root: Pointer): Pointer {
    this.change.rewind();
    if (root.page !== 0) this.mergePage(root, 0, undefined);
    while (this.change.cell >= 0) this.takeChange();
    return this.builder.finish();
  }

  private hasChangeBelow(limit: Limit): boolean {
    const { cell } = this.change;
    return cell >= 0 && (!limit || compareKeys(this.log.view, cell, limit.view, limit.cell) < 0);
  }

  private mergePage(pointer: Pointer, depth: number, limit: Limit): void {
    const page = (this.path[depth] ??= new Region(PAGE_SIZE));
    this.plan.reader.copy(pointer, page);
    this.plan.release(pointer.page);
    const { view } = page;
    const level = levelOf(view, 0);
    if (level === 0) return this.mergeLeaf(page, limit);
    const count = countOf(view, 0);
    for (let index = 0; index < count; index++) {
      const childLimit = index + 1 < count ? { view, cell: cellAt(view, 0, index + 1) } : limit;
      if (this.plan.rewrite || this.hasChangeBelow(childLimit) || !this.builder.closeBelow(level)) {
        this.mergePage(childAt(view, 0, index), depth + 1, childLimit);
      } else {
        const cell = cellAt(view, 0, index);
        this.builder.add(level, page, cell, cellEnd(view, cell));
      }
    }
  }

  private mergeLeaf(leaf: Region, limit: Limit): void {
    const { view } = leaf;
    const { change, log } = this;
    const count = countOf(view, 0);
    for (let index = 0; index < count;) {
      const cell = cellAt(view, 0, index);
      const order = change.cell < 0 ? 1 : compareKeys(log.view, change.cell, view, cell);
      if (order <= 0) this.takeChange();
      if (order < 0) continue;
      index++;
      if (tagOf(view, cell) === Tag.chained && (order === 0 || this.plan.rewrite)) {
        const first = getPointer(view, bodyOf(view, cell) + 4);
        const { region, length } = this.plan.reader.chain(first, this.plan.release);
        if (order > 0) this.addChained(leaf, cell, region, 0, length);
      } else if (order > 0) this.builder.add(0, leaf, cell, cellEnd(view, cell));
    }
    while (this.hasChangeBelow(limit)) this.takeChange();
  }

  private takeChange(): void {
    const { log } = this;
    const { cell } = this.change;
    const tag = tagOf(log.view, cell);
    if (tag === Tag.long) {
      const body = bodyOf(log.view, cell);
      this.addChained(log, cell, log, body + 4, log.view.getUint32(body, true));
    } else if (tag !== Tag.deleted) this.builder.add(0, log, cell, cellEnd(log.view, cell));
    this.change.step(1);
  }

  private addChained(keys: Region, cell: number, value: Region, at: number, length: number): void {
    const { chainedCell } = this;
    const body = bodyOf(keys.view, cell) - cell;
    copyBytes(keys, cell, body, chainedCell, 0);
    chainedCell.view.setUint16(2, Tag.chained, true);
    chainedCell.view.setUint32(body, length, true);
    setPointer(chainedCell.view, body + 4, this.plan.writer.chain(value, at, length));
    this.builder.add(0, chainedCell, 0, body + CHAINED_BODY);
  }
}
