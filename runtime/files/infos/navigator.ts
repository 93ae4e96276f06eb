import type { Session } from "../connector.js";
import type { Condition } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import type { Entries, Match } from "./entries.js";
import type { InfosIndex } from "./infos-index.js";
import { NONE, type Span } from "./layout.js";
import { Entry, Place } from "./place.js";
import { WayCache } from "./way-cache.js";

/** A step from the current position. Only "static", "up" and "down" can have keys after them. */
export type Motion =
  "static" | "forward" | "backward" | "up" | "down" | "up forward" | "up backward" | "down forward";

/** @internal One key of a key series. */
export interface KeySearch extends Span {
  readonly match: Match;
  readonly occurrence: number;
}

/** @internal The motion comes first. Without one, the keys start in the main index. */
export interface Route {
  readonly motion: Motion | undefined;
  readonly keys: readonly KeySearch[];
}

/** With a byte between each two keys. */
const LONGEST_PATH = 255;

/** @internal Whether a motion goes along a subindex, and so can meet its end. */
export function isLateral(motion: Motion | undefined): boolean {
  return motion !== undefined && motion !== "static" && motion !== "up" && motion !== "down";
}

/** @internal An open index with its current position. Searches change nothing; `fix` does. */
export class Navigator implements Session {
  /** Undefined while it is above the main index. */
  private position: Place | undefined;
  /** Until the position is first fixed, DOWN leads into the main index from either place. */
  private isFresh = true;
  /** After START, the key at the position is still to be read. */
  isUnread = false;
  /** What a plain REWRITE or DELETE means in sequential access. */
  lastRead: Entry | undefined = undefined;
  private readonly entries: Entries;
  private readonly ways: WayCache;

  constructor(
    readonly index: InfosIndex,
    entersMainIndex: boolean,
  ) {
    this.entries = index.database.entries;
    this.ways = new WayCache(index.database.store, this.entries);
    this.position = entersMainIndex ? index.main : undefined;
  }

  fix(place: Place, isUnread = false): void {
    this.position = place;
    this.isUnread = isUnread;
    this.isFresh = false;
  }

  /** Where the position goes when an entry is removed, if it is on that entry. */
  retreatFrom(entry: Entry): Place | undefined {
    const { position } = this;
    if (!(position instanceof Entry) || !position.storeKey.equals(entry.storeKey)) return undefined;
    return this.entries.previous(position) ?? position.front;
  }

  locate({ motion, keys }: Route): Place | Condition {
    if (keys.length === 0) return this.move(motion ?? "static");
    const within = this.subindexFor(motion, keys);
    if (!(within instanceof Place)) return within;
    const last = keys[keys.length - 1];
    const entry = this.entries.find(within, last, last.match, last.occurrence);
    return entry ?? INFOS_CONDITION.keyNotFound;
  }

  /** A place in the subindex to which the last of the keys belongs. */
  subindexFor(motion: Motion | undefined, keys: readonly KeySearch[]): Place | Condition {
    const fault = faultOfPath(keys);
    if (fault) return fault;
    let place: Place | Condition = this.index.main;
    if (motion === "static") place = this.position ?? place;
    else if (motion) place = this.move(motion);
    for (let level = 0; level < keys.length - 1 && place instanceof Place; level++) {
      place = this.below(place, keys[level]) ?? INFOS_CONDITION.pathNotFound;
    }
    return place;
  }

  close(): void {
    this.index.close();
  }

  private below(within: Place, key: KeySearch): Place | undefined {
    if (key.match === "exact" && key.occurrence === NONE) return this.ways.below(within, key);
    return this.entries.find(within, key, key.match, key.occurrence)?.below;
  }

  private move(motion: Motion): Place | Condition {
    const { position } = this;
    if (motion === "down" || motion === "down forward") {
      const front = this.isFresh ? this.index.main : this.down();
      return motion === "down" || !(front instanceof Place) ? front : this.along(front, true);
    }
    if (!position) return INFOS_CONDITION.aboveMainIndex;
    if (motion === "static") return this.current(position);
    if (motion === "forward" || motion === "backward") {
      return this.along(position, motion === "forward");
    }
    const { above } = position;
    if (!above) return INFOS_CONDITION.aboveMainIndex;
    return motion === "up" ? this.current(above) : this.along(above, motion === "up forward");
  }

  private down(): Place | Condition {
    if (!(this.position instanceof Entry)) return INFOS_CONDITION.invalidPosition;
    const entry = this.entries.refresh(this.position);
    if (!entry) return INFOS_CONDITION.positionDeleted;
    return entry.below ?? INFOS_CONDITION.noSubindex;
  }

  private along(place: Place, forward: boolean): Place | Condition {
    const entry = forward ? this.entries.next(place) : this.entries.previous(place);
    return entry ?? INFOS_CONDITION.endOfSubindex;
  }

  private current(place: Place): Place | Condition {
    if (!(place instanceof Entry)) return place;
    return this.entries.refresh(place) ?? INFOS_CONDITION.positionDeleted;
  }
}

function faultOfPath(keys: readonly KeySearch[]): Condition | undefined {
  let total = keys.length - 1;
  for (const { bytes, offset, length, match } of keys) {
    if (length === 0) return INFOS_CONDITION.emptyKey;
    if (length === 1 && bytes[offset] === 0 && match === "exact") return INFOS_CONDITION.nullKey;
    total += length;
  }
  return total > LONGEST_PATH ? INFOS_CONDITION.pathTooLong : undefined;
}
