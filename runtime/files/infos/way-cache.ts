import type { Store } from "../../store/store.js";
import type { Entries } from "./entries.js";
import type { Span } from "./layout.js";
import type { Entry, Place } from "./place.js";

interface Way {
  /** The store's sequence number when it was found. */
  readonly sequence: number;
  readonly within: Place;
  readonly entry: Entry;
  readonly below: Place;
}

const SLOTS = 1 << 14;
const HASH_MULTIPLIER = 0x9e3779b1;

/**
 * Remembers which subindex an upper key leads to, for as long as nobody writes. A keyed read then
 * searches the store twice, however deep it goes. Use it only before a verb's first change.
 */
export class WayCache {
  private ways: (Way | undefined)[] | undefined = undefined;

  constructor(
    private readonly store: Store,
    private readonly entries: Entries,
  ) {}

  /** The front of the subindex of the first key that is exactly `key`. */
  below(within: Place, key: Span): Place | undefined {
    const ways = (this.ways ??= new Array<Way | undefined>(SLOTS).fill(undefined));
    const { sequence } = this.store;
    const slot = slotOf(within.subindex, key);
    const way = ways[slot];
    if (way?.sequence === sequence && way.within === within && way.entry.hasKey(key)) {
      return way.below;
    }
    const entry = this.entries.find(within, key);
    const below = entry?.below;
    if (entry && below) ways[slot] = { sequence, within, entry, below };
    return below;
  }
}

function slotOf(subindex: number, { bytes, offset, length }: Span): number {
  let hash = Math.imul(subindex, HASH_MULTIPLIER);
  for (let index = 0; index < length; index++) {
    hash = Math.imul(hash ^ bytes[offset + index], HASH_MULTIPLIER);
    hash ^= hash >>> 15;
  }
  return hash & (SLOTS - 1);
}
