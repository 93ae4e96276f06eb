import { bodyOf, cellEnd, Tag, tagOf } from "./cell.js";
import { damage, type Disk } from "./disk.js";
import { ABSENT, type PageCache, Residents } from "./page-cache.js";
import {
  countOf,
  generationOf,
  getPointer,
  PAGE_HEAD,
  PAGE_SIZE,
  pageChecksum,
  PageField,
  type Pointer,
} from "./page.js";
import { copyBytes, Region } from "./region.js";
import { unpack } from "./run-length.js";

/** Reads one file's pages, and lets none through that is not the one asked for, intact. */
export class PageReader {
  /** The memory that `fetch` points into. */
  readonly region: Region;
  /** Whether this file may fill the whole cache. */
  generous = false;
  private readonly residents = new Residents();
  private readonly link = new Region(PAGE_SIZE);

  constructor(
    readonly disk: Disk,
    private readonly cache: PageCache,
  ) {
    this.region = cache.region;
  }

  /** Where the page is in `region`, until the next fetch from any file. */
  fetch(page: number, generation: number): number {
    const slot = this.residents.get(page);
    if (slot !== ABSENT && generationOf(this.region.view, slot * PAGE_SIZE) === generation) {
      this.cache.touch(slot);
      return slot * PAGE_SIZE;
    }
    const at =
      (slot === ABSENT ? this.cache.claim(this.residents, page, this.generous) : slot) * PAGE_SIZE;
    try {
      this.load(page, generation, this.region, at);
    } catch (error) {
      this.forget(page);
      throw error;
    }
    return at;
  }

  /** Copies a page without adding it to the cache. */
  copy({ page, generation }: Pointer, target: Region): void {
    const slot = this.residents.get(page);
    if (slot !== ABSENT && generationOf(this.region.view, slot * PAGE_SIZE) === generation) {
      copyBytes(this.region, slot * PAGE_SIZE, PAGE_SIZE, target, 0);
    } else this.load(page, generation, target, 0);
  }

  /** Reads a page from the disk itself. */
  load(page: number, generation: number, target: Region, at: number): void {
    if (!this.loadAny(page, target, at) || generationOf(target.view, at) !== generation) {
      throw damage(this.disk, `page ${page} is not as it was written`);
    }
  }

  /** Reads whatever is at a page's place, and says whether it is a sound page of any generation. */
  loadAny(page: number, { bytes, view }: Region, at: number): boolean {
    return (
      this.disk.read(bytes, at, PAGE_SIZE, page * PAGE_SIZE) === PAGE_SIZE &&
      view.getInt32(at + PageField.checksum, true) === pageChecksum(view, at, page)
    );
  }

  /** The bytes of a chain of pages. `visit` hears of each page. */
  chain(first: Pointer, visit?: (page: number) => void): { region: Region; length: number } {
    const { link } = this;
    const region = new Region(first.page === 0 ? 0 : PAGE_SIZE);
    let length = 0;
    for (let page = first.page; page !== 0; page = link.view.getUint32(PageField.next, true)) {
      this.load(page, first.generation, link, 0);
      visit?.(page);
      const count = countOf(link.view, 0);
      region.reserve(length + count);
      copyBytes(link, PAGE_HEAD, count, region, length);
      length += count;
    }
    return { region, length };
  }

  /** The value of a cell from a leaf or from the log. */
  value(region: Region, cell: number): Buffer {
    const { view } = region;
    const body = bodyOf(view, cell);
    const tag = tagOf(view, cell);
    if (tag !== Tag.chained) {
      return unpack(region, tag === Tag.long ? body + 4 : body, cellEnd(view, cell));
    }
    const chain = this.chain(getPointer(view, body + 4));
    if (chain.length !== view.getUint32(body, true)) {
      throw damage(this.disk, "a long value has the wrong length");
    }
    return unpack(chain.region, 0, chain.length);
  }

  forget(page: number): void {
    this.cache.drop(this.residents, page);
  }

  forgetAll(): void {
    this.cache.dropAll(this.residents);
  }
}
