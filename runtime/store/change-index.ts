import { CELL_HEAD, compareKeys, keyLength } from "./cell.js";
import type { Region } from "./region.js";
import type { Direction } from "./tree-cursor.js";

/**
 * An item is three integers: the key's first eight bytes as two, and its cell's offset in the log.
 * Most comparisons are settled by the first two, without a trip to the log's scattered memory.
 */
const WIDTH = 3;
const CELL = 2;
const CHUNK_ITEMS = 128;
const SIGN = 1 << 31;

/** Four bytes of a key, padded with zeros, as an integer that sorts as they do. */
function keyWord(view: DataView, cell: number, offset: number): number {
  const length = keyLength(view, cell);
  if (offset + 4 <= length) return view.getInt32(cell + CELL_HEAD + offset) ^ SIGN;
  let word = 0;
  for (let at = offset; at < offset + 4; at++) {
    word = (word << 8) | (at < length ? view.getUint8(cell + CELL_HEAD + at) : 0);
  }
  return word ^ SIGN;
}

/** The log's latest cell for each key, in key order: a sorted array cut into chunks. */
export class ChangeIndex {
  chunks: Int32Array[] = [];
  counts: number[] = [];
  /** Where `search` ended: on the last item not above the key, or at item -1 of chunk 0. */
  chunk = 0;
  item = 0;
  /** A copy of each chunk's first item. */
  private firsts = new Int32Array(WIDTH * 16);
  private high = 0;
  private low = 0;
  private exact = false;

  constructor(readonly log: Region) {}

  clear(): void {
    this.chunks = [];
    this.counts = [];
  }

  /** The offset in the log of the key's latest cell, or -1. */
  search(keys: DataView, key: number): number {
    this.high = keyWord(keys, key, 0);
    this.low = keyWord(keys, key, 4);
    const chunk = this.floor(this.firsts, this.chunks.length, keys, key);
    if (chunk < 0) {
      this.chunk = 0;
      this.item = -1;
      return -1;
    }
    const items = this.chunks[chunk];
    this.chunk = chunk;
    this.item = this.exact ? 0 : this.floor(items, this.counts[chunk], keys, key);
    return this.exact ? items[this.item * WIDTH + CELL] : -1;
  }

  /** Makes a cell of the log its key's latest. Returns the one it replaces, or -1. */
  set(cell: number): number {
    const replaced = this.search(this.log.view, cell);
    if (replaced < 0) this.makeRoom();
    const items = this.chunks[this.chunk];
    const at = this.item * WIDTH;
    items[at] = this.high;
    items[at + 1] = this.low;
    items[at + CELL] = cell;
    if (at === 0) this.copyFirst(this.chunk);
    return replaced;
  }

  /** Takes out a cell that `set` put in. */
  remove(cell: number): void {
    this.search(this.log.view, cell);
    const { chunk, item, chunks, counts } = this;
    chunks[chunk].copyWithin(item * WIDTH, (item + 1) * WIDTH, counts[chunk] * WIDTH);
    if (--counts[chunk] > 0) return this.copyFirst(chunk);
    this.firsts.copyWithin(chunk * WIDTH, (chunk + 1) * WIDTH, chunks.length * WIDTH);
    chunks.splice(chunk, 1);
    counts.splice(chunk, 1);
  }

  private floor(items: Int32Array, count: number, keys: DataView, key: number): number {
    const { high, low } = this;
    let start = 0;
    let end = count;
    while (start < end) {
      const middle = (start + end) >> 1;
      const at = middle * WIDTH;
      let isBelow: boolean;
      if (items[at] !== high) isBelow = items[at] < high;
      else if (items[at + 1] !== low) isBelow = items[at + 1] < low;
      else {
        const order = compareKeys(this.log.view, items[at + CELL], keys, key);
        if (order === 0) {
          this.exact = true;
          return middle;
        }
        isBelow = order < 0;
      }
      if (isBelow) start = middle + 1;
      else end = middle;
    }
    this.exact = false;
    return start - 1;
  }

  /** Opens a gap after the item that `search` ended on, and moves there. */
  private makeRoom(): void {
    const { chunks, counts } = this;
    this.item++;
    if (chunks.length === 0) this.addChunk(0);
    else if (counts[this.chunk] === CHUNK_ITEMS) {
      const half = CHUNK_ITEMS / 2;
      const upper = this.chunk + 1;
      this.addChunk(upper);
      chunks[upper].set(chunks[this.chunk].subarray(half * WIDTH));
      counts[upper] = counts[this.chunk] = half;
      this.copyFirst(upper);
      if (this.item > half) {
        this.chunk = upper;
        this.item -= half;
      }
    }
    const { chunk, item } = this;
    chunks[chunk].copyWithin((item + 1) * WIDTH, item * WIDTH, counts[chunk]++ * WIDTH);
  }

  private addChunk(chunk: number): void {
    const used = this.chunks.length * WIDTH;
    if (used === this.firsts.length) {
      const larger = new Int32Array(used * 2);
      larger.set(this.firsts);
      this.firsts = larger;
    }
    this.firsts.copyWithin((chunk + 1) * WIDTH, chunk * WIDTH, used);
    this.chunks.splice(chunk, 0, new Int32Array(CHUNK_ITEMS * WIDTH));
    this.counts.splice(chunk, 0, 0);
  }

  private copyFirst(chunk: number): void {
    const items = this.chunks[chunk];
    for (let word = 0; word < WIDTH; word++) this.firsts[chunk * WIDTH + word] = items[word];
  }
}

/** A place in the index, good until the index changes. */
export class ChangeCursor {
  /** The cell's offset in the log, or -1 past either end. */
  cell = -1;
  private chunk = 0;
  private item = 0;

  constructor(private readonly index: ChangeIndex) {}

  rewind(): void {
    this.chunk = 0;
    this.item = -1;
    this.step(1);
  }

  seek(keys: DataView, key: number, direction: Direction, inclusive: boolean): void {
    const { index } = this;
    const equal = index.search(keys, key) >= 0;
    this.chunk = index.chunk;
    this.item = index.item;
    this.step((equal ? inclusive : direction < 0) ? 0 : direction);
  }

  step(by: Direction | 0): void {
    const { chunks, counts } = this.index;
    this.item += by;
    this.cell = -1;
    if (this.item < 0) {
      if (--this.chunk < 0) return;
      this.item = counts[this.chunk] - 1;
    } else if (chunks.length === 0 || this.item === counts[this.chunk]) {
      if (++this.chunk >= chunks.length) return;
      this.item = 0;
    }
    this.cell = chunks[this.chunk][this.item * WIDTH + CELL];
  }
}
