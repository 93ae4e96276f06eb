import type { Buffer } from "node:buffer";
import { resolve } from "node:path";
import { prepareToWait, sleep } from "../../console/streams.js";
import type { Field } from "../../data/field.js";
import type { Text } from "../../data/text.js";
import { noteLockedFile } from "../../environment/consoles.js";
import { invocation } from "../../environment/invocation.js";
import { definingProgram } from "../../program/run-unit.js";
import { type Condition, CONDITION, FileFailure } from "../conditions.js";
import { fileRulesOf, type OpenMode } from "../dialect-rules.js";
import {
  CobolFile,
  type FileOptions,
  type Handled,
  type OpenRequest,
  type Outcome,
} from "../file.js";
import type { Target } from "../names.js";
import { OpenOptions } from "../open-options.js";
import type { Into, RecordArea } from "../record-area.js";
import { type FileAttributes, type KeyAttributes, mismatch } from "./attributes.js";
import { KeyedRecords, PRIMARY } from "./keyed-records.js";
import { locateStore, openStore, removeStore, storePath } from "./opening.js";
import { overridden } from "./overrides.js";
import {
  type Direction,
  KeyedSession,
  type Locking,
  type Reading,
  type StartRelation,
} from "./session.js";

export type Deletion = "logical" | "physical";

export interface KeyedOptions extends FileOptions {
  /** By default "sequential", in which records are written in order and changed as they are read. */
  readonly access?: "sequential" | "random" | "dynamic";
  /** What a plain DELETE does. An existing file must agree. */
  readonly delete?: Deletion;
  /** Gives exception statuses 139 and 140 for duplicate keys, though the file has no status item. */
  readonly reportDuplicates?: boolean;
}

export interface ReadOptions {
  readonly into?: Into;
  /** Holds the record until UNLOCK or CLOSE. */
  readonly lock?: boolean;
  readonly ignoreLock?: boolean;
  /** Gives up the record's lock once it is read. */
  readonly unlock?: boolean;
  /** For a read by key: waits while another user has the record locked. */
  readonly wait?: boolean;
}

export interface UpdateOptions {
  /** Returns only once the change is safe on the disk. */
  readonly immediate?: boolean;
}

export type { StartRelation };

const LOCK_WAIT_MILLISECONDS = 20;

/** What indexed and relative files have in common. */
export abstract class KeyedFile extends CobolFile<KeyedSession> {
  /** @internal */
  protected readonly isSequential: boolean;
  private readonly attributes: FileAttributes;
  private readonly deletion: Deletion | undefined;
  private readonly reportsDuplicates: boolean;

  /** @internal */
  constructor(options: KeyedOptions, area: RecordArea, keys: readonly KeyAttributes[]) {
    const deletesPhysically =
      isPhysical(options.delete) ?? fileRulesOf(definingProgram().settings).deletesPhysically;
    super(options, area, [keys, options.access ?? "sequential", deletesPhysically]);
    this.isSequential = (options.access ?? "sequential") === "sequential";
    this.deletion = options.delete;
    // Finding duplicates costs a search for each verb, so it is done only if someone can tell.
    const isWatched =
      Boolean(options.status ?? options.infosStatus) ||
      this.isExternal ||
      options.reportDuplicates === true;
    this.reportsDuplicates =
      (this.rules.reportsDuplicates || invocation.reportsDuplicates) && isWatched;
    this.attributes = {
      organization: keys.length > 0 ? "indexed" : "relative",
      least: area.least,
      most: area.most,
      deletesPhysically,
      keys,
    };
  }

  /** @internal Open options can change the keys from those that were declared. */
  protected abstract useKeys(keys: readonly KeyAttributes[]): void;
  /** @internal The key that OPEN positions the file at. */
  protected abstract firstKey(): Buffer;
  /** @internal The primary key that the program has set, unless no record can have it. */
  protected abstract primaryKey(): Buffer | undefined;
  /** @internal Adds a record; if `inOrder`, as the one that follows the last written. */
  protected abstract insert(session: KeyedSession, data: Buffer, inOrder: boolean): Condition;
  /** @internal Called before a record is delivered. A condition makes the READ fail. */
  protected abstract accept(primary: Buffer): Condition | undefined;
  /** @internal Whether REWRITE in sequential access is of the record that was read. */
  protected abstract isUnchanged(primary: Buffer): boolean;

  readNext(options?: ReadOptions): Outcome {
    return this.readOn("next", options, undefined);
  }

  tryReadNext(options?: ReadOptions): Outcome {
    return this.readOn("next", options, "atEnd");
  }

  readPrevious(options?: ReadOptions): Outcome {
    return this.readOn("previous", options, undefined);
  }

  tryReadPrevious(options?: ReadOptions): Outcome {
    return this.readOn("previous", options, "atEnd");
  }

  write(record: Field, options?: UpdateOptions): Outcome {
    return this.conclude("WRITE", this.add(this.area.sizeToWrite(record), options));
  }

  tryWrite(record: Field, options?: UpdateOptions): Outcome {
    return this.conclude("WRITE", this.add(this.area.sizeToWrite(record), options), "invalidKey");
  }

  rewrite(record: Field, options?: UpdateOptions): Outcome {
    return this.conclude("REWRITE", this.replace(record, options));
  }

  tryRewrite(record: Field, options?: UpdateOptions): Outcome {
    return this.conclude("REWRITE", this.replace(record, options), "invalidKey");
  }

  /** "local" marks only an INFOS key, so here it finds the record and changes nothing. */
  delete(deletion?: Deletion | "local"): Outcome {
    return this.conclude("DELETE", this.erase(deletion));
  }

  tryDelete(deletion?: Deletion | "local"): Outcome {
    return this.conclude("DELETE", this.erase(deletion), "invalidKey");
  }

  undelete(only?: "local"): Outcome {
    return this.conclude("UNDELETE", only ? this.touch(false) : this.restore());
  }

  tryUndelete(only?: "local"): Outcome {
    return this.conclude("UNDELETE", only ? this.touch(false) : this.restore(), "invalidKey");
  }

  /** @internal */
  nextRecord(): Text | undefined {
    return this.tryReadNext() === "ok" ? this.area.first(this.sizeRead) : undefined;
  }

  /** @internal */
  appendRecord(size: number): Outcome {
    return this.conclude("WRITE", this.add(this.area.varying ? size : this.area.most, {}, true));
  }

  private readOn(
    direction: Direction,
    options: ReadOptions | undefined,
    handled: Handled,
  ): Outcome {
    const condition = this.attempt(() => {
      const { session } = this.connector;
      if (!this.isReadable()) return CONDITION.notOpenForInput;
      if (!session) return this.reachEnd(CONDITION.absentAtEnd);
      if (!session.position) return CONDITION.noNextRecord;
      const reading = session.readOn(session.position, direction, this.lockingOf(options));
      if (reading.condition === CONDITION.endOfFile) return this.reachEnd(reading.condition);
      return this.deliver(session, reading, options);
    });
    return this.conclude("READ", condition, handled);
  }

  /** @internal */
  protected readKey(keyNumber: number, key: Buffer | undefined, options?: ReadOptions): Condition {
    for (;;) {
      const condition = this.readKeyOnce(keyNumber, key, options);
      if (condition !== CONDITION.recordLocked || !options?.wait) return condition;
      prepareToWait();
      sleep(LOCK_WAIT_MILLISECONDS);
    }
  }

  private readKeyOnce(
    keyNumber: number,
    key: Buffer | undefined,
    options?: ReadOptions,
  ): Condition {
    return this.attempt(() => {
      const { session } = this.connector;
      if (!this.isReadable()) return CONDITION.notOpenForInput;
      if (!session) return CONDITION.absentNoRecord;
      const reading = key && session.readKey(keyNumber, key, this.lockingOf(options));
      if (key && reading?.condition === CONDITION.recordDeleted && this.rules.readsDeleted) {
        const record = session.records.get(key);
        const position = { keyNumber, key, unread: false };
        const into = this.intoOfDeleted(options?.into);
        if (record) return this.deliver(session, { ...reading, record, position }, { into });
      }
      return this.deliver(session, reading ?? { condition: CONDITION.keyNotFound }, options);
    });
  }

  /** A file open for input reads locked records too. */
  private lockingOf(options: ReadOptions | undefined): Locking {
    if (options?.lock) this.announce();
    if (this.connector.mode === "input") return options?.lock ? "takeIfFree" : "ignore";
    if (options?.lock) return "take";
    return options?.ignoreLock ? "ignore" : "respect";
  }

  private announce(): void {
    const { session } = this.connector;
    if (!session?.unannounced) return;
    noteLockedFile(session.unannounced);
    session.unannounced = undefined;
  }

  private deliver(session: KeyedSession, reading: Reading, options?: ReadOptions): Condition {
    // The position is kept, so that the program can try the locked record again.
    if (reading.condition === CONDITION.recordLocked) return reading.condition;
    session.position = undefined;
    if (!reading.record) return reading.condition;
    const { primary, data } = reading.record;
    const refusal = this.accept(primary);
    if (refusal) return refusal;
    session.position = reading.position;
    session.lastRead = primary;
    this.connector.atEnd = false;
    this.area.whole.bytes.set(data, this.area.whole.offset);
    this.sizeRead = data.length;
    if (options?.unlock) session.records.store.unlock(PRIMARY, primary);
    this.area.deliver(data.length, options?.into);
    return reading.condition;
  }

  /** @internal `prefix` is the whole or the start of a value of the key. */
  protected position(keyNumber: number, relation: StartRelation, prefix: Buffer): Condition {
    return this.attempt(() => {
      const { session } = this.connector;
      if (!this.isReadable()) return CONDITION.notOpenForInput;
      if (!session) return CONDITION.absentNoRecord;
      this.connector.atEnd = false;
      return session.start(keyNumber, relation, prefix);
    });
  }

  private add(size: number, options?: UpdateOptions, inOrder = this.isSequential): Condition {
    return this.attempt(() => {
      const { session, mode } = this.connector;
      const allowed = mode === "i-o" ? !this.isSequential : mode !== "input";
      if (!session || !allowed) return CONDITION.notOpenForOutput;
      if (!this.area.allows(size)) return CONDITION.recordSizeOutOfRange;
      const { records } = session;
      const data = this.data(size);
      if (mode !== "extend") return settle(session, this.insert(session, data, inOrder), options);
      const condition = records.store.write(() => {
        session.lastWritten = session.highestKey();
        return this.insert(session, data, inOrder);
      });
      return settle(session, condition, options);
    });
  }

  private replace(record: Field, options: UpdateOptions | undefined): Condition {
    return this.change(this.isSequential, (session, primary) => {
      const size = this.area.sizeToWrite(record);
      if (!this.area.allows(size)) return CONDITION.recordSizeOutOfRange;
      if (this.isSequential && !this.isUnchanged(primary)) return CONDITION.keyChanged;
      return settle(session, session.records.replace(primary, this.data(size)), options);
    });
  }

  private erase(deletion: Deletion | "local" | undefined): Condition {
    if (deletion === "local") return this.touch(this.isSequential);
    return this.change(this.isSequential, ({ records }, primary) =>
      records.delete(primary, isPhysical(deletion)),
    );
  }

  private touch(ofLastRead: boolean): Condition {
    return this.change(ofLastRead, ({ records }, primary) =>
      records.get(primary) ? CONDITION.success : CONDITION.keyNotFound,
    );
  }

  private restore(): Condition {
    return this.change(false, ({ records }, primary) => records.undelete(primary));
  }

  private change(
    ofLastRead: boolean,
    verb: (session: KeyedSession, primary: Buffer) => Condition,
  ): Condition {
    return this.attempt(() => {
      const { session, mode, justRead } = this.connector;
      if (!session || mode !== "i-o") return CONDITION.notOpenForUpdate;
      if (ofLastRead && !justRead) return CONDITION.noRecordRead;
      const primary = ofLastRead ? session.lastRead : this.primaryKey();
      return primary ? verb(session, primary) : CONDITION.keyNotFound;
    });
  }

  private data(size: number): Buffer {
    const { bytes, offset } = this.area.whole;
    return size === bytes.length ? bytes : bytes.subarray(offset, offset + size);
  }

  /** @internal */
  protected connect(request: OpenRequest): KeyedSession {
    const { reportsDuplicates } = this;
    const options = new OpenOptions(request.target.options);
    if (this.isExternal) options.refuse("rpnoldu", "an external file");
    const deletesPhysically = options.flag("p") ?? isPhysical(this.deletion);
    const attributes = overridden(this.attributes, options, deletesPhysically);
    this.area = this.declaredArea.limitedTo(attributes.most);
    this.useKeys(attributes.keys);
    const store = openStore(request, attributes, this.rules.keyed.existingOutput);
    try {
      const records = new KeyedRecords(store, reportsDuplicates);
      const found = records.attributes;
      const { least } = this.rules.goesByRecordingMode ? found : attributes;
      const difference = mismatch(found, { ...attributes, least });
      if (difference) throw new FileFailure(difference);
      if (deletesPhysically === !found.deletesPhysically) {
        throw new FileFailure(CONDITION.deleteRuleDiffers);
      }
      const session = new KeyedSession(records, this.firstKey(), reportsDuplicates);
      session.unannounced = resolve(storePath(locateStore(request.target)));
      return session;
    } catch (error) {
      store.close();
      throw error;
    }
  }

  /** @internal */
  protected creatingModes(): readonly OpenMode[] {
    return this.rules.keyed.creating;
  }

  /** @internal */
  protected remove(target: Target): void {
    removeStore(target);
  }

  /** @internal */
  protected override releaseLocks(): void {
    this.connector.session?.records.store.unlockAll();
  }
}

function isPhysical(deletion: Deletion | undefined): boolean | undefined {
  return deletion && deletion === "physical";
}

function settle(session: KeyedSession, condition: Condition, options?: UpdateOptions): Condition {
  if (options?.immediate) session.records.store.sync();
  return condition;
}
