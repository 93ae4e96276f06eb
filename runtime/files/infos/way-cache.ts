import { Buffer } from "node:buffer";
import type { Store } from "../../store/store.js";
import type { Entries } from "./entries.js";
import { NONE, type Span } from "./layout.js";
import { Entry, Place } from "./place.js";

const FEWEST_SLOTS = 1 << 8;
const MOST_SLOTS = 1 << 17;
const GROWTH = 8;
/** A table is at most half full, so a way has twice this on average. */
const BYTES_PER_SLOT = 32;
/** A slot is the number of a subindex, where a key of it is kept, and that key's length. */
const SLOT = { subindex: 0, keyAt: 1, keyLength: 2 };
const SLOT_SIZE = 3;
const HASH_MULTIPLIER = 0x9e3779b1;

/**
 * Remembers which subindex an upper key leads to, so that a keyed read searches the store twice
 * however deep it goes. A key with a subindex cannot be deleted, and a new duplicate goes after it,
 * so a way holds until some subindex is unlinked. Use it only before a verb's first change.
 */
export class WayCache {
  private table: WayTable | undefined = undefined;
  /** The store's sequence number and its count of unlinkings when the table was last checked. */
  private sequence = NONE;
  private unlinkings = NONE;

  constructor(
    private readonly store: Store,
    private readonly entries: Entries,
  ) {}

  /** The front of the subindex of the first key that is exactly `key`. */
  below(within: Place, key: Span): Place | undefined {
    if (this.store.sequence !== this.sequence) this.check();
    return this.table?.get(within, key) ?? this.learn(within, key);
  }

  private check(): void {
    const unlinkings = this.entries.unlinkings.last;
    if (unlinkings !== this.unlinkings) this.table = undefined;
    this.unlinkings = unlinkings;
    this.sequence = this.store.sequence;
  }

  /** A table that is full makes way for an empty one, which is larger while it may be. */
  private learn(within: Place, key: Span): Place | undefined {
    const entry = this.entries.find(within, key);
    if (!entry || entry.child === NONE) return undefined;
    let table = this.table ?? new WayTable(FEWEST_SLOTS);
    if (!table.hasRoom(key, entry)) table = new WayTable(Math.min(table.size * GROWTH, MOST_SLOTS));
    this.table = table;
    return table.add(within, key, entry);
  }
}

/** A hash table in a few blocks of memory, since a search spends its time waiting for memory. */
class WayTable {
  private readonly slots: Uint32Array;
  private readonly fronts: (Place | undefined)[];
  /** The key above each way's own. A linked subindex can be reached through more than one. */
  private readonly origins: (Entry | undefined)[];
  private readonly bytes: Buffer;
  private count = 0;
  private used = 0;

  constructor(readonly size: number) {
    this.slots = new Uint32Array(size * SLOT_SIZE);
    this.fronts = new Array<Place | undefined>(size).fill(undefined);
    this.origins = new Array<Entry | undefined>(size).fill(undefined);
    this.bytes = Buffer.allocUnsafeSlow(size * BYTES_PER_SLOT);
  }

  get(within: Place, key: Span): Place | undefined {
    const slot = this.slotOf(within.subindex, key);
    return this.origins[slot] === within.above ? this.fronts[slot] : undefined;
  }

  hasRoom(key: Span, { storeKey, value }: Entry): boolean {
    const size = key.length + storeKey.length + value.length;
    return this.count < this.size / 2 && this.used + size <= this.bytes.length;
  }

  add(within: Place, key: Span, { storeKey, value, child }: Entry): Place {
    const slot = this.slotOf(within.subindex, key);
    this.slots.set([within.subindex, this.used, key.length], slot * SLOT_SIZE);
    this.keep(key.bytes.subarray(key.offset, key.offset + key.length));
    this.count++;
    this.origins[slot] = within.above;
    const entry = new Entry(within, this.keep(storeKey), this.keep(value));
    return (this.fronts[slot] = new Place(child, entry));
  }

  /** The store cuts its results from large blocks, each of which a kept one would hold on to. */
  private keep(data: Uint8Array): Buffer {
    this.bytes.set(data, this.used);
    return this.bytes.subarray(this.used, (this.used += data.length));
  }

  /** The slot that has the key, or else the empty one that it would take. */
  private slotOf(subindex: number, key: Span): number {
    const { slots } = this;
    const mask = this.size - 1;
    for (let slot = hashOf(subindex, key) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * SLOT_SIZE;
      const owner = slots[at + SLOT.subindex];
      if (owner === NONE) return slot;
      const isAlike = owner === subindex && slots[at + SLOT.keyLength] === key.length;
      if (isAlike && this.holds(slots[at + SLOT.keyAt], key)) return slot;
    }
  }

  private holds(at: number, { bytes, offset, length }: Span): boolean {
    for (let index = 0; index < length; index++) {
      if (this.bytes[at + index] !== bytes[offset + index]) return false;
    }
    return true;
  }
}

function hashOf(subindex: number, { bytes, offset, length }: Span): number {
  let hash = Math.imul(subindex, HASH_MULTIPLIER);
  for (let index = 0; index < length; index++) {
    hash = Math.imul(hash ^ bytes[offset + index], HASH_MULTIPLIER);
    hash ^= hash >>> 15;
  }
  return hash;
}
