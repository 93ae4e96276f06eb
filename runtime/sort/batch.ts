import { type EntryArea, entryArea, EntryCursor, entrySize, type EntryWriter } from "./entries.js";
import { SORT_BYTES_PER_ENTRY, sortEntries } from "./radix-sort.js";
import type { RecordSlice } from "./records.js";

const FIRST_SIZE = 64 * 1024;
/** Steep, because the system gives pages only as they are touched, and each step copies. */
const GROWTH = 64;
const READ_AHEAD = 32;
const CACHE_LINE = 64;

/** As many entries as fit in a given amount of memory. */
export class Batch {
  private area = entryArea(0);
  private used = 0;
  count = 0;

  constructor(
    private readonly writer: EntryWriter,
    private readonly memory: number,
  ) {}

  /** False when the batch is full. An empty batch takes a record of any size. */
  add(record: Uint8Array, start: number, length: number, keyed?: RecordSlice): boolean {
    const needed = this.used + this.writer.limit(length, keyed);
    if (this.count > 0 && needed + this.count * SORT_BYTES_PER_ENTRY > this.memory) return false;
    if (needed > this.area.bytes.length) this.grow(needed);
    this.used = this.writer.write(record, start, length, this.area, this.used, keyed);
    this.count++;
    return true;
  }

  private grow(needed: number): void {
    const { bytes } = this.area;
    const wanted = Math.min(this.memory, Math.max(FIRST_SIZE, bytes.length * GROWTH));
    this.area = entryArea(Math.max(needed, wanted));
    bytes.copy(this.area.bytes, 0, 0, this.used);
  }

  /** Empties the batch. The cursor is good until the next `add`. */
  drain(): EntryCursor {
    const { view } = this.area;
    const positions = new Int32Array(this.count);
    for (let index = 0, at = 0; index < positions.length; index++) {
      positions[index] = at;
      at += entrySize(view, at);
    }
    sortEntries(view, positions);
    this.used = this.count = 0;
    return new BatchCursor(this.area, positions);
  }
}

class BatchCursor extends EntryCursor {
  private index = 0;
  /** Kept only so that the reads in `readAhead` are not optimized away. */
  touched = 0;

  constructor(
    area: EntryArea,
    private readonly positions: Int32Array,
  ) {
    super(area);
  }

  next(): boolean {
    if (this.index === this.positions.length) return false;
    if (this.index % READ_AHEAD === 0) this.readAhead();
    return this.moveTo(this.positions[this.index++]);
  }

  /** Sorted entries lie all over memory. Touching several at once overlaps their cache misses. */
  private readAhead(): void {
    const { bytes, positions } = this;
    const end = Math.min(positions.length, this.index + READ_AHEAD);
    const last = bytes.length - 1;
    let touched = 0;
    for (let index = this.index; index < end; index++) {
      const at = positions[index];
      touched |= bytes[at] | bytes[Math.min(last, at + CACHE_LINE)];
      touched |= bytes[Math.min(last, at + 2 * CACHE_LINE)];
    }
    this.touched = touched;
  }
}
