/** Copies every sound entry of a damaged file into a new one, and accounts for the rest. */
import { copyKey, Tag, tagOf, treeOf } from "./cell.js";
import { type Disk, isDamage } from "./disk.js";
import { decodeExtents } from "./free-space.js";
import {
  emptyHeader,
  foreignFile,
  type Header,
  newestHeader,
  readHeaderCopies,
  refuseNewer,
  writeNewFile,
} from "./header.js";
import { PageReader } from "./page-reader.js";
import {
  FIRST_PAGE,
  generationOf,
  levelOf,
  PAGE_SIZE,
  PageField,
  PageKind,
  type Pointer,
} from "./page.js";
import { type Environment, PagedStore } from "./paged-store.js";
import { Region } from "./region.js";
import { type ByteRange, findLog, replaySound } from "./salvage-log.js";
import { noSharing } from "./sharing.js";
import { StoreFile } from "./store-file.js";
import type { Store } from "./store.js";
import { cellsOf, type Subtree, walkTree, wholeKey } from "./tree-walk.js";

export interface TreeKey {
  readonly tree: number;
  readonly key: Buffer;
}

export type Loss =
  /** Entries from one key up to another may be missing. An absent bound is the store's end. */
  | { readonly kind: "keys"; readonly from?: TreeKey; readonly below?: TreeKey }
  /** This entry's value could not be read, so the entry is missing. */
  | ({ readonly kind: "value" } & TreeKey)
  /** Some recent writes, to keys unknown, are as if never made. */
  | ({ readonly kind: "writes" } & ByteRange)
  /** The attributes are those given instead, and the latest state had to be inferred. */
  | { readonly kind: "header" }
  /** Pages in use could not be told from old ones: deleted or replaced entries may be back. */
  | { readonly kind: "currency" };

/** Fills the empty `target`. `attributes` are used only if the file's own are lost. */
export function salvage(
  source: Disk,
  target: Disk,
  environment: Environment,
  attributes: Uint8Array,
): Loss[] {
  const copies = readHeaderCopies(source);
  const header = newestHeader(copies);
  if (!header) refuseNewer(source, copies);
  // No file takes 64 KB of writes a millisecond for long, so the clock outruns any sequence.
  const sequence = header ? header.sequence + source.size() : Date.now() * 64;
  writeNewFile(target, emptyHeader(header?.attributes ?? attributes, 1, sequence));
  const connection = { disk: target, sharing: noSharing(), created: true, close: () => {} };
  const store = new PagedStore(connection, environment, { bulk: true, exclusive: true });
  const rescue = new Rescue(new PageReader(source, environment.cache), store);
  if (header) rescue.fromHeader(header, whereLogEnds(source, environment));
  else if (!rescue.withoutHeader() && copies.every(({ version }) => version === undefined)) {
    throw foreignFile(source.name);
  }
  store.close();
  return rescue.losses;
}

/** Where an ordinary open finds the log to end, unless it finds damage. */
function whereLogEnds(disk: Disk, { cache, boot }: Environment): number | undefined {
  const file = new StoreFile(disk, cache, boot);
  try {
    file.catchUp();
    return file.header.logPage * PAGE_SIZE + file.log.length;
  } catch {
    return undefined;
  }
}

function treeKey(whole: Buffer | undefined): TreeKey | undefined {
  return whole && { tree: whole[0], key: Buffer.from(whole.subarray(1)) };
}

interface FoundPage extends Pointer {
  readonly level: number;
}

class Rescue {
  readonly losses: Loss[] = [];
  private readonly page = new Region(PAGE_SIZE);
  private readonly reached = new Set<number>();
  /** The last page that is sound and of the newest generation. */
  private lastPage = FIRST_PAGE - 1;

  constructor(
    private readonly reader: PageReader,
    private readonly store: Store,
  ) {}

  fromHeader(header: Header, logEnd: number | undefined): void {
    this.takeTree(header.root, header);
    const { disk } = this.reader;
    const gaps = replaySound(disk, header, (log, cell) => this.take(log, cell));
    // What a crash left after the log's end was never a finished write.
    const isRemains = gaps.length === 1 && gaps[0].position === logEnd;
    if (!isRemains) for (const gap of gaps) this.losses.push({ kind: "writes", ...gap });
    if (logEnd === undefined && gaps.length === 0) {
      this.losses.push({ kind: "writes", position: disk.size(), length: 0 });
    }
  }

  /** Says whether anything of ours was found. */
  withoutHeader(): boolean {
    const { disk } = this.reader;
    this.losses.push({ kind: "header" });
    const pages = this.findTreePages(Math.floor(disk.size() / PAGE_SIZE), () => true);
    // Every checkpoint writes a root, and no page is above it.
    const root = pages.at(-1);
    const isRoot = (page: FoundPage): boolean =>
      page === root ||
      (!!root && page.level < root.level + Number(page.generation < root.generation));
    if (root && pages.every(isRoot)) this.takeTree(root, undefined);
    else if (root) {
      this.losses.push({ kind: "keys" }, { kind: "currency" });
      this.takeLeaves(pages, () => true);
    }
    const place = findLog(disk, this.lastPage + 1);
    const gaps = place ? replaySound(disk, place, (log, cell) => this.take(log, cell)) : [];
    for (const gap of gaps) this.losses.push({ kind: "writes", ...gap });
    return root !== undefined || place !== undefined;
  }

  private takeTree(root: Pointer, header: Header | undefined): void {
    const damaged: Subtree[] = [];
    walkTree(
      this.reader,
      { pointer: root },
      {
        page: (page, { pointer }) => {
          this.reached.add(pointer.page);
          if (levelOf(page.view, 0) === 0) for (const cell of cellsOf(page)) this.take(page, cell);
        },
        damaged: (subtree) => damaged.push(subtree),
      },
    );
    const branches = damaged.filter(({ level }) => level !== 0);
    const isExplained = branches.length > 0 && this.takeOrphans(branches, header);
    for (const { from, below } of isExplained && damaged.length === branches.length
      ? []
      : damaged) {
      this.losses.push({ kind: "keys", from: treeKey(from), below: treeKey(below) });
    }
  }

  /**
   * The leaves under a damaged branch are those that are neither free nor reached. Says whether
   * they are all sound for certain, so that nothing is lost with the branches.
   */
  private takeOrphans(branches: readonly Subtree[], header: Header | undefined): boolean {
    const free = header && this.freePages(header);
    if (!free) this.losses.push({ kind: "currency" });
    const end = header?.logPage ?? this.lastPage + 1;
    let unsound = 0;
    const isOrphan = (page: number): boolean => !this.reached.has(page) && !free?.[page];
    const pages = this.findTreePages(end, isOrphan, () => unsound++);
    this.takeLeaves(pages, (key) =>
      branches.some(
        ({ from, below }) =>
          (!from || from.compare(key) <= 0) && (!below || below.compare(key) > 0),
      ),
    );
    // A damaged root may itself have been the only leaf.
    return free !== undefined && unsound === branches.length && pages.length > 0;
  }

  private freePages(header: Header): Uint8Array | undefined {
    try {
      const free = new Uint8Array(header.logPage);
      for (const { start, count } of decodeExtents(this.reader.chain(header.freeList))) {
        free.fill(1, start, start + count);
      }
      return free;
    } catch (error) {
      if (isDamage(error)) return undefined;
      throw error;
    }
  }

  /** Oldest first, and within a generation lowest first. */
  private findTreePages(
    end: number,
    wanted: (page: number) => boolean,
    onUnsound?: () => void,
  ): FoundPage[] {
    const { view } = this.page;
    const found: FoundPage[] = [];
    let newest = 0;
    for (let page = FIRST_PAGE; page < end; page++) {
      if (!wanted(page)) continue;
      if (!this.reader.loadAny(page, this.page, 0)) {
        onUnsound?.();
        continue;
      }
      const generation = generationOf(view, 0);
      newest = Math.max(newest, generation);
      if (generation === newest) this.lastPage = Math.max(this.lastPage, page);
      if (view.getUint8(PageField.kind) !== PageKind.tree) continue;
      found.push({ page, generation, level: levelOf(view, 0) });
    }
    return found.sort((a, b) => a.generation - b.generation || a.level - b.level);
  }

  private takeLeaves(pages: readonly FoundPage[], wanted: (key: Buffer) => boolean): void {
    const { page } = this;
    for (const found of pages.filter(({ level }) => level === 0)) {
      this.reader.load(found.page, found.generation, page, 0);
      for (const cell of cellsOf(page)) if (wanted(wholeKey(page, cell))) this.take(page, cell);
    }
  }

  private take(region: Region, cell: number): void {
    const tree = treeOf(region.view, cell);
    const key = copyKey(region, cell);
    if (tagOf(region.view, cell) === Tag.deleted) return this.store.delete(tree, key);
    let value: Buffer;
    try {
      value = this.reader.value(region, cell);
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.losses.push({ kind: "value", tree, key });
      return;
    }
    this.store.put(tree, key, value);
  }
}
