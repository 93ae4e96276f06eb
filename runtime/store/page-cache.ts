import { PAGE_SIZE } from "./page.js";
import { Region } from "./region.js";

const GROUP_BITS = 10;
const GROUP_MASK = (1 << GROUP_BITS) - 1;

export const ABSENT = -1;

/** Where one file's pages are in the cache: slot by page number. Far faster than a `Map`. */
export class Residents {
  private readonly groups: (Int32Array | undefined)[] = [];

  get(page: number): number {
    const group = this.groups[page >>> GROUP_BITS];
    return group === undefined ? ABSENT : group[page & GROUP_MASK];
  }

  set(page: number, slot: number): void {
    const group = (this.groups[page >>> GROUP_BITS] ??= new Int32Array(GROUP_MASK + 1).fill(
      ABSENT,
    ));
    group[page & GROUP_MASK] = slot;
  }
}

/**
 * Clean pages of all the files that a process has open, evicted by the clock method. Its memory is
 * one allocation, which the system backs only as slots are first used.
 */
export class PageCache {
  readonly region: Region;
  private readonly owners: (Residents | undefined)[] = [];
  private readonly pages: Uint32Array;
  private readonly referenced: Uint8Array;
  private readonly vacant: number[] = [];
  private hand = 0;

  /** A file that others have open too may fill only `modestSlots`: they all have caches. */
  constructor(
    private readonly slots: number,
    private readonly modestSlots: number,
  ) {
    this.region = new Region(slots * PAGE_SIZE);
    this.pages = new Uint32Array(slots);
    this.referenced = new Uint8Array(slots);
  }

  touch(slot: number): void {
    this.referenced[slot] = 1;
  }

  claim(owner: Residents, page: number, generous: boolean): number {
    const mayGrow = this.owners.length < (generous ? this.slots : this.modestSlots);
    const slot = this.vacant.pop() ?? (mayGrow ? this.owners.length : this.evict());
    this.owners[slot] = owner;
    this.pages[slot] = page;
    this.referenced[slot] = 0;
    owner.set(page, slot);
    return slot;
  }

  drop(owner: Residents, page: number): void {
    const slot = owner.get(page);
    if (slot === ABSENT) return;
    owner.set(page, ABSENT);
    this.owners[slot] = undefined;
    this.vacant.push(slot);
  }

  dropAll(owner: Residents): void {
    this.owners.forEach((each, slot) => {
      if (each === owner) this.drop(owner, this.pages[slot]);
    });
  }

  private evict(): number {
    for (;;) {
      const slot = this.hand;
      this.hand = slot + 1 === this.owners.length ? 0 : slot + 1;
      if (this.referenced[slot] === 0) {
        this.owners[slot]?.set(this.pages[slot], ABSENT);
        return slot;
      }
      this.referenced[slot] = 0;
    }
  }
}
