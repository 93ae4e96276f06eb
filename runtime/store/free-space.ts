import { Region } from "./region.js";
import { StoreError } from "./store.js";

export interface Extent {
  start: number;
  count: number;
}

const EXTENT_SIZE = 8;
const MAX_PAGES = 2 ** 32 - 1;

export function decodeExtents({ region, length }: { region: Region; length: number }): Extent[] {
  return Array.from({ length: length / EXTENT_SIZE }, (_, index) => ({
    start: region.view.getUint32(index * EXTENT_SIZE, true),
    count: region.view.getUint32(index * EXTENT_SIZE + 4, true),
  }));
}

export function encodeExtents(extents: readonly Extent[]): Region {
  const region = new Region(extents.length * EXTENT_SIZE);
  extents.forEach(({ start, count }, index) => {
    region.view.setUint32(index * EXTENT_SIZE, start, true);
    region.view.setUint32(index * EXTENT_SIZE + 4, count, true);
  });
  return region;
}

export function pagesIn(extents: readonly Extent[]): number {
  return extents.reduce((total, { count }) => total + count, 0);
}

/**
 * Hands out pages during one checkpoint, lowest first. What the checkpoint releases is still part
 * of the last good state, so it is not handed out before the next.
 */
export class FreeSpace {
  private readonly released: Extent[] = [];
  private next = 0;

  constructor(
    private readonly available: Extent[],
    private end: number,
  ) {}

  allocate(): number {
    const extent = this.available.at(this.next);
    if (extent) {
      if (--extent.count === 0) this.next++;
      return extent.start++;
    }
    if (this.end >= MAX_PAGES) throw new StoreError("full", "A keyed file may not pass 16 TiB");
    return this.end++;
  }

  release(start: number, count = 1): void {
    const last = this.released.at(-1);
    if (last && last.start + last.count === start) last.count += count;
    else if (count > 0) this.released.push({ start, count });
  }

  /** The most that the free list can take, even after its own pages are allocated. */
  listLimit(): number {
    const { length } = this.outcome().extents;
    const isEmpty = length === 0 && this.outcome().end === this.end;
    // Allocating can split one extent for each page taken, and can strand the one at the end.
    return isEmpty ? 0 : (length + 2 + Math.ceil(length / 256)) * EXTENT_SIZE;
  }

  /** What is free once the checkpoint stands, and the page after the last that is not. */
  outcome(): { extents: Extent[]; end: number } {
    const all = [...this.available.slice(this.next), ...this.released];
    const extents: Extent[] = [];
    for (const { start, count } of all.sort((a, b) => a.start - b.start)) {
      const last = extents.at(-1);
      if (last && last.start + last.count === start) last.count += count;
      else extents.push({ start, count });
    }
    const last = extents.at(-1);
    if (!last || last.start + last.count !== this.end) return { extents, end: this.end };
    return { extents: extents.slice(0, -1), end: last.start };
  }
}
