import { Buffer } from "node:buffer";
import type { Field } from "../../data/field.js";
import { integerOf, type Operand } from "../../decimal/decimal.js";
import { type Condition, CONDITION } from "../conditions.js";
import type { StartRelation } from "../keyed/keyed-file.js";
import { INFOS_CONDITION } from "./conditions.js";
import type { DefaultRoute, KeyItems } from "./key-items.js";
import { NONE } from "./layout.js";
import type { Navigator } from "./navigator.js";
import type {
  DefineOptions,
  LinkOptions,
  Path,
  Positioning,
  Retrieval,
  RetrieveOptions,
} from "./options.js";
import { definitionIn, packetOf } from "./packets.js";
import { Entry, Place } from "./place.js";
import { entryAt, type Result } from "./record-verbs.js";
import { findStart } from "./start.js";
import { DEFAULT_DEFINITION, type Definition } from "./subindexes.js";

interface Answer extends Result {
  readonly text?: Buffer;
  /** Only for a key. */
  readonly occurrence?: number;
}

/** The statements on an INFOS file that are about keys and subindexes, not records. */
export class IndexVerbs {
  constructor(private readonly keys: KeyItems) {}

  start(navigator: Navigator, relation: StartRelation, key: Field | undefined): Condition {
    const { database, main } = navigator.index;
    const search = this.keys.of(key).search("exact");
    const entry = database.store.read(() => findStart(database.entries, main, relation, search));
    if (!entry) return INFOS_CONDITION.keyNotFound;
    navigator.fix(entry, true);
    return CONDITION.success;
  }

  retrieve(navigator: Navigator, what: Retrieval, options: RetrieveOptions): Condition {
    const route = this.keys.route(options, "static", false);
    const { condition, place, text, occurrence } = navigator.index.database.store.read(() => {
      const target = navigator.locate(route);
      return target instanceof Place ? answer(navigator, what, target) : { condition: target };
    }) as Answer;
    if (!place || !text) return condition;
    const position = options.position ?? (occurrence === undefined ? "retain" : "fix");
    if (position === "fix") navigator.fix(place);
    // An item of the key's own size gets its bytes as they are, as a binary key needs.
    const { into } = options;
    const isConverted = occurrence !== undefined && into.length !== text.length;
    (isConverted ? into : into.share()).set(text.toString("latin1"));
    if (occurrence === undefined) return condition;
    const item = this.keys.lastOf(options);
    item.setLength(text.length);
    item.setOccurrence(occurrence);
    return condition;
  }

  define(navigator: Navigator, options: DefineOptions): Condition {
    return this.change(navigator, options, options, "static", (entry) =>
      navigator.index.defineSubindex(entry, definitionOf(options)),
    );
  }

  link(navigator: Navigator, options: LinkOptions): Condition {
    const { source = {}, destination = {} } = options;
    return this.change(navigator, destination, options, "first key", (entry) => {
      const owner = entryAt(navigator, this.keys.route(source, "first key"));
      return owner instanceof Entry ? navigator.index.linkSubindex(owner, entry) : owner;
    });
  }

  expunge(navigator: Navigator, options: Path & Positioning): Condition {
    return this.change(navigator, options, options, "first key", (entry) =>
      navigator.index.unlinkSubindex(entry),
    );
  }

  private change(
    navigator: Navigator,
    path: Path,
    { position }: Positioning,
    byDefault: DefaultRoute,
    verb: (entry: Entry) => Entry | Condition,
  ): Condition {
    const changed = navigator.index.database.store.write(() => {
      const entry = entryAt(navigator, this.keys.route(path, byDefault));
      return entry instanceof Entry ? verb(entry) : entry;
    });
    if (!(changed instanceof Entry)) return changed;
    if (position === "fix") navigator.fix(changed);
    return CONDITION.success;
  }
}

function answer({ index }: Navigator, what: Retrieval, target: Place): Answer {
  const { entries, records, subindexes } = index.database;
  const condition = CONDITION.success;
  // The subindex of a key is the one below it, or else the one that it is in.
  const subindex = (target instanceof Entry && target.below) || target;
  if (what === "subindex") {
    return { condition, place: target, text: packetOf(subindexes.get(subindex.subindex)) };
  }
  const place = what === "highKey" ? entries.last(subindex) : target;
  if (!place) return { condition: INFOS_CONDITION.endOfSubindex };
  if (!(place instanceof Entry)) return { condition: INFOS_CONDITION.invalidPosition };
  const isDuplicate = entries.isDuplicate(place);
  if (what !== "status") {
    return { condition, place, text: place.key, occurrence: isDuplicate ? place.occurrence : NONE };
  }
  const dataDeleted = place.record !== NONE && records.get(place.record).deleted;
  const flags = [place.deleted, isDuplicate, false, dataDeleted];
  return { condition, place, text: Buffer.from(flags.map(Number).join("")) };
}

function definitionOf(options: DefineOptions): Definition {
  if (options.from) return definitionIn(Buffer.from(options.from.text(), "latin1"));
  const size = (given: Operand | undefined, byDefault: number): number =>
    given === undefined ? byDefault : integerOf(given);
  return {
    keyLength: size(options.keyLength, DEFAULT_DEFINITION.keyLength),
    partialLength: size(options.partialLength, DEFAULT_DEFINITION.partialLength),
    nodeSize: size(options.nodeSize, DEFAULT_DEFINITION.nodeSize),
    allowsDuplicates: options.allowDuplicates ?? false,
    allowsSubindexes: options.allowSubindexes ?? false,
  };
}
