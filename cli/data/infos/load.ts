import { Buffer } from "node:buffer";
import { basename } from "node:path";
import { auditDatabase } from "../../../runtime/files/infos/audit.js";
import { Database, databaseAttributes } from "../../../runtime/files/infos/database.js";
import { databasePath } from "../../../runtime/files/infos/index-files.js";
import {
  LONGEST_KEY,
  LONGEST_PARTIAL_RECORD,
  MOST_LEVELS,
  NONE,
  numberKey,
  spanOf,
  storeKeyOf,
  TREE,
} from "../../../runtime/files/infos/layout.js";
import { Place } from "../../../runtime/files/infos/place.js";
import { DEFAULT_DEFINITION } from "../../../runtime/files/infos/subindexes.js";
import { counted } from "../../counted.js";
import { CommandFailure, EXIT } from "../../failure.js";
import { usageFailure } from "../command-line.js";
import { onFile } from "../files/file-failures.js";
import { openInput } from "../files/record-files.js";
import { StoreDraft } from "../files/stores.js";
import type { Listing } from "../listing.js";
import type { Utility } from "../utility.js";
import { DUMP_FORMAT, DUMP_VERSION } from "./dump-format.js";
import { DumpReader } from "./dump-reader.js";
import { Placement } from "./names.js";

const LARGEST_NODE = 0xffff;

export const load: Utility = {
  operands: "DUMP [FOLDER | NEW-NAME]",
  switches: { "-r": "replace a database and index files that exist" },

  run(line, listing) {
    const [name, target = ".", ...extra] = line.operands;
    if (name === undefined || extra.length > 0) {
      throw usageFailure("name a dump, and at most one place to load it");
    }
    const input = openInput(name, { type: "line" });
    try {
      listing.progress.phase(`Reading ${input.path}`, () => input.fraction());
      loadDump(new DumpReader(input, listing.progress), target, line.has("-r"), listing);
      return EXIT.success;
    } finally {
      input.close();
    }
  },
};

function loadDump(reader: DumpReader, target: string, replaces: boolean, listing: Listing): void {
  if (reader.line.format !== DUMP_FORMAT) reader.fail("it is not the start of an INFOS dump");
  if (reader.line.version !== DUMP_VERSION) reader.fail("a newer icts wrote it");
  const original = databasePath(reader.name("database"));
  const { path } = new Placement(target, original, new Map(), replaces);
  const draft = new StoreDraft(path, false);
  try {
    const database = new Database(draft.begin(databaseAttributes()));
    const names = onFile(path, () => new Loader(database, reader).load());
    const placement = new Placement(target, original, names, replaces);
    const { flaws, keys, records } = onFile(path, () => {
      for (const [id, index] of database.indexes()) {
        database.putIndex(id, { ...index, name: basename(placement.indexes.get(id)!) });
      }
      return database.store.read(() => auditDatabase(database));
    });
    if (flaws.length > 0) throw new CommandFailure(`${reader.path}: ${flaws[0].description}`);
    draft.commit();
    onFile(path, () => placement.writeIndexFiles());
    listing.say(`${path} loaded with ${counted(keys, "key")} and ${counted(records, "record")}`);
  } finally {
    draft.close();
  }
}

/** Keeps the dump's numbers, so that FEEDBACK values and occurrences still hold. Counts the uses. */
class Loader {
  private readonly names = new Map<string, string>();
  private lastSubindex: number;
  private lastRecord: number;
  private latestRecord = NONE;

  constructor(
    private readonly database: Database,
    private readonly reader: DumpReader,
  ) {
    this.lastSubindex = reader.optionalNumber("lastSubindex");
    this.lastRecord = reader.optionalNumber("lastRecord");
  }

  /** Gives the names of the indexes, by identifier. */
  load(): Map<string, string> {
    const { reader, database } = this;
    for (reader.next(); !("end" in reader.line); reader.next()) {
      database.store.write(() => this.take(reader.line));
    }
    if (this.names.size === 0) reader.fail("the dump has no index");
    reader.expectEnd();
    database.subindexes.counter.last = this.lastSubindex;
    database.records.counter.last = this.lastRecord;
    return this.names;
  }

  private take(line: object): void {
    if ("key" in line) this.takeKey();
    else if ("record" in line) this.takeRecord();
    else if ("more" in line) this.takeMore();
    else if ("subindex" in line) this.takeSubindex();
    else if ("index" in line) this.takeIndex();
    else this.reader.fail("it is not a subindex, an index, a record or a key");
  }

  private takeSubindex(): void {
    const { reader } = this;
    const number = this.newNumber("subindex", TREE.subindexes);
    this.lastSubindex = Math.max(this.lastSubindex, number);
    this.database.subindexes.put(number, {
      keyLength: reader.number("keyLength", 1, LONGEST_KEY),
      partialLength: reader.optionalNumber("partialLength", LONGEST_PARTIAL_RECORD),
      nodeSize: reader.optionalNumber("nodeSize", LARGEST_NODE, DEFAULT_DEFINITION.nodeSize),
      allowsDuplicates: reader.flag("allowsDuplicates"),
      allowsSubindexes: reader.flag("allowsSubindexes"),
      lastOccurrence: reader.optionalNumber("lastOccurrence"),
      uses: 0,
    });
  }

  private takeIndex(): void {
    const { reader } = this;
    const name = reader.name("index");
    if (this.names.has(name)) reader.fail(`there is already an index named ${name}`);
    this.names.set(name, name);
    const levels = reader.number("levels", 1, MOST_LEVELS);
    this.database.putIndex(name, { name, root: this.useSubindex("main"), levels });
  }

  private takeRecord(): void {
    const { reader } = this;
    const number = (this.latestRecord = this.newNumber("record", TREE.records));
    this.lastRecord = Math.max(this.lastRecord, number);
    const data = reader.bytes("data", Infinity);
    this.database.records.put(number, { deleted: reader.flag("deleted"), uses: 0, data });
  }

  private takeMore(): void {
    const { records } = this.database;
    const record = records.find(this.latestRecord) ?? this.reader.fail("no record comes before it");
    const data = Buffer.concat([record.data, this.reader.bytes("more", Infinity)]);
    records.put(this.latestRecord, { ...record, data });
  }

  private takeKey(): void {
    const { reader } = this;
    const { store, entries, records, subindexes } = this.database;
    const within = this.knownNumber("in", TREE.subindexes);
    const subindex = subindexes.get(within);
    const key = reader.bytes("key", subindex.keyLength);
    const given = reader.optionalNumber("occurrence", subindex.allowsDuplicates ? undefined : NONE);
    const occurrence = subindex.allowsDuplicates ? given || subindex.lastOccurrence + 1 : NONE;
    if (occurrence > subindex.lastOccurrence) {
      subindexes.put(within, { ...subindex, lastOccurrence: occurrence });
    }
    const storeKey = storeKeyOf(within, spanOf(key), occurrence);
    if (store.has(TREE.entries, storeKey)) reader.fail("its key is already in that subindex");
    const { line } = reader;
    if ("below" in line && !subindex.allowsSubindexes) {
      reader.fail(`subindex ${within} allows no subindexes`);
    }
    entries.put(new Place(within, undefined), storeKey, {
      deleted: reader.flag("deleted"),
      record: "record" in line ? records.share(this.knownNumber("record", TREE.records)) : NONE,
      child: "below" in line ? this.useSubindex("below") : NONE,
      partial: "partial" in line ? reader.bytes("partial", LONGEST_PARTIAL_RECORD) : undefined,
    });
  }

  private useSubindex(property: string): number {
    const { subindexes } = this.database;
    const number = this.knownNumber(property, TREE.subindexes);
    const subindex = subindexes.get(number);
    subindexes.put(number, { ...subindex, uses: subindex.uses + 1 });
    return number;
  }

  private newNumber(property: string, tree: number): number {
    const number = this.reader.number(property, 1);
    if (!this.database.store.has(tree, numberKey(number))) return number;
    this.reader.fail(`there is already a ${property} ${number}`);
  }

  private knownNumber(property: string, tree: number): number {
    const number = this.reader.number(property, 1);
    if (this.database.store.has(tree, numberKey(number))) return number;
    this.reader.fail(`"${property}" is ${number}, which no earlier line defines`);
  }
}
