import {
  cellEnd,
  isLockTag,
  KEY_CELL_SIZE,
  MAX_INLINE_CELL,
  Tag,
  tagOf,
  USER_SIZE,
  writeKey,
} from "./cell.js";
import { ChangeIndex } from "./change-index.js";
import type { Disk } from "./disk.js";
import { ENTRY_HEAD, entryEnd, isBodySound, MAX_LOG_LENGTH, sealEntry } from "./log-entry.js";
import { RecordLocks } from "./record-locks.js";
import { Region, setUint64 } from "./region.js";
import { pack, packedLimit } from "./run-length.js";
import { MAX_VALUE_LENGTH } from "./store.js";

/** What follows the last sound entry: nothing, the start of an entry, or something else. */
export type Tail = "none" | "unfinished" | "unsound";

const READ_AHEAD = 64 * 1024;

/**
 * The log since the last checkpoint, whole in memory and indexed by key, followed by the draft:
 * the entry that the verb in progress is building.
 */
export class Log {
  readonly region = new Region(READ_AHEAD);
  readonly changes = new ChangeIndex(this.region);
  readonly locks = new RecordLocks();
  /** The length of the finished entries. */
  length = 0;
  /** Moves whenever `changes` does, which tells cursors to find their places again. */
  version = 0;
  draftEnd = ENTRY_HEAD;
  draftHasLocks = false;
  /** For each of the draft's changes, its cell and the cell that it replaced. */
  private readonly undo: number[] = [];
  private undoLength = 0;

  get hasDraft(): boolean {
    return this.draftEnd > this.length + ENTRY_HEAD;
  }

  get draftHasChanges(): boolean {
    return this.undoLength > 0;
  }

  reset(): void {
    this.changes.clear();
    this.version++;
    this.finishAt(0);
  }

  /** Takes in the entries that the file has beyond those known. The log starts at `position`. */
  readFrom(disk: Disk, position: number, salt: number): Tail {
    const { region } = this;
    let loaded = this.length;
    let atEnd = false;
    for (;;) {
      const entry = this.length;
      const hasHead = entry + ENTRY_HEAD <= loaded;
      const end = hasHead ? entryEnd(region.view, entry, salt) : entry + ENTRY_HEAD;
      if (end < 0) return "unsound";
      if (end <= loaded) {
        if (!isBodySound(region.view, entry, end, salt)) return "unsound";
        this.absorb(entry, end);
      } else if (atEnd) return loaded === entry ? "none" : "unfinished";
      else {
        const wanted = Math.max(end - loaded, READ_AHEAD);
        region.reserve(loaded + wanted);
        const count = disk.read(region.bytes, loaded, wanted, position + loaded);
        loaded += count;
        atEnd = count < wanted;
      }
    }
  }

  /** Applies a sound entry that is already in `region`. */
  absorb(entry: number, end: number): void {
    const { view } = this.region;
    for (let cell = entry + ENTRY_HEAD; cell < end; cell = cellEnd(view, cell)) {
      if (isLockTag(tagOf(view, cell))) this.locks.apply(this.region, cell);
      else {
        this.changes.set(cell);
        this.version++;
      }
    }
    this.finishAt(end);
  }

  put(tree: number, key: Uint8Array, value: Uint8Array): void {
    if (value.length > MAX_VALUE_LENGTH) {
      throw new RangeError(`A value of ${value.length} bytes is longer than ${MAX_VALUE_LENGTH}`);
    }
    const body = this.startCell(tree, key, packedLimit(value.length));
    const { bytes, view } = this.region;
    const end = pack(value, this.region, body);
    if (end - this.draftEnd <= MAX_INLINE_CELL) return this.addChange(end - body, end);
    bytes.copyWithin(body + 4, body, end);
    view.setUint32(body, end - body, true);
    this.addChange(Tag.long, end + 4);
  }

  delete(tree: number, key: Uint8Array): void {
    this.addChange(Tag.deleted, this.startCell(tree, key, 0));
  }

  addLockCell(tag: number, tree: number, key: Uint8Array, user: number): void {
    const body = this.startCell(tree, key, 0);
    this.region.view.setUint16(this.draftEnd + 2, tag, true);
    setUint64(this.region.view, body, user);
    this.draftEnd = body + USER_SIZE;
    this.draftHasLocks = true;
  }

  seal(salt: number): void {
    sealEntry(this.region.view, this.length, this.draftEnd, salt);
  }

  keepDraft(): void {
    if (this.draftHasLocks) {
      const { view } = this.region;
      for (let cell = this.length + ENTRY_HEAD; cell < this.draftEnd; cell = cellEnd(view, cell)) {
        if (isLockTag(tagOf(view, cell))) this.locks.apply(this.region, cell);
      }
    }
    this.finishAt(this.draftEnd);
  }

  discardDraft(): void {
    for (let at = this.undoLength - 2; at >= 0; at -= 2) {
      if (this.undo[at + 1] < 0) this.changes.remove(this.undo[at]);
      else this.changes.set(this.undo[at + 1]);
      this.version++;
    }
    this.finishAt(this.length);
  }

  private startCell(tree: number, key: Uint8Array, valueRoom: number): number {
    const limit = this.draftEnd + KEY_CELL_SIZE + valueRoom;
    if (limit > MAX_LOG_LENGTH) throw new RangeError("One write changes too much");
    this.region.reserve(limit);
    return writeKey(this.region, this.draftEnd, tree, key);
  }

  private addChange(tag: number, end: number): void {
    const cell = this.draftEnd;
    this.region.view.setUint16(cell + 2, tag, true);
    this.draftEnd = end;
    this.undo[this.undoLength++] = cell;
    this.undo[this.undoLength++] = this.changes.set(cell);
    this.version++;
  }

  private finishAt(length: number): void {
    this.length = length;
    this.draftEnd = length + ENTRY_HEAD;
    this.draftHasLocks = false;
    this.undoLength = 0;
  }
}
