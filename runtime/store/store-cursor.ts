import { Buffer } from "node:buffer";
import {
  bodyOf,
  cellEnd,
  compareKeys,
  copyKey,
  keyRegion,
  Tag,
  tagOf,
  treeOf,
  writeKey,
} from "./cell.js";
import { ChangeCursor } from "./change-index.js";
import type { Contents } from "./checkpoint.js";
import { copyBytes, Region } from "./region.js";
import { type Cursor, MAX_KEY_LENGTH, type Relation } from "./store.js";
import { type Direction, TreeCursor } from "./tree-cursor.js";

/** What a cursor needs of the store that it belongs to. */
export interface CursorHost {
  readonly contents: Contents;
  /** Tells one verb from the next. 0 outside any. */
  readonly verbNumber: number;
  /** Deleted entries that cursors have stepped over since the last checkpoint. */
  skipped: number;
  read<T>(verb: () => T): T;
  /** Asks for the cursor's `restore` to be called if this verb has to run again. */
  noteMoved(cursor: StoreCursor): void;
}

/** A copy of the entry that a cursor is on. */
class Place {
  readonly cell = new Region(256);
  isSet = false;
  /** A chained value is read at once, because its pages may be gone by the time it is asked for. */
  chainedValue: Buffer | undefined = undefined;
}

const NEVER = -1;

/** Steps through the checkpoint's tree and the log's changes together, the changes prevailing. */
export class StoreCursor implements Cursor {
  private readonly inTree: TreeCursor;
  private readonly inLog: ChangeCursor;
  private readonly sought = keyRegion();
  /** The key of the entry before `place`, if the cursor came by a step. */
  private readonly stepOrigin = keyRegion();
  private hasStepped = false;
  private place = new Place();
  private placeBeforeVerb = new Place();
  private movedInVerb = 0;
  /** The log's version and the direction for which the two inner cursors stand at `place`. */
  private version = NEVER;
  private direction: Direction = 1;
  /** Below 0 if the tree's cursor is on the place, above if the log's is, 0 if both are. */
  private order = 0;

  constructor(
    private readonly host: CursorHost,
    private readonly tree: number,
  ) {
    this.inTree = new TreeCursor(host.contents.reader);
    this.inLog = new ChangeCursor(host.contents.log.changes);
  }

  seek(relation: Relation, key: Uint8Array): boolean {
    if (this.host.verbNumber === 0) return this.host.read(() => this.seek(relation, key));
    writeKey(this.sought, 0, this.tree, key);
    const direction = relation === ">" || relation === ">=" ? 1 : -1;
    const inclusive = relation === ">=" || relation === "<=";
    if (!inclusive && this.isJustPast(direction)) return true;
    return this.find(this.sought, direction, inclusive);
  }

  first(): boolean {
    return this.seek(">=", new Uint8Array(0));
  }

  last(): boolean {
    return this.seek("<=", Buffer.allocUnsafe(MAX_KEY_LENGTH).fill(0xff));
  }

  next(): boolean {
    return this.place.isSet ? this.move(1) : this.first();
  }

  previous(): boolean {
    return this.place.isSet ? this.move(-1) : this.last();
  }

  key(): Buffer {
    return copyKey(this.entry(), 0);
  }

  value(): Buffer {
    const { chainedValue } = this.place;
    if (chainedValue) return Buffer.from(chainedValue);
    return this.host.contents.reader.value(this.entry(), 0);
  }

  /** Goes back to where the cursor was before the verb. */
  restore(): void {
    this.swapPlaces();
    this.version = NEVER;
    this.movedInVerb = 0;
  }

  private entry(): Region {
    if (!this.place.isSet) throw new RangeError("The cursor is on no entry");
    return this.place.cell;
  }

  private move(direction: Direction): boolean {
    if (this.host.verbNumber === 0) return this.host.read(() => this.move(direction));
    if (this.version !== this.host.contents.log.version || this.direction !== direction) {
      return this.find(this.place.cell, direction, false);
    }
    const { place, stepOrigin } = this;
    copyBytes(place.cell, 0, bodyOf(place.cell.view, 0), stepOrigin, 0);
    this.version = NEVER;
    this.step();
    return (this.hasStepped = this.settle());
  }

  /** Reading ahead by one entry, then asking for the next after the first, needs no search. */
  private isJustPast(direction: Direction): boolean {
    return (
      this.hasStepped &&
      this.direction === direction &&
      this.version === this.host.contents.log.version &&
      compareKeys(this.stepOrigin.view, 0, this.sought.view, 0) === 0
    );
  }

  private find({ view }: Region, direction: Direction, inclusive: boolean): boolean {
    this.version = NEVER;
    this.hasStepped = false;
    this.direction = direction;
    this.inTree.seek(this.host.contents.header.root, view, 0, direction, inclusive);
    this.inLog.seek(view, 0, direction, inclusive);
    return this.settle();
  }

  private step(): void {
    if (this.order <= 0) this.inTree.step(this.direction);
    if (this.order >= 0) this.inLog.step(this.direction);
  }

  /** Takes the nearer of the two inner cursors' entries, going on past any that are deleted. */
  private settle(): boolean {
    const { log, reader } = this.host.contents;
    for (;;) {
      const stored = this.inTree.locate();
      const changed = this.inLog.cell;
      if (stored < 0 && changed < 0) return false;
      if (stored < 0 || changed < 0) this.order = stored < 0 ? 1 : -1;
      else {
        const order = compareKeys(reader.region.view, stored, log.region.view, changed);
        this.order = this.direction > 0 ? order : 0 - order;
      }
      const region = this.order < 0 ? reader.region : log.region;
      const cell = this.order < 0 ? stored : changed;
      if (treeOf(region.view, cell) !== this.tree) return false;
      if (tagOf(region.view, cell) !== Tag.deleted) {
        this.arrive(region, cell);
        this.version = log.version;
        return true;
      }
      this.host.skipped++;
      this.step();
    }
  }

  private arrive(region: Region, cell: number): void {
    const { host } = this;
    const isChained = tagOf(region.view, cell) === Tag.chained;
    const chainedValue = isChained ? host.contents.reader.value(region, cell) : undefined;
    if (this.movedInVerb !== host.verbNumber) {
      this.movedInVerb = host.verbNumber;
      this.swapPlaces();
      host.noteMoved(this);
    }
    const { place } = this;
    const length = cellEnd(region.view, cell) - cell;
    place.cell.reserve(length);
    copyBytes(region, cell, length, place.cell, 0);
    place.chainedValue = chainedValue;
    place.isSet = true;
  }

  private swapPlaces(): void {
    const { place } = this;
    this.place = this.placeBeforeVerb;
    this.placeBeforeVerb = place;
  }
}
