import { type Contents, writeCheckpoint } from "./checkpoint.js";
import { damage, type Disk } from "./disk.js";
import { decodeExtents, pagesIn } from "./free-space.js";
import {
  emptyHeader,
  type Header,
  HEADER_COPIES,
  isSameCheckpoint,
  readHeader,
  writeHeader,
} from "./header.js";
import { Log } from "./log.js";
import type { PageCache } from "./page-cache.js";
import { PageReader } from "./page-reader.js";
import { PAGE_SIZE } from "./page.js";
import { SignalBlock } from "./signal.js";

/**
 * One user's knowledge of a file, and the order of writes and syncs that keeps the file whole.
 * But for `hasNews`, every method expects the write lock to be held.
 */
export class StoreFile implements Contents {
  /** Until the first `catchUp`, of a generation that no file has. */
  header = emptyHeader(Buffer.alloc(0), 0);
  readonly log = new Log();
  readonly reader: PageReader;
  /** Something failed half way, so the file itself must be asked how things stand. */
  isInDoubt = true;
  private readonly signal: SignalBlock;
  /** How much of the log is in the file. Less than all only in a bulk load. */
  private written = 0;
  private synced = 0;
  private laggingCopy: number | undefined = undefined;
  /** The file may hold the remains of an interrupted write. */
  private isRagged = false;
  private isAnnounced = false;

  constructor(
    readonly disk: Disk,
    cache: PageCache,
    private readonly boot: number,
  ) {
    this.reader = new PageReader(disk, cache);
    this.signal = new SignalBlock(disk);
  }

  private get logPosition(): number {
    return this.header.logPage * PAGE_SIZE;
  }

  hasNews(): boolean {
    return this.isInDoubt || this.signal.poll();
  }

  /** Learns what others have done. To be called each time the write lock is taken. */
  catchUp(): void {
    this.isAnnounced = false;
    if (!this.signal.poll() && !this.isInDoubt) return;
    const signal = this.signal.decode();
    const wasInDoubt = this.isInDoubt;
    this.isInDoubt = true;
    if (wasInDoubt || signal?.checkpointing || !isSameCheckpoint(signal, this.header)) {
      this.loadHeader();
    }
    const { log, header } = this;
    const known = isSameCheckpoint(signal, header) ? signal : undefined;
    const isSameBoot = known?.boot === this.boot;
    this.isRagged = true;
    if (this.written === log.length) {
      const tail = log.readFrom(this.disk, this.logPosition, header.salt);
      this.written = log.length;
      // While the machine stays up, a write can only be cut short. A loss of power can leave
      // anything after the last sync, and so can a checkpoint after the log's end.
      const isCheckpointing = known?.checkpointing ?? false;
      const expected = (isSameBoot ? known.written : known?.synced) ?? 0;
      if (log.length < expected || (tail === "unsound" && isSameBoot && !isCheckpointing)) {
        throw damage(this.disk, `the log is not sound at byte ${this.logPosition + log.length}`);
      }
      this.isRagged = tail !== "none" || isCheckpointing;
    }
    this.synced = known?.synced ?? 0;
    this.signal.acknowledge();
    this.isInDoubt = false;
  }

  /** Appends the log's draft to the file. If this throws, the draft is to be discarded. */
  append(): void {
    const { log } = this;
    this.prepare();
    log.seal(this.header.salt);
    const length = log.draftEnd - log.length;
    try {
      this.disk.write(log.region.bytes, log.length, length, this.logPosition + log.length);
    } catch (error) {
      this.retreat();
      throw error;
    }
    this.written = log.draftEnd;
  }

  /** Records that the log was synced when it was `length` long, so that damage there is known. */
  noteSynced(header: Header, length: number): void {
    if (!isSameCheckpoint(header, this.header) || length <= this.synced) return;
    this.tidy();
    this.synced = Math.min(length, this.written);
    this.announce(false);
  }

  checkpoint(rewrite = false): void {
    this.tidy();
    this.announce(true);
    let header: Header;
    try {
      header = writeCheckpoint(this, this.written, rewrite);
      this.disk.sync();
    } catch (error) {
      this.retreat();
      throw error;
    }
    this.switchTo(header);
  }

  clear(attributes: Uint8Array): void {
    const { generation, sequence } = this.header;
    const header = emptyHeader(attributes, generation + 1, sequence + this.log.length);
    this.tidy();
    this.announce(true);
    this.switchTo(header);
    this.log.locks.load(this.reader.chain(header.locks));
    this.reader.forgetAll();
  }

  freePages(): number {
    return pagesIn(decodeExtents(this.reader.chain(this.header.freeList)));
  }

  private loadHeader(): void {
    const { header, laggingCopy } = readHeader(this.disk);
    this.laggingCopy = laggingCopy;
    if (isSameCheckpoint(header, this.header)) return;
    if (this.disk.size() < header.logPage * PAGE_SIZE) throw damage(this.disk, "it is cut short");
    this.log.locks.load(this.reader.chain(header.locks));
    this.adopt(header);
  }

  private adopt(header: Header): void {
    this.header = header;
    this.log.reset();
    this.written = this.synced = 0;
  }

  /** The old state stays whole until both copies of the header have left it. */
  private switchTo(header: Header): void {
    this.isInDoubt = true;
    for (const copy of HEADER_COPIES) {
      writeHeader(this.disk, copy, header);
      this.disk.sync();
    }
    this.adopt(header);
    this.disk.truncate(this.logPosition);
    this.announce(false);
    this.isInDoubt = false;
  }

  private prepare(): void {
    this.tidy();
    if (!this.isAnnounced) this.announce(false);
  }

  /** Finishes or undoes what a killed or failed writer left, before anything is built on it. */
  private tidy(): void {
    if (!this.isRagged && this.laggingCopy === undefined) return;
    if (this.laggingCopy !== undefined) {
      // The sound copy may not be on the disk yet, and the other must not be risked before it is.
      this.disk.sync();
      writeHeader(this.disk, this.laggingCopy, this.header);
    }
    this.disk.sync();
    this.disk.truncate(this.logPosition + this.written);
    this.disk.sync();
    this.laggingCopy = undefined;
    this.isRagged = this.isAnnounced = false;
  }

  /** Gives back the room that a failed write took. */
  private retreat(): void {
    this.isInDoubt = true;
    try {
      this.disk.truncate(this.logPosition + this.written);
    } catch {
      // The next writer tries again, and the first error is the one to report.
    }
  }

  private announce(checkpointing: boolean): void {
    const { generation, salt } = this.header;
    const { synced, written, boot } = this;
    try {
      this.signal.raise({ generation, salt, synced, written, boot, checkpointing });
    } catch (error) {
      this.isInDoubt = true;
      throw error;
    }
    this.isAnnounced = true;
  }
}
