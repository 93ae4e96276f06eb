import { keyRegion, Tag, tagOf, writeKey } from "./cell.js";
import { isCheckpointDue, type LogLimits, settle } from "./checkpoint-policy.js";
import type { Contents } from "./checkpoint.js";
import { type Disk, isDamage } from "./disk.js";
import type { Log } from "./log.js";
import type { PageCache } from "./page-cache.js";
import { lockName } from "./record-locks.js";
import type { Sharing } from "./sharing.js";
import { type CursorHost, StoreCursor } from "./store-cursor.js";
import { StoreFile } from "./store-file.js";
import { type Cursor, type OpenOptions, type Store, StoreError } from "./store.js";
import { findInTree } from "./tree-cursor.js";

/** An open file, with this user admitted to it. */
export interface Connection {
  readonly disk: Disk;
  readonly sharing: Sharing;
  readonly created: boolean;
  close(): void;
}

/** What all the stores of a process have in common. */
export interface Environment {
  readonly cache: PageCache;
  readonly limits: LogLimits;
  readonly boot: number;
}

/** The engine's `Store`: verbs, and the locking around them. */
export class PagedStore implements Store, CursorHost {
  readonly contents: StoreFile;
  readonly created: boolean;
  verbNumber = 0;
  skipped = 0;
  private readonly log: Log;
  private readonly sharing: Sharing;
  private readonly limits: LogLimits;
  private readonly sought = keyRegion();
  private readonly moved: StoreCursor[] = [];
  private movedCount = 0;
  private verbCount = 0;
  private isWriting = false;
  private isClosed = false;
  private hasWritten = false;
  private needsSync = false;

  /** Closes the connection if it throws. */
  constructor(
    private readonly connection: Connection,
    { cache, limits, boot }: Environment,
    private readonly options: OpenOptions,
  ) {
    this.contents = new StoreFile(connection.disk, cache, boot);
    this.log = this.contents.log;
    this.sharing = connection.sharing;
    this.created = connection.created;
    this.limits = limits;
    try {
      this.locked(() => {});
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  get attributes(): Buffer {
    return this.contents.header.attributes;
  }

  get sequence(): number {
    return this.contents.header.sequence + this.log.length + 1;
  }

  read<T>(verb: () => T): T {
    if (this.verbNumber !== 0) return verb();
    this.expectOpen();
    const { sharing, contents } = this;
    if (sharing.resume()) {
      try {
        if (contents.isInDoubt) contents.catchUp();
        return this.run(verb);
      } finally {
        sharing.release();
      }
    }
    if (sharing.wantsLock() || contents.hasNews()) {
      this.acquire();
      sharing.release();
    }
    try {
      return this.run(verb);
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
    // Without the lock, a page that a later checkpoint has reused looks like a damaged one.
    for (let index = 0; index < this.movedCount; index++) this.moved[index].restore();
    return this.locked(() => this.run(verb));
  }

  write<T>(verb: () => T): T {
    if (this.isWriting) return verb();
    this.expectWritable();
    const { log, contents } = this;
    this.enter();
    try {
      if (isCheckpointDue(log.length, this.skipped, this.sharing, this.limits)) this.checkpoint();
      this.isWriting = true;
      const result = this.run(verb);
      if (log.hasDraft) {
        if (!this.options.bulk) contents.append();
        this.hasWritten = true;
        this.needsSync ||= log.draftHasChanges;
        log.keepDraft();
      }
      return result;
    } catch (error) {
      log.discardDraft();
      throw error;
    } finally {
      this.isWriting = false;
      this.sharing.release();
    }
  }

  get(tree: number, key: Uint8Array): Buffer | undefined {
    if (this.verbNumber === 0) return this.read(() => this.get(tree, key));
    const { reader, header } = this.contents;
    const { region } = this.log;
    const changed = this.findChange(tree, key);
    if (changed >= 0) {
      return tagOf(region.view, changed) === Tag.deleted
        ? undefined
        : reader.value(region, changed);
    }
    const stored = findInTree(reader, header.root, this.sought.view, 0);
    return stored < 0 ? undefined : reader.value(reader.region, stored);
  }

  has(tree: number, key: Uint8Array): boolean {
    if (this.verbNumber === 0) return this.read(() => this.has(tree, key));
    const changed = this.findChange(tree, key);
    if (changed >= 0) return tagOf(this.log.region.view, changed) !== Tag.deleted;
    return findInTree(this.contents.reader, this.contents.header.root, this.sought.view, 0) >= 0;
  }

  put(tree: number, key: Uint8Array, value: Uint8Array): void {
    if (this.isWriting) this.log.put(tree, key, value);
    else this.write(() => this.log.put(tree, key, value));
  }

  delete(tree: number, key: Uint8Array): void {
    if (this.isWriting) this.log.delete(tree, key);
    else this.write(() => this.log.delete(tree, key));
  }

  cursor(tree: number): Cursor {
    return new StoreCursor(this, tree);
  }

  lock(tree: number, key: Uint8Array): boolean {
    if (!this.isWriting) return this.write(() => this.lock(tree, key));
    if (this.options.exclusive) return true;
    const { user } = this.sharing;
    const holder = this.holderOf(tree, key);
    if (holder !== undefined && holder !== user) return false;
    if (holder !== user || this.log.draftHasLocks) this.log.addLockCell(Tag.lock, tree, key, user);
    return true;
  }

  unlock(tree: number, key: Uint8Array): void {
    const { user } = this.sharing;
    if (!this.log.draftHasLocks && !(this.holdsLocks() && this.holderOf(tree, key) === user))
      return;
    this.write(() => this.log.addLockCell(Tag.unlock, tree, key, user));
  }

  unlockAll(): void {
    if (!this.log.draftHasLocks && !this.holdsLocks()) return;
    try {
      this.write(() =>
        this.log.addLockCell(Tag.unlockAll, 0, new Uint8Array(0), this.sharing.user),
      );
    } catch (error) {
      // A full disk must not leave records locked.
      if (!(error instanceof StoreError)) throw error;
      this.sharing.renew();
    }
  }

  isLockedByOther(tree: number, key: Uint8Array): boolean {
    if (this.verbNumber === 0) return this.read(() => this.isLockedByOther(tree, key));
    const holder = this.holderOf(tree, key);
    return holder !== undefined && holder !== this.sharing.user;
  }

  clear(attributes: Uint8Array): void {
    this.expectWritable();
    this.locked(() => this.contents.clear(attributes));
    this.needsSync = false;
  }

  sync(): void {
    if (this.options.readOnly) return;
    this.expectWritable();
    const { contents } = this;
    if (this.options.bulk) {
      if (this.needsSync) this.locked(() => this.checkpoint());
    } else {
      // The slow part needs no lock, so others work on.
      const { header } = contents;
      const { length } = this.log;
      contents.disk.sync();
      this.locked(() => contents.noteSynced(header, length));
    }
    this.needsSync = false;
  }

  close(): void {
    if (this.isClosed) return;
    try {
      if (this.needsSync) this.sync();
      if (this.hasWritten) this.settle();
    } finally {
      this.isClosed = true;
      this.contents.reader.forgetAll();
      this.connection.close();
    }
  }

  /**
   * Runs a long task on one state while others write. If they had to checkpoint all the same, its
   * result may be spoilt, and it runs again with them held off.
   */
  snapshot<T>(task: (contents: Contents) => T): T {
    const { contents, sharing } = this;
    this.locked(() => sharing.pin());
    const { header } = contents;
    const isIntact = (): boolean => this.locked(() => contents.header === header);
    try {
      const result = task(contents);
      if (isIntact()) return result;
    } catch (error) {
      if (!isDamage(error) || isIntact()) throw error;
    } finally {
      sharing.unpin();
    }
    return this.locked(() => task(contents));
  }

  noteMoved(cursor: StoreCursor): void {
    this.moved[this.movedCount++] = cursor;
  }

  private run<T>(verb: () => T): T {
    this.verbNumber = ++this.verbCount;
    this.movedCount = 0;
    try {
      return verb();
    } finally {
      this.verbNumber = 0;
    }
  }

  private locked<T>(task: () => T): T {
    this.enter();
    try {
      return task();
    } finally {
      this.sharing.release();
    }
  }

  /** Takes the write lock and brings this user up to date, or throws without the lock. */
  private enter(): void {
    if (!this.sharing.resume()) this.acquire();
    else if (this.contents.isInDoubt) this.catchUp();
  }

  private acquire(): void {
    this.sharing.acquire();
    this.catchUp();
  }

  private catchUp(): void {
    const { contents, sharing } = this;
    contents.reader.generous = sharing.isAlone;
    contents.isInDoubt ||= sharing.isUnguarded;
    try {
      contents.catchUp();
    } catch (error) {
      sharing.release();
      throw error;
    }
  }

  private forgetDeadHolders(): void {
    const { locks } = this.log;
    for (const user of locks.held.keys()) if (!this.sharing.isAlive(user)) locks.forget(user);
  }

  private checkpoint(): void {
    this.forgetDeadHolders();
    this.contents.checkpoint();
    this.skipped = 0;
  }

  private settle(): void {
    try {
      this.locked(() => {
        this.forgetDeadHolders();
        this.log.locks.forget(this.sharing.user);
        settle(this.contents, this.sharing, this.limits);
      });
    } catch (error) {
      // Every write is safe in the log already.
      if (!(error instanceof StoreError)) throw error;
    }
  }

  /** Leaves the key in `sought`. */
  private findChange(tree: number, key: Uint8Array): number {
    writeKey(this.sought, 0, tree, key);
    return this.log.changes.find(this.sought.view, 0);
  }

  private holdsLocks(): boolean {
    return this.log.locks.held.has(this.sharing.user);
  }

  private holderOf(tree: number, key: Uint8Array): number | undefined {
    const { locks } = this.log;
    if (locks.isEmpty) return undefined;
    writeKey(this.sought, 0, tree, key);
    const holder = locks.holderOf(lockName(this.sought, 0));
    if (holder === undefined || holder === this.sharing.user || this.sharing.isAlive(holder)) {
      return holder;
    }
    locks.forget(holder);
    return undefined;
  }

  private expectOpen(): void {
    if (this.isClosed) throw new RangeError(`${this.contents.disk.name} is closed`);
  }

  private expectWritable(): void {
    this.expectOpen();
    if (this.verbNumber !== 0) throw new RangeError("This cannot be done inside another verb");
    if (this.options.readOnly) {
      throw new StoreError("read-only", `${this.contents.disk.name} is open only for reading`);
    }
  }
}
