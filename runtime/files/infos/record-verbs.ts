import { Buffer } from "node:buffer";
import type { Text } from "../../data/text.js";
import { Fault } from "../../fault.js";
import { type Condition, CONDITION } from "../conditions.js";
import type { RecordArea } from "../record-area.js";
import { INFOS_CONDITION } from "./conditions.js";
import { BOTH_PARTS, type InfosIndex, type Parts, type Payload } from "./infos-index.js";
import type { DefaultRoute, KeyItems } from "./key-items.js";
import { NONE, NUMBER_SIZE } from "./layout.js";
import type { Navigator, Route } from "./navigator.js";
import type {
  InfosDeleteOptions,
  InfosOptions,
  InfosReadOptions,
  InfosUndeleteOptions,
  InfosWriteOptions,
  Marks,
  Transfer,
} from "./options.js";
import { Entry, Place } from "./place.js";
import type { DataRecord } from "./records.js";

const DATA_PART: Parts = { data: true, partial: false };
const PARTIAL_PART: Parts = { data: false, partial: true };
const NO_PARTS: Parts = { data: false, partial: false };

const MARKED_PARTS: Readonly<Record<Marks, Parts>> = {
  local: PARTIAL_PART,
  global: DATA_PART,
  both: BOTH_PARTS,
};

/** How a verb ended. It has a place if it got as far as its key, even with a warning. */
export interface Result {
  readonly condition: Condition;
  readonly place?: Place;
}

export interface Reading extends Result {
  readonly record?: DataRecord;
  /** Empty where the subindex has partial records and the key has none. */
  readonly partial?: Uint8Array;
}

/** The key that a route leads to. The front of a subindex will not do. */
export function entryAt(navigator: Navigator, route: Route): Entry | Condition {
  const place = navigator.locate(route);
  if (place instanceof Entry) return place;
  return place instanceof Place ? INFOS_CONDITION.invalidPosition : place;
}

/** The statements that move records between a program's items and an INFOS file. */
export class RecordVerbs {
  readonly partial: Text | undefined;
  private readonly feedback: Text | undefined;

  constructor(
    private readonly area: RecordArea,
    private readonly keys: KeyItems,
    options: InfosOptions,
  ) {
    this.partial = options.partialRecord?.share();
    this.feedback = options.feedback?.share();
    if (this.feedback && this.feedback.length !== NUMBER_SIZE) {
      throw new Fault(`a feedback item must have ${NUMBER_SIZE} bytes`);
    }
  }

  read(
    navigator: Navigator,
    options: InfosReadOptions,
    byDefault: DefaultRoute,
    ignoresLocks: boolean,
  ): Reading {
    const { store } = navigator.index.database;
    const route = this.keys.route(options, byDefault);
    const verb = (): Reading => this.fetch(navigator, route, options, ignoresLocks);
    const reading = options.lock || options.unlock ? store.write(verb) : store.read(verb);
    const { place, record, partial } = reading;
    if (!place) return reading;
    if (options.position !== "retain") navigator.fix(place);
    navigator.lastRead = place instanceof Entry ? place : undefined;
    if (navigator.lastRead) this.setFeedback(navigator.lastRead.record);
    if (record) fill(this.area.whole, record.data);
    if (partial && this.partial) {
      const { bytes, offset, length } = this.partial;
      bytes.fill(0, offset + fill(this.partial, partial), offset + length);
    }
    return reading;
  }

  private fetch(navigator: Navigator, route: Route, options: Transfer, ignores: boolean): Reading {
    const { index } = navigator;
    const { entries, records, subindexes } = index.database;
    const parts = this.partsOf(options);
    const place = locateToRead(navigator, route);
    if (!(place instanceof Place)) return { condition: place };
    if (!(place instanceof Entry)) {
      const onlyMoves = route.motion === "down" || (!parts.data && !parts.partial);
      if (onlyMoves) return { condition: CONDITION.success, place };
      return { condition: INFOS_CONDITION.invalidPosition };
    }
    const obstacle = ignores ? undefined : index.lockAgainst(place, parts);
    if (obstacle) return { condition: obstacle };
    applyLocks(index, place, parts, options);
    const record = parts.data && place.record !== NONE ? records.get(place.record) : undefined;
    let partial = parts.partial ? place.partial : undefined;
    if (parts.partial && !partial && subindexes.get(place.subindex).partialLength > 0) {
      partial = Buffer.alloc(0);
    }
    const side = route.motion?.endsWith("backward") ? "<" : ">";
    const condition =
      this.warningOf(place, parts, record, partial) ??
      (entries.repeats(place, side) ? CONDITION.readDuplicate : CONDITION.success);
    return { condition, place, record, partial };
  }

  private warningOf(
    entry: Entry,
    parts: Parts,
    record: DataRecord | undefined,
    partial: Uint8Array | undefined,
  ): Condition | undefined {
    if (record?.deleted) return INFOS_CONDITION.dataDeleted;
    if (entry.deleted) return INFOS_CONDITION.keyDeleted;
    if (parts.data && !record) return INFOS_CONDITION.noDataRecord;
    if (record && record.data.length > this.area.most) return INFOS_CONDITION.dataCut;
    if (!partial || !this.partial) return undefined;
    if (partial.length > this.partial.length) return INFOS_CONDITION.partialCut;
    return partial.length === 0 && !record ? INFOS_CONDITION.noPartialRecord : undefined;
  }

  write(navigator: Navigator, size: number, options: InfosWriteOptions): Condition {
    const { index } = navigator;
    const { motion, keys } = this.keys.routeToWrite(options);
    const item = this.keys.lastOf(options);
    const parts = this.partsOf(options);
    const payload = this.payloadOf(size, parts, options);
    if (!payload) return CONDITION.recordSizeOutOfRange;
    const { condition, place } = index.database.store.write((): Result => {
      const within = navigator.subindexFor(motion, keys);
      if (!(within instanceof Place)) return { condition: within };
      const entry = index.addKey(within, keys[keys.length - 1], payload, item.duplicates);
      if (options.lock) index.respectLocks(entry, parts);
      applyLocks(index, entry, parts, options);
      const repeats = index.database.entries.repeats(entry, "<");
      return { condition: repeats ? CONDITION.wroteDuplicate : CONDITION.success, place: entry };
    });
    if (!(place instanceof Entry)) return condition;
    if (options.position === "fix") navigator.fix(place);
    if (!options.inverted) this.setFeedback(place.record);
    item.setOccurrence(condition === CONDITION.wroteDuplicate ? place.occurrence : NONE);
    return condition;
  }

  /** `lastRead` stands in for the route. A logically deleted record is changed, with a warning. */
  rewrite(
    navigator: Navigator,
    size: number,
    options: InfosWriteOptions,
    lastRead: Entry | undefined,
  ): Condition {
    const { index } = navigator;
    const parts = this.partsOf(options);
    const payload = this.payloadOf(size, parts, options);
    if (!payload) return CONDITION.recordSizeOutOfRange;
    const { condition, place } = index.database.store.write((): Result => {
      const old = this.target(navigator, options, lastRead);
      if (!(old instanceof Entry)) return { condition: old };
      if (lastRead && payload.data && this.changesKey(index, old)) {
        return { condition: CONDITION.keyChanged };
      }
      index.respectLocks(old, parts);
      const entry = index.rewriteKey(old, payload);
      if (options.lock) index.respectLocks(entry, parts);
      applyLocks(index, entry, parts, options);
      if (parts.data && index.database.records.get(entry.record).deleted) {
        return { condition: INFOS_CONDITION.dataDeleted, place: entry };
      }
      const condition = entry.deleted ? INFOS_CONDITION.keyDeleted : CONDITION.success;
      return { condition, place: entry };
    });
    if (!(place instanceof Entry)) return condition;
    if (options.position === "fix") navigator.fix(place);
    this.setFeedback(place.record);
    return condition;
  }

  /** Whether a record that holds its own key, as that of a plain indexed file does, now has another. */
  private changesKey({ database }: InfosIndex, { level, record, key }: Entry): boolean {
    const { whole } = this.area;
    const start = this.keys.first.offsetIn(whole);
    if (start === undefined || level > 1 || record === NONE) return false;
    const holdsKey = (data: Uint8Array): boolean =>
      key.equals(data.subarray(start, start + key.length));
    return !holdsKey(bytesOf(whole)) && holdsKey(database.records.get(record).data);
  }

  delete(navigator: Navigator, options: InfosDeleteOptions, lastRead?: Entry): Condition {
    const { index } = navigator;
    const { logical } = options;
    const { condition, place } = index.database.store.write((): Result => {
      const entry = this.target(navigator, options, lastRead);
      if (!(entry instanceof Entry)) return { condition: entry };
      if (logical) {
        if (logical === "global" && entry.record === NONE) {
          return { condition: INFOS_CONDITION.noDataRecord };
        }
        index.respectLocks(entry, BOTH_PARTS);
        index.mark(entry, MARKED_PARTS[logical], true);
        return { condition: CONDITION.success };
      }
      const isDuplicate = index.database.entries.isDuplicate(entry);
      index.removeKey(entry);
      const condition = isDuplicate ? CONDITION.readDuplicate : CONDITION.success;
      return { condition, place: navigator.retreatFrom(entry) };
    });
    if (place) navigator.fix(place);
    return condition;
  }

  undelete(navigator: Navigator, options: InfosUndeleteOptions): Condition {
    const { index } = navigator;
    const { condition, place } = index.database.store.write((): Result => {
      const entry = entryAt(navigator, this.keys.route(options, "static"));
      if (!(entry instanceof Entry)) return { condition: entry };
      index.respectLocks(entry, BOTH_PARTS);
      const changed = index.mark(entry, MARKED_PARTS[options.logical ?? "both"], false);
      if (!changed) return { condition: CONDITION.recordNotDeleted };
      return { condition: CONDITION.success, place: entry };
    });
    if (place && options.position === "fix") navigator.fix(place);
    return condition;
  }

  private target(navigator: Navigator, path: Transfer, lastRead?: Entry): Entry | Condition {
    if (!lastRead) return entryAt(navigator, this.keys.route(path, "first key"));
    return navigator.index.database.entries.refresh(lastRead) ?? INFOS_CONDITION.keyNotFound;
  }

  private partsOf({ suppress }: Transfer): Parts {
    if (suppress === "both") return NO_PARTS;
    if (suppress === "data") return this.partial ? PARTIAL_PART : NO_PARTS;
    return this.partial && !suppress ? BOTH_PARTS : DATA_PART;
  }

  /** Undefined if the size is more than the record area has. */
  private payloadOf(size: number, parts: Parts, options: InfosWriteOptions): Payload | undefined {
    const partial = parts.partial && this.partial ? bytesOf(this.partial) : undefined;
    if (!parts.data) return { partial };
    if (!options.inverted) {
      if (!(size <= this.area.most)) return undefined;
      return { partial, data: bytesOf(this.area.whole, Math.max(size, 0)) };
    }
    if (!this.feedback) throw new Fault("an inverted write needs a file with a feedback item");
    return { partial, record: this.feedback.bytes.readUInt32BE(this.feedback.offset) };
  }

  private setFeedback(record: number): void {
    this.feedback?.bytes.writeUInt32BE(record, this.feedback.offset);
  }
}

/** After START, reading on in either direction begins with the key found, if it is still there. */
function locateToRead(navigator: Navigator, route: Route): Place | Condition {
  if (navigator.isUnread && (route.motion === "forward" || route.motion === "backward")) {
    const started = navigator.locate({ motion: "static", keys: [] });
    if (started instanceof Place) return started;
  }
  return navigator.locate(route);
}

function applyLocks(index: InfosIndex, entry: Entry, parts: Parts, options: Transfer): void {
  if (options.lock) index.setLocks(entry, parts, "lock");
  if (options.unlock) index.setLocks(entry, parts, "unlock");
}

function bytesOf(item: Text, length = item.length): Uint8Array {
  return item.bytes.subarray(item.offset, item.offset + length);
}

/** Copies what fits, and gives its size. */
function fill(item: Text, data: Uint8Array): number {
  const kept = data.length > item.length ? data.subarray(0, item.length) : data;
  item.bytes.set(kept, item.offset);
  return kept.length;
}
