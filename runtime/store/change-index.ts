import { CELL_HEAD, compareKeys, keyLength } from "./cell.js";
import { KeyFilter } from "./key-filter.js";
import type { Region } from "./region.js";
import type { Direction } from "./tree-cursor.js";

/**
 * An item is three integers: the key's first eight bytes as two, and its cell's offset in the log.
 * Most comparisons are settled by the first two, without a trip to the log's scattered memory.
 */
const WIDTH = 3;
const CELL = 2;
const CHUNK_ITEMS = 128;
const CHUNK_WORDS = CHUNK_ITEMS * WIDTH;
const CHUNKS_WITHOUT_FILTER = 16;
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

function doubled(words: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(words.length * 2);
  larger.set(words);
  return larger;
}

/** The log's latest cell for each key, in key order: a sorted array cut into chunks. */
export class ChangeIndex {
  /** The chunks, in the order they were made. */
  items = new Int32Array(CHUNK_WORDS);
  /** Where each chunk starts in `items`, in key order. */
  chunks: number[] = [];
  counts: number[] = [];
  /** Where `search` ended: on the last item not above the key, or at item -1 of chunk 0. */
  chunk = 0;
  item = 0;
  /** A copy of each chunk's first item. */
  private firsts = new Int32Array(WIDTH * 16);
  private itemsEnd = 0;
  private filter: KeyFilter | undefined = undefined;
  private high = 0;
  private low = 0;
  private exact = false;

  constructor(readonly log: Region) {}

  clear(): void {
    this.chunks = [];
    this.counts = [];
    this.itemsEnd = 0;
    this.filter = undefined;
  }

  /** The offset in the log of the key's latest cell, or -1. */
  find(keys: DataView, key: number): number {
    return this.filter?.excludes(keys, key) ? -1 : this.search(keys, key);
  }

  /** Like `find`, and leaves `chunk` and `item` at the key's place. */
  search(keys: DataView, key: number): number {
    this.high = keyWord(keys, key, 0);
    this.low = keyWord(keys, key, 4);
    const chunk = this.floor(this.firsts, 0, this.chunks.length, keys, key);
    if (chunk < 0) {
      this.chunk = 0;
      this.item = -1;
      return -1;
    }
    const base = this.chunks[chunk];
    this.chunk = chunk;
    this.item = this.exact ? 0 : this.floor(this.items, base, this.counts[chunk], keys, key);
    return this.exact ? this.items[base + this.item * WIDTH + CELL] : -1;
  }

  /** Makes a cell of the log its key's latest. Returns the one it replaces, or -1. */
  set(cell: number): number {
    const replaced = this.search(this.log.view, cell);
    if (replaced < 0) this.makeRoom();
    const { items } = this;
    const at = this.chunks[this.chunk] + this.item * WIDTH;
    items[at] = this.high;
    items[at + 1] = this.low;
    items[at + CELL] = cell;
    if (this.item === 0) this.copyFirst(this.chunk);
    if (this.filter) this.filter.add(this.log.view, cell);
    else if (this.chunks.length > CHUNKS_WITHOUT_FILTER) this.startFilter();
    return replaced;
  }

  /** Takes out a cell that `set` put in. */
  remove(cell: number): void {
    this.search(this.log.view, cell);
    const { chunk, item, chunks, counts } = this;
    const at = chunks[chunk] + item * WIDTH;
    this.items.copyWithin(at, at + WIDTH, chunks[chunk] + counts[chunk] * WIDTH);
    if (--counts[chunk] > 0) return this.copyFirst(chunk);
    this.firsts.copyWithin(chunk * WIDTH, (chunk + 1) * WIDTH, chunks.length * WIDTH);
    chunks.splice(chunk, 1);
    counts.splice(chunk, 1);
  }

  private startFilter(): void {
    const filter = (this.filter = new KeyFilter());
    const change = new ChangeCursor(this);
    for (change.rewind(); change.cell >= 0; change.step(1)) filter.add(this.log.view, change.cell);
  }

  private floor(
    items: Int32Array,
    base: number,
    count: number,
    keys: DataView,
    key: number,
  ): number {
    const { high, low } = this;
    let start = 0;
    let end = count;
    while (start < end) {
      const middle = (start + end) >> 1;
      const at = base + middle * WIDTH;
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
      const lower = chunks[this.chunk];
      this.items.copyWithin(chunks[upper], lower + half * WIDTH, lower + CHUNK_WORDS);
      counts[upper] = counts[this.chunk] = half;
      this.copyFirst(upper);
      if (this.item > half) {
        this.chunk = upper;
        this.item -= half;
      }
    }
    const at = chunks[this.chunk] + this.item * WIDTH;
    const end = chunks[this.chunk] + counts[this.chunk]++ * WIDTH;
    if (at < end) this.items.copyWithin(at + WIDTH, at, end);
  }

  private addChunk(chunk: number): void {
    const used = this.chunks.length * WIDTH;
    if (used === this.firsts.length) this.firsts = doubled(this.firsts);
    if (this.itemsEnd === this.items.length) this.items = doubled(this.items);
    this.firsts.copyWithin((chunk + 1) * WIDTH, chunk * WIDTH, used);
    this.chunks.splice(chunk, 0, this.itemsEnd);
    this.itemsEnd += CHUNK_WORDS;
    this.counts.splice(chunk, 0, 0);
  }

  private copyFirst(chunk: number): void {
    const base = this.chunks[chunk];
    for (let word = 0; word < WIDTH; word++)
      this.firsts[chunk * WIDTH + word] = this.items[base + word];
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
    const { items, chunks, counts } = this.index;
    this.item += by;
    this.cell = -1;
    if (this.item < 0) {
      if (--this.chunk < 0) return;
      this.item = counts[this.chunk] - 1;
    } else if (chunks.length === 0 || this.item === counts[this.chunk]) {
      if (++this.chunk >= chunks.length) return;
      this.item = 0;
    }
    this.cell = items[chunks[this.chunk] + this.item * WIDTH + CELL];
  }
}
