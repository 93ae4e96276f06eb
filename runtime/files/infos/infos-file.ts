import { existsSync } from "node:fs";
import type { Field } from "../../data/field.js";
import type { Text } from "../../data/text.js";
import { StoreError } from "../../store/store.js";
import { type Condition, CONDITION, explained, FileFailure, isSuccessful } from "../conditions.js";
import type { OpenMode } from "../dialect-rules.js";
import { CobolFile, type Handled, type OpenRequest, type Outcome } from "../file.js";
import type { StartRelation } from "../keyed/keyed-file.js";
import { type DiskTarget, locate, resolveName, type Target } from "../names.js";
import { OpenOptions } from "../open-options.js";
import { RecordArea } from "../record-area.js";
import { INFOS_CONDITION } from "./conditions.js";
import { databasePath, indexPath } from "./index-files.js";
import { IndexVerbs } from "./index-verbs.js";
import type { InfosIndex } from "./infos-index.js";
import { KeyItems } from "./key-items.js";
import { isLateral, Navigator } from "./navigator.js";
import { createIndex, type IndexOptions, openIndex, removeIndex } from "./opening.js";
import type {
  DefineOptions,
  InfosDeleteOptions,
  InfosOptions,
  InfosReadOptions,
  InfosUndeleteOptions,
  InfosWriteOptions,
  LinkOptions,
  Path,
  Positioning,
  Retrieval,
  RetrieveOptions,
} from "./options.js";
import type { Entry } from "./place.js";
import { type Reading, RecordVerbs } from "./record-verbs.js";
import { DEFAULT_DEFINITION } from "./subindexes.js";

/** The open modes that allow a kind of statement, and how it ends in any other. */
type Permission = readonly [modes: readonly OpenMode[], refusal: keyof typeof CONDITION];

const READING: Permission = [["input", "i-o"], "notOpenForInput"];
const WRITING: Permission = [["output", "extend", "i-o"], "notOpenForOutput"];
const WRITING_IN_ORDER: Permission = [["output", "extend"], "notOpenForOutput"];
const UPDATING: Permission = [["i-o"], "notOpenForUpdate"];
const ASKING: Permission = [["input", "output", "extend", "i-o"], "notOpen"];

const NO_OPTIONS = {};

/** One index of an INFOS database. Each `try` method leaves "invalidKey" to its caller. */
export class InfosFile extends CobolFile<Navigator> {
  private readonly options: InfosOptions;
  private readonly isSequential: boolean;
  private readonly keys: KeyItems;
  private readonly recordVerbs: RecordVerbs;
  private readonly indexVerbs: IndexVerbs;
  private opensInversion = false;

  /** @internal */
  constructor(options: InfosOptions) {
    const { record, recordLength: dependingOn, access = "sequential" } = options;
    const { most } = new RecordArea({ record });
    const area = new RecordArea({ record, varying: { least: 1, most, dependingOn } });
    super(options, area, ["infos", access, options.keys.length]);
    this.options = options;
    this.isSequential = access === "sequential";
    this.keys = new KeyItems(options.keys);
    this.recordVerbs = new RecordVerbs(area, this.keys, options);
    this.indexVerbs = new IndexVerbs(this.keys);
  }

  /** With `inversion`, "output" adds this index to a database that exists. */
  override open(
    mode: OpenMode,
    options: { readonly exclusive?: boolean; readonly inversion?: boolean } = {},
  ): Outcome {
    this.opensInversion = options.inversion ?? false;
    return super.open(mode, options);
  }

  /** By default by the first key; in sequential access, forward. */
  read(options: InfosReadOptions = NO_OPTIONS): Outcome {
    return this.readRecord(options, undefined);
  }

  /** If it moves along a subindex, "atEnd" is left to the caller instead. */
  tryRead(options: InfosReadOptions = NO_OPTIONS): Outcome {
    const inOrder = this.goesInOrder(options) || isLateral(options.move);
    return this.readRecord(options, inOrder ? "atEnd" : "invalidKey");
  }

  write(record: Field, options: InfosWriteOptions = NO_OPTIONS): Outcome {
    return this.conclude("WRITE", this.add(this.area.sizeToWrite(record), options));
  }

  tryWrite(record: Field, options: InfosWriteOptions = NO_OPTIONS): Outcome {
    return this.conclude("WRITE", this.add(this.area.sizeToWrite(record), options), "invalidKey");
  }

  /** By default by the first key; in sequential access, the record just read. */
  rewrite(record: Field, options: InfosWriteOptions = NO_OPTIONS): Outcome {
    return this.conclude("REWRITE", this.replace(record, options));
  }

  tryRewrite(record: Field, options: InfosWriteOptions = NO_OPTIONS): Outcome {
    return this.conclude("REWRITE", this.replace(record, options), "invalidKey");
  }

  /** By default as for `rewrite`. */
  delete(options: InfosDeleteOptions = NO_OPTIONS): Outcome {
    return this.conclude("DELETE", this.erase(options));
  }

  tryDelete(options: InfosDeleteOptions = NO_OPTIONS): Outcome {
    return this.conclude("DELETE", this.erase(options), "invalidKey");
  }

  /** By default at the current position. */
  undelete(options: InfosUndeleteOptions = NO_OPTIONS): Outcome {
    return this.conclude("UNDELETE", this.restore(options));
  }

  tryUndelete(options: InfosUndeleteOptions = NO_OPTIONS): Outcome {
    return this.conclude("UNDELETE", this.restore(options), "invalidKey");
  }

  /** Goes to a key of the main index, which the next read forward or backward then reads. */
  start(relation: StartRelation = "=", key?: Field): Outcome {
    return this.conclude("START", this.startAt(relation, key));
  }

  tryStart(relation: StartRelation = "=", key?: Field): Outcome {
    return this.conclude("START", this.startAt(relation, key), "invalidKey");
  }

  /** By default at the current position. */
  retrieve(what: Retrieval, options: RetrieveOptions): Outcome {
    return this.conclude("RETRIEVE", this.ask(what, options));
  }

  tryRetrieve(what: Retrieval, options: RetrieveOptions): Outcome {
    return this.conclude("RETRIEVE", this.ask(what, options), "invalidKey");
  }

  /** By default under the current position. */
  defineSubindex(options: DefineOptions = NO_OPTIONS): Outcome {
    return this.conclude("DEFINE SUB-INDEX", this.define(options));
  }

  tryDefineSubindex(options: DefineOptions = NO_OPTIONS): Outcome {
    return this.conclude("DEFINE SUB-INDEX", this.define(options), "invalidKey");
  }

  /** Each of the two paths is by default the first key. */
  linkSubindex(options: LinkOptions = NO_OPTIONS): Outcome {
    return this.conclude("LINK SUB-INDEX", this.link(options));
  }

  tryLinkSubindex(options: LinkOptions = NO_OPTIONS): Outcome {
    return this.conclude("LINK SUB-INDEX", this.link(options), "invalidKey");
  }

  /** By default under the first key. */
  expungeSubindex(options: Path & Positioning = NO_OPTIONS): Outcome {
    return this.conclude("EXPUNGE SUB-INDEX", this.expunge(options));
  }

  tryExpungeSubindex(options: Path & Positioning = NO_OPTIONS): Outcome {
    return this.conclude("EXPUNGE SUB-INDEX", this.expunge(options), "invalidKey");
  }

  /** @internal Keys that are logically deleted, or have no record, are passed over. */
  nextRecord(): Text | undefined {
    const { dataDeleted, keyDeleted, noDataRecord } = INFOS_CONDITION;
    let reading: Reading;
    do reading = this.fetch({ move: "forward" });
    while ([dataDeleted, keyDeleted, noDataRecord].includes(reading.condition));
    const isAtEnd = reading.condition === INFOS_CONDITION.endOfSubindex;
    const outcome = this.conclude(
      "READ",
      isAtEnd ? CONDITION.endOfFile : reading.condition,
      "atEnd",
    );
    return outcome === "ok" ? this.area.first(this.sizeRead) : undefined;
  }

  /** @internal */
  appendRecord(size: number): Outcome {
    return this.conclude("WRITE", this.add(size, NO_OPTIONS));
  }

  private when([modes, refusal]: Permission, verb: (open: Navigator) => Condition): Condition {
    const { session, mode } = this.connector;
    if (!mode || !modes.includes(mode)) return CONDITION[refusal];
    return session ? this.attempt(() => verb(session)) : CONDITION.absentNoRecord;
  }

  private goesInOrder({ move, keys }: Path): boolean {
    return this.isSequential && !move && !keys?.length;
  }

  private fetch(options: InfosReadOptions): Reading {
    const { mode, session } = this.connector;
    if (mode && !session && (this.goesInOrder(options) || isLateral(options.move))) {
      return { condition: CONDITION.absentAtEnd };
    }
    let reading: Reading | undefined;
    const condition = this.when(READING, (open) => {
      const ignoresLocks = mode === "input" || options.ignoreLock === true;
      const byDefault = this.isSequential ? "forward" : "first key";
      return (reading = this.recordVerbs.read(open, options, byDefault, ignoresLocks)).condition;
    });
    if (reading?.record) this.sizeRead = Math.min(reading.record.data.length, this.area.most);
    return reading ?? { condition };
  }

  private readRecord(options: InfosReadOptions, handled: Handled): Outcome {
    const { condition, record } = this.fetch(options);
    if (record) {
      const { dataDeleted, keyDeleted } = INFOS_CONDITION;
      const isDeleted = condition === dataDeleted || condition === keyDeleted;
      const into = isDeleted ? this.intoOfDeleted(options.into) : options.into;
      this.area.deliver(this.sizeRead, isDeleted || isSuccessful(condition) ? into : undefined);
    }
    return this.conclude("READ", condition, handled);
  }

  private add(size: number, options: InfosWriteOptions): Condition {
    const permission = this.isSequential ? WRITING_IN_ORDER : WRITING;
    return this.when(permission, (open) => this.recordVerbs.write(open, size, options));
  }

  private replace(record: Field, options: InfosWriteOptions): Condition {
    return this.update(options, (open, lastRead) =>
      this.recordVerbs.rewrite(open, this.area.sizeToWrite(record), options, lastRead),
    );
  }

  private erase(options: InfosDeleteOptions): Condition {
    return this.update(options, (open, entry) => this.recordVerbs.delete(open, options, entry));
  }

  private update(path: Path, verb: (open: Navigator, lastRead?: Entry) => Condition): Condition {
    return this.when(UPDATING, (open) => {
      if (!this.goesInOrder(path)) return verb(open);
      const { lastRead } = open;
      return this.connector.justRead && lastRead ? verb(open, lastRead) : CONDITION.noRecordRead;
    });
  }

  private restore(options: InfosUndeleteOptions): Condition {
    return this.when(UPDATING, (open) => this.recordVerbs.undelete(open, options));
  }

  private startAt(relation: StartRelation, key: Field | undefined): Condition {
    return this.when(READING, (open) => this.indexVerbs.start(open, relation, key));
  }

  private ask(what: Retrieval, options: RetrieveOptions): Condition {
    return this.when(ASKING, (open) => this.indexVerbs.retrieve(open, what, options));
  }

  private define(options: DefineOptions): Condition {
    return this.when(WRITING, (open) => this.indexVerbs.define(open, options));
  }

  private link(options: LinkOptions): Condition {
    return this.when(WRITING, (open) => this.indexVerbs.link(open, options));
  }

  private expunge(options: Path & Positioning): Condition {
    return this.when(WRITING, (open) => this.indexVerbs.expunge(open, options));
  }

  /** @internal */
  protected connect({ target, mode, exclusive, create }: OpenRequest): Navigator {
    const written = new OpenOptions(target.options);
    written.choice("b", "i");
    written.refuseRest();
    const name = locate(onDisk(target), (each) => existsSync(indexPath(each)));
    const data = this.databaseTarget();
    const database = data && locate(data, (each) => existsSync(databasePath(each)));
    const options = { database, exclusive };
    const index = create ? this.create(name, options) : openExisting(name, options, mode);
    return new Navigator(index, this.options.access !== "random");
  }

  private create(name: string, options: IndexOptions): InfosIndex {
    const { levels } = this.options;
    const main = {
      ...DEFAULT_DEFINITION,
      keyLength: this.keys.first.longestKey(),
      partialLength: this.recordVerbs.partial?.length ?? 0,
      allowsDuplicates: this.keys.anyHasDuplicates,
      allowsSubindexes: levels !== undefined,
    };
    const inversion = this.opensInversion;
    return createIndex(name, { ...options, inversion, levels: levels ?? 1, main });
  }

  private databaseTarget(): DiskTarget | undefined {
    const { database } = this.options;
    if (database === undefined) return undefined;
    return onDisk(resolveName(typeof database === "string" ? database : database.text()));
  }

  /** @internal */
  protected creatingModes(): readonly OpenMode[] {
    return [];
  }

  /** @internal */
  protected remove(target: Target): void {
    removeIndex(onDisk(target).path, this.databaseTarget()?.path);
  }

  /** @internal */
  protected override releaseLocks(): void {
    this.connector.session?.index.database.store.unlockAll();
  }
}

function onDisk(target: Target): DiskTarget {
  if (target.kind === "disk") return target;
  throw new FileFailure(explained(CONDITION.invalidName, "only a sequential file can be a device"));
}

/** Even input is opened for writing where that is allowed, so that it can lock records. */
function openExisting(name: string, options: IndexOptions, mode: OpenMode): InfosIndex {
  try {
    return openIndex(name, options);
  } catch (error) {
    const isDenied = error instanceof StoreError && error.failure === "denied";
    if (mode !== "input" || !isDenied) throw error;
    return openIndex(name, { ...options, readOnly: true });
  }
}

/** Declares an INFOS file. */
export function infosFile(options: InfosOptions): InfosFile {
  return new InfosFile(options);
}
