import { CELL_HEAD, keyLength } from "./cell.js";

const WORD_BITS = 16;
const MIXER = 0x85ebca77 | 0;

function hashOf(view: DataView, cell: number): number {
  const end = cell + CELL_HEAD + keyLength(view, cell);
  let hash = 0;
  for (let at = cell + CELL_HEAD; at < end; at++)
    hash = (Math.imul(hash, 257) + view.getUint8(at)) | 0;
  hash = Math.imul(hash ^ (hash >>> 16), MIXER);
  return Math.imul(hash ^ (hash >>> 15), MIXER) ^ (hash >>> 20);
}

/** Two bits of one word, so that a test touches memory once. */
function maskOf(hash: number): number {
  return (1 << hash) | (1 << (hash >> 5));
}

/** A Bloom filter. Most keys that are read are not in the log, and it tells so without a search. */
export class KeyFilter {
  private readonly words = new Int32Array(1 << WORD_BITS);

  add(view: DataView, cell: number): void {
    const hash = hashOf(view, cell);
    this.words[hash >>> (32 - WORD_BITS)] |= maskOf(hash);
  }

  excludes(view: DataView, cell: number): boolean {
    const hash = hashOf(view, cell);
    return (~this.words[hash >>> (32 - WORD_BITS)] & maskOf(hash)) !== 0;
  }
}
