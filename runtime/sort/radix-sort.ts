import { KEY_AT, KEY_SIZE_AT, WORD } from "./entries.js";

/** The memory that sorting takes for each entry: a position and a key word, twice. */
export const SORT_BYTES_PER_ENTRY = 4 * WORD;

const FEW = 32;
const MOST_BITS = 11;

/**
 * Puts the entries' positions in key order, keeping equal keys as they came.
 *
 * One word of each key is copied beside its position, so that passes read memory in sequence. A
 * range is split on the highest bits in which those words differ, which skips common prefixes,
 * and only ranges whose words are all equal go back to the entries for the next word.
 */
export function sortEntries(view: DataView, positions: Int32Array): void {
  new RadixSort(view, positions).run();
}

class RadixSort {
  private readonly words: Int32Array;
  private readonly spareWords: Int32Array;
  private readonly sparePositions: Int32Array;
  private readonly counts = new Int32Array(1 << MOST_BITS);
  /** Ranges still to sort, three numbers each: start, end, and the key offset of their words. */
  private readonly pending: number[] = [];

  constructor(
    private readonly view: DataView,
    private readonly positions: Int32Array,
  ) {
    this.words = new Int32Array(positions.length);
    this.spareWords = new Int32Array(positions.length);
    this.sparePositions = new Int32Array(positions.length);
  }

  run(): void {
    const { pending } = this;
    this.load(0, this.positions.length, 0);
    while (pending.length > 0) {
      const offset = pending.pop()!;
      const end = pending.pop()!;
      const start = pending.pop()!;
      if (end - start <= FEW) this.sortFew(start, end, offset);
      else this.split(start, end, offset);
    }
  }

  /** The range's keys agree before `offset`; so if one of them ends there, they all do. */
  private load(start: number, end: number, offset: number): void {
    const { view, positions, words } = this;
    if (end - start < 2 || offset >= view.getInt32(positions[start] + KEY_SIZE_AT, true)) return;
    for (let index = start; index < end; index++) {
      words[index] = view.getInt32(positions[index] + KEY_AT + offset);
    }
    this.pending.push(start, end, offset);
  }

  private split(start: number, end: number, offset: number): void {
    const { positions, words, spareWords, sparePositions, counts } = this;
    const first = words[start];
    let differing = 0;
    for (let index = start + 1; index < end; index++) differing |= words[index] ^ first;
    if (differing === 0) return this.load(start, end, offset + WORD);

    const width = 32 - Math.clz32(differing);
    const bits = Math.min(MOST_BITS, width, 32 - Math.clz32(end - start));
    const shift = width - bits;
    const mask = (1 << bits) - 1;
    counts.fill(0, 0, mask + 1);
    for (let index = start; index < end; index++) counts[(words[index] >>> shift) & mask]++;
    for (let bucket = 0, next = start; bucket <= mask; bucket++) {
      const count = counts[bucket];
      counts[bucket] = next;
      if (count > 1) this.pending.push(next, next + count, offset);
      next += count;
    }
    for (let index = start; index < end; index++) {
      const word = words[index];
      const place = counts[(word >>> shift) & mask]++;
      spareWords[place] = word;
      sparePositions[place] = positions[index];
    }
    for (let index = start; index < end; index++) {
      words[index] = spareWords[index];
      positions[index] = sparePositions[index];
    }
  }

  private sortFew(start: number, end: number, offset: number): void {
    const { positions, words } = this;
    for (let index = start + 1; index < end; index++) {
      const word = words[index];
      const position = positions[index];
      let place = index;
      for (; place > start && words[place - 1] >>> 0 > word >>> 0; place--) {
        words[place] = words[place - 1];
        positions[place] = positions[place - 1];
      }
      words[place] = word;
      positions[place] = position;
    }
    for (let first = start, index = start + 1; index <= end; index++) {
      if (index < end && words[index] === words[first]) continue;
      if (index - first > 1) this.load(first, index, offset + WORD);
      first = index;
    }
  }
}
