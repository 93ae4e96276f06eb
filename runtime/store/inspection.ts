/** The integrity check, and the statistics that it gathers on its way. */
import { bodyOf, cellEnd, compareKeys, keyLength, Tag, tagOf, treeOf } from "./cell.js";
import { ChangeCursor } from "./change-index.js";
import type { Contents } from "./checkpoint.js";
import { isDamage } from "./disk.js";
import { decodeExtents } from "./free-space.js";
import { FORMAT_VERSION, readHeaderCopies } from "./header.js";
import {
  FIRST_PAGE,
  getPointer,
  levelOf,
  PAGE_SIZE,
  PageField,
  PageKind,
  type Pointer,
} from "./page.js";
import type { Region } from "./region.js";
import { unpackedLength } from "./run-length.js";
import { cellsOf, type Subtree, type TreeVisitor, walkTree, wholeKey } from "./tree-walk.js";

export interface TreeStatistics {
  entries: number;
  keyBytes: number;
  /** As given, not as stored. */
  valueBytes: number;
}

export interface StoreStatistics {
  readonly formatVersion: number;
  readonly attributes: Buffer;
  readonly fileBytes: number;
  readonly logBytes: number;
  readonly pageSize: number;
  readonly pages: { leaf: number; branch: number; chain: number; free: number };
  /** How much of the leaves is in use. */
  leafBytes: number;
  depth: number;
  /** The trees that have entries, by number. */
  readonly trees: Map<number, TreeStatistics>;
}

export interface CheckReport {
  /** A sentence for each. None if the file is sound. */
  readonly problems: string[];
  /** Absent if the file is too damaged to open. Leaves out what is in damaged pages. */
  readonly statistics?: StoreStatistics;
}

/** Reads every page in use. The log was verified when it was read. */
export function inspect(contents: Contents): Required<CheckReport> {
  const inspection = new Inspection(contents);
  inspection.run();
  return { problems: inspection.problems, statistics: inspection.statistics };
}

class Inspection implements TreeVisitor {
  readonly problems: string[] = [];
  readonly statistics: StoreStatistics;
  private readonly claimed: Uint8Array;
  private isComplete = true;

  constructor(private readonly contents: Contents) {
    const { header, log, reader } = contents;
    this.claimed = new Uint8Array(header.logPage).fill(1, 0, FIRST_PAGE);
    this.statistics = {
      formatVersion: FORMAT_VERSION,
      attributes: header.attributes,
      fileBytes: reader.disk.size(),
      logBytes: log.length,
      pageSize: PAGE_SIZE,
      pages: { leaf: 0, branch: 0, chain: 0, free: 0 },
      leafBytes: 0,
      depth: 0,
      trees: new Map(),
    };
  }

  run(): void {
    const { header, log, reader } = this.contents;
    readHeaderCopies(reader.disk).forEach((copy, index) => {
      if (copy.header) return;
      this.problems.push(`Copy ${index + 1} of the header is damaged; the next write mends it.`);
    });
    walkTree(reader, { pointer: header.root }, this);
    this.readChain(header.locks, "the record locks");
    const freeList = this.readChain(header.freeList, "the list of free pages");
    for (const { start, count } of freeList ? decodeExtents(freeList) : []) {
      for (let page = start; page < start + count; page++) this.claim(page);
      this.statistics.pages.free += count;
    }
    const stray = this.claimed.indexOf(0);
    if (this.isComplete && stray >= 0)
      this.problems.push(`Page ${stray} is neither used nor free.`);

    const change = new ChangeCursor(log.changes);
    for (change.rewind(); change.cell >= 0; change.step(1)) {
      if (tagOf(log.region.view, change.cell) !== Tag.deleted) this.count(log.region, change.cell);
    }
  }

  page(page: Region, { pointer, level, from, below }: Subtree): void {
    const { view } = page;
    const { statistics } = this;
    const cells = cellsOf(page);
    const last = cells[cells.length - 1];
    this.claim(pointer.page);
    const isInOrder =
      view.getUint8(PageField.kind) === PageKind.tree &&
      cells.length > 0 &&
      (level === undefined || level === levelOf(view, 0)) &&
      (!from || from.equals(wholeKey(page, cells[0]))) &&
      (!below || below.compare(wholeKey(page, last)) > 0) &&
      cells.every(
        (cell, index) => index === 0 || compareKeys(view, cells[index - 1], view, cell) < 0,
      );
    if (!isInOrder) this.problems.push(`Page ${pointer.page} is out of order.`);
    statistics.depth = Math.max(statistics.depth, levelOf(view, 0) + 1);
    if (levelOf(view, 0) > 0) {
      statistics.pages.branch++;
      return;
    }
    statistics.pages.leaf++;
    statistics.leafBytes += cellEnd(view, last);
    for (const cell of cells) {
      const isCurrent = this.contents.log.changes.find(view, cell) < 0;
      if (tagOf(view, cell) === Tag.chained) this.checkChained(page, cell, isCurrent);
      else if (isCurrent) this.count(page, cell);
    }
  }

  damaged({ pointer }: Subtree): void {
    this.isComplete = false;
    this.problems.push(`Page ${pointer.page}, which holds records or keys, is damaged.`);
  }

  private checkChained(page: Region, cell: number, isCurrent: boolean): void {
    const body = bodyOf(page.view, cell);
    const first = getPointer(page.view, body + 4);
    const chain = this.readChain(first, "a long value");
    if (!chain) return;
    if (chain.length !== page.view.getUint32(body, true)) {
      this.problems.push(`The long value at page ${first.page} has the wrong length.`);
    }
    if (isCurrent) this.count(page, cell, unpackedLength(chain.region.bytes, 0, chain.length));
  }

  private count({ bytes, view }: Region, cell: number, valueBytes?: number): void {
    const { trees } = this.statistics;
    const tree = trees.get(treeOf(view, cell)) ?? { entries: 0, keyBytes: 0, valueBytes: 0 };
    trees.set(treeOf(view, cell), tree);
    const value = bodyOf(view, cell) + (tagOf(view, cell) === Tag.long ? 4 : 0);
    tree.entries++;
    tree.keyBytes += keyLength(view, cell) - 1;
    tree.valueBytes += valueBytes ?? unpackedLength(bytes, value, cellEnd(view, cell));
  }

  private readChain(first: Pointer, what: string): { region: Region; length: number } | undefined {
    try {
      return this.contents.reader.chain(first, (page) => {
        this.claim(page);
        this.statistics.pages.chain++;
      });
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.isComplete = false;
      this.problems.push(`The pages from ${first.page} on, which hold ${what}, are damaged.`);
      return undefined;
    }
  }

  private claim(page: number): void {
    if (this.claimed[page] !== 0) this.problems.push(`Page ${page} is claimed twice.`);
    this.claimed[page] = 1;
  }
}
