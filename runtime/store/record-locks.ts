import { bodyOf, CELL_HEAD, cellEnd, Tag, tagOf, USER_SIZE } from "./cell.js";
import { getUint64, Region, setUint64 } from "./region.js";

/** A cell's key, tree included, as a string that a map can hold. */
export function lockName({ bytes, view }: Region, cell: number): string {
  return bytes.toString("latin1", cell + CELL_HEAD, bodyOf(view, cell));
}

/**
 * Who holds which key, as the log tells it. Keys are whole, so two never collide. A holder may
 * have died or closed since: whoever meets one of its locks asks, and then forgets them all.
 */
export class RecordLocks {
  private readonly holders = new Map<string, number>();
  readonly held = new Map<number, Set<string>>();

  get isEmpty(): boolean {
    return this.holders.size === 0;
  }

  holderOf(name: string): number | undefined {
    return this.holders.get(name);
  }

  apply(region: Region, cell: number): void {
    const tag = tagOf(region.view, cell);
    const user = getUint64(region.view, bodyOf(region.view, cell));
    if (tag === Tag.unlockAll) return this.forget(user);
    const name = lockName(region, cell);
    const holder = this.holders.get(name);
    if (holder !== undefined && (tag === Tag.lock || holder === user)) {
      const names = this.held.get(holder);
      this.holders.delete(name);
      names?.delete(name);
      if (names?.size === 0) this.held.delete(holder);
    }
    if (tag === Tag.lock) {
      this.holders.set(name, user);
      this.held.set(user, (this.held.get(user) ?? new Set<string>()).add(name));
    }
  }

  forget(user: number): void {
    for (const name of this.held.get(user) ?? []) this.holders.delete(name);
    this.held.delete(user);
  }

  /** Starts again from the cells that `encode` made. */
  load({ region, length }: { region: Region; length: number }): void {
    this.holders.clear();
    this.held.clear();
    for (let cell = 0; cell < length; cell = cellEnd(region.view, cell)) this.apply(region, cell);
  }

  encode(): { region: Region; length: number } {
    const region = new Region(0);
    let length = 0;
    for (const [name, user] of this.holders) {
      const body = length + CELL_HEAD + name.length;
      region.reserve(body + USER_SIZE);
      region.view.setUint16(length, name.length, true);
      region.view.setUint16(length + 2, Tag.lock, true);
      region.bytes.write(name, length + CELL_HEAD, "latin1");
      setUint64(region.view, body, user);
      length = body + USER_SIZE;
    }
    return { region, length };
  }
}
