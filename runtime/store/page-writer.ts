import type { Disk } from "./disk.js";
import type { FreeSpace } from "./free-space.js";
import {
  NOWHERE,
  PAGE_HEAD,
  PAGE_ROOM,
  PAGE_SIZE,
  pageChecksum,
  PageField,
  PageKind,
  type Pointer,
} from "./page.js";
import { copyBytes, Region } from "./region.js";

const BATCH_PAGES = 64;

/** Writes one checkpoint's pages, neighbours in one call. */
export class PageWriter {
  readonly batch = new Region(BATCH_PAGES * PAGE_SIZE);
  private first = 0;
  private count = 0;

  constructor(
    private readonly disk: Disk,
    readonly generation: number,
    readonly space: FreeSpace,
  ) {}

  /** Starts a page, and returns where in `batch` to fill it before starting another. */
  begin(page: number, kind: number, count: number): number {
    if (this.count === BATCH_PAGES || page !== this.first + this.count) {
      this.flush();
      this.first = page;
    }
    const at = this.count++ * PAGE_SIZE;
    const { bytes, view } = this.batch;
    bytes.fill(0, at, at + PAGE_SIZE);
    view.setUint32(at + PageField.generation, this.generation, true);
    view.setUint8(at + PageField.kind, kind);
    view.setUint16(at + PageField.count, count, true);
    return at;
  }

  allocateChain(length: number): number[] {
    return Array.from({ length: Math.ceil(length / PAGE_ROOM) }, () => this.space.allocate());
  }

  chain(
    source: Region,
    start: number,
    length: number,
    pages = this.allocateChain(length),
  ): Pointer {
    let done = 0;
    pages.forEach((page, index) => {
      const count = Math.min(PAGE_ROOM, length - done);
      const at = this.begin(page, PageKind.chain, count);
      this.batch.view.setUint32(at + PageField.next, pages.at(index + 1) ?? 0, true);
      copyBytes(source, start + done, count, this.batch, at + PAGE_HEAD);
      done += count;
    });
    if (done < length) throw new RangeError("A chain was given too few pages");
    return pages.length === 0 ? NOWHERE : { page: pages[0], generation: this.generation };
  }

  flush(): void {
    if (this.count === 0) return;
    const { bytes, view } = this.batch;
    for (let index = 0; index < this.count; index++) {
      const at = index * PAGE_SIZE;
      view.setInt32(at + PageField.checksum, pageChecksum(view, at, this.first + index), true);
    }
    this.disk.write(bytes, 0, this.count * PAGE_SIZE, this.first * PAGE_SIZE);
    this.count = 0;
  }
}
