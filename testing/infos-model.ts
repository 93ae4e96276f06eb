/** The manual's rules for an INFOS index, on a tree of plain objects. Results are file statuses. */

export interface ModelRecord {
  readonly number: number;
  data: string;
  deleted: boolean;
}

export interface ModelKey {
  readonly text: string;
  readonly occurrence: number;
  deleted: boolean;
  partial?: string;
  record?: ModelRecord;
  child?: ModelSubindex;
}

export interface ModelSubindex {
  readonly keys: ModelKey[];
  readonly duplicates: boolean;
  readonly subindexes: boolean;
  readonly keyLength: number;
  lastOccurrence: number;
}

export interface Spot {
  readonly subindex: ModelSubindex;
  readonly above?: Spot & { readonly key: ModelKey };
  readonly key?: ModelKey;
}

export type KeySpot = Spot & { readonly key: ModelKey };

export interface Sought {
  readonly text: string;
  readonly match: "exact" | "generic" | "approximate";
  readonly occurrence: number;
}

export interface ModelPath {
  readonly move?: string;
  readonly keys: readonly Sought[];
}

export function newSubindex(keyLength: number, duplicates: boolean, subindexes: boolean) {
  return { keys: [], keyLength, duplicates, subindexes, lastOccurrence: 0 } as ModelSubindex;
}

const isBefore = (a: ModelKey, b: ModelKey) =>
  a.text < b.text || (a.text === b.text && a.occurrence < b.occurrence);

const levelOf = (spot: Spot): number => (spot.above ? levelOf(spot.above) + 1 : 1);

/** Each subindex at or below one, once for each way to it. */
function below(subindex: ModelSubindex): ModelSubindex[] {
  return [subindex, ...subindex.keys.flatMap(({ child }) => (child ? below(child) : []))];
}

function heightOf({ keys }: ModelSubindex): number {
  return 1 + Math.max(0, ...keys.map(({ child }) => (child ? heightOf(child) : 0)));
}

export class ModelDatabase {
  readonly indexes: ModelIndex[] = [];
  lastRecord = 0;

  /** What no key leads to does not exist, so the model needs no use counts. */
  subindexes() {
    return [...new Set(this.indexes.flatMap(({ main }) => below(main)))];
  }

  keys() {
    return this.subindexes().flatMap(({ keys }) => keys);
  }

  records() {
    return [...new Set(this.keys().flatMap(({ record }) => record ?? []))];
  }
}

export class ModelIndex {
  position: Spot;
  /** Whether START set the position. */
  unread = false;

  constructor(
    readonly database: ModelDatabase,
    readonly main: ModelSubindex,
    readonly levels: number,
  ) {
    this.position = { subindex: main };
    database.indexes.push(this);
  }

  fix(spot: Spot, unread = false) {
    [this.position, this.unread] = [spot, unread];
  }

  private step(spot: Spot, forward: boolean): Spot | string {
    const { subindex, key: from } = spot;
    const key = forward
      ? subindex.keys.find((each) => !from || isBefore(from, each))
      : subindex.keys.findLast((each) => from && isBefore(each, from));
    return key ? { ...spot, key } : "10";
  }

  /** A key that is deleted and written again is the same place, unless it has an occurrence. */
  private again(spot: Spot): Spot | string {
    const { key: old, subindex } = spot;
    if (!old) return spot;
    const key = subindex.keys.find((each) => !isBefore(each, old) && !isBefore(old, each));
    return key ? { ...spot, key } : "99";
  }

  private move(motion: string): Spot | string {
    const [first, second] = motion.split(" ");
    let spot: Spot | string = this.position;
    if (first === "forward" || first === "backward") return this.step(spot, first === "forward");
    if (first === "up") spot = spot.above ?? "99";
    if (typeof spot !== "string" && (first !== "up" || !second)) spot = this.again(spot);
    if (first === "down" && typeof spot !== "string") {
      spot = spot.key?.child ? { subindex: spot.key.child, above: spot as KeySpot } : "99";
    }
    return second && typeof spot !== "string" ? this.step(spot, second === "forward") : spot;
  }

  private find(within: Spot, { text, match, occurrence }: Sought): KeySpot | undefined {
    const isWanted = (key: ModelKey) =>
      !within.subindex.duplicates || occurrence === 0 || key.occurrence === occurrence;
    const key = within.subindex.keys.find((each) => {
      if (match === "exact") return each.text === text && isWanted(each);
      return match === "generic" ? each.text.startsWith(text) : each.text >= text;
    });
    return key && { ...within, key };
  }

  /** The subindex of the last key. */
  private within({ move, keys }: ModelPath): Spot | string {
    if (keys.some(({ text, match }) => text === "\0" && match === "exact")) return "23";
    let spot: Spot | string = { subindex: this.main };
    if (move) spot = move === "static" ? this.position : this.move(move);
    for (const sought of keys.slice(0, -1)) {
      if (typeof spot === "string") break;
      const above: KeySpot | undefined = this.find(spot, sought);
      spot = above?.key.child ? { subindex: above.key.child, above } : "23";
    }
    return spot;
  }

  locate(path: ModelPath): Spot | string {
    if (path.keys.length === 0) return this.move(path.move ?? "static");
    const spot = this.within(path);
    return typeof spot === "string" ? spot : (this.find(spot, path.keys.at(-1)!) ?? "23");
  }

  keyAt(path: ModelPath): KeySpot | string {
    const spot = this.locate(path);
    return typeof spot === "string" || spot.key ? (spot as KeySpot | string) : "99";
  }

  /** The keys with the same text. */
  twins({ subindex, key }: KeySpot) {
    return subindex.keys.filter(({ text }) => text === key.text);
  }

  newRecord(data: string): ModelRecord {
    return { number: ++this.database.lastRecord, data, deleted: false };
  }

  /** `recordOf` is asked last, and gives a status to refuse. */
  add(
    path: ModelPath,
    mayDuplicate: boolean,
    recordOf: () => ModelRecord | string | undefined,
  ): KeySpot | string {
    const spot = this.within(path);
    if (typeof spot === "string") return spot;
    const { subindex } = spot;
    const { text } = path.keys.at(-1)!;
    if (!this.database.subindexes().includes(subindex)) return "99";
    if (text.length > subindex.keyLength) return "99";
    const exists = subindex.keys.some((each) => each.text === text);
    if (exists && !(mayDuplicate && subindex.duplicates)) return "22";
    const record = recordOf();
    if (typeof record === "string") return record;
    const occurrence = subindex.duplicates ? ++subindex.lastOccurrence : 0;
    const key = { text, occurrence, deleted: false, record };
    subindex.keys.push(key);
    subindex.keys.sort((a, b) => (isBefore(a, b) ? -1 : 1));
    return { ...spot, key };
  }

  remove(spot: KeySpot): string {
    const { subindex, key } = spot;
    if (key.child) return "99";
    const status = this.twins(spot).length > 1 ? "02" : "00";
    const current = this.again(this.position);
    if (typeof current !== "string" && current.key === key) {
      const before = this.step(current, false);
      this.fix(typeof before === "string" ? { ...current, key: undefined } : before);
    }
    subindex.keys.splice(subindex.keys.indexOf(key), 1);
    return status;
  }

  attach(spot: KeySpot, child: ModelSubindex): string {
    if (spot.key.child) return "23";
    const isCycle = below(child).includes(spot.subindex);
    const isTooDeep = levelOf(spot) + heightOf(child) > this.levels;
    if (!spot.subindex.subindexes || isCycle || isTooDeep) return "99";
    spot.key.child = child;
    return "00";
  }

  detach({ key }: KeySpot): string {
    const { child } = key;
    if (!child) return "99";
    const isLastLink = this.database.keys().filter((each) => each.child === child).length === 1;
    if (isLastLink && child.keys.some((each) => each.child)) return "99";
    if (isLastLink) child.keys.length = 0;
    key.child = undefined;
    return "00";
  }

  start(relation: string, { text, occurrence }: Sought): string {
    const order = (key: ModelKey) => {
      const length = Math.min(key.text.length, text.length);
      const [own, given] = [key.text.slice(0, length), text.slice(0, length)];
      return own < given ? -1 : Number(own > given);
    };
    const holds = (key: ModelKey) => relation.includes("<=>"[order(key) + 1]);
    const { keys } = this.main;
    let key = relation.includes("<") ? keys.findLast(holds) : keys.find(holds);
    if (occurrence !== 0 && (relation === "=" || relation === ">=")) {
      const exact = this.find({ subindex: this.main }, { text, match: "exact", occurrence });
      if (exact || relation === "=") key = exact?.key;
    }
    if (key) this.fix({ subindex: this.main, key }, true);
    return key ? "00" : "23";
  }
}
