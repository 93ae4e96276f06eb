/**
 * What the file organizations know of keyed storage: numbered trees of byte keys in byte order,
 * atomic writes, and record locks. Nothing here says how or where the bytes are kept.
 * Every failure is a `StoreError`; breaking a limit below is a `RangeError`.
 */

/** Trees are numbered from 0 and need no creating. */
export const TREE_COUNT = 256;
export const MAX_KEY_LENGTH = 1000;
export const MAX_VALUE_LENGTH = 16 * 1024 * 1024;
export const MAX_ATTRIBUTES_LENGTH = 8000;

export type Relation = ">=" | ">" | "<=" | "<";

/**
 * One user's open of a store. Two opens in one process are two users.
 *
 * A verb is one call of `read` or `write`. Any other member called outside them is a verb of its
 * own. Arguments are copied before the call returns, and results belong to the caller.
 */
export interface Store {
  /** The description given when the store was created or last cleared. */
  readonly attributes: Buffer;

  /** Whether this open made the store. */
  readonly created: boolean;

  /**
   * Inside `write`: a number from 1 up, below 2^48, greater than that of every earlier write that
   * changed an entry. It orders duplicates without a counter to maintain. Two verbs of any kind
   * that start with the same number start with the same entries.
   */
  readonly sequence: number;

  /**
   * Runs `verb` on one consistent state that includes every write finished so far by anyone.
   * If that state is swept away meanwhile, an exception unwinds `verb` and it runs once more:
   * so let exceptions through, and change your own state only after the last look at the store.
   */
  read<T>(verb: () => T): T;

  /**
   * Runs `verb` once, with all other writers held off. It sees its own changes. They and its
   * record locks take effect together when it returns, and not at all if it or the store throws.
   * `read` and `write` inside it just join it; `write` inside `read` is an error.
   */
  write<T>(verb: () => T): T;

  get(tree: number, key: Uint8Array): Buffer | undefined;
  has(tree: number, key: Uint8Array): boolean;

  /** Adds or replaces. Keys and values may be empty. Runs of one byte take almost no room. */
  put(tree: number, key: Uint8Array, value: Uint8Array): void;

  /** Does nothing if the key is absent. */
  delete(tree: number, key: Uint8Array): void;

  /** Cursors need no closing. Keep one and reuse it. */
  cursor(tree: number): Cursor;

  /**
   * Locks a key, present or not, until it is unlocked or this user closes or dies. False if
   * another user holds it. Counts as a write, so a locking read belongs inside `write`.
   */
  lock(tree: number, key: Uint8Array): boolean;
  unlock(tree: number, key: Uint8Array): void;
  unlockAll(): void;

  /** Whether another user holds the key's lock. Free of charge while nobody holds any. */
  isLockedByOther(tree: number, key: Uint8Array): boolean;

  /** Atomically drops every entry and record lock, and replaces the attributes. Not in a verb. */
  clear(attributes: Uint8Array): void;

  /** Makes every finished write survive a loss of power. Not in a verb. */
  sync(): void;

  /** Syncs if this user wrote, and gives up its locks. The store is closed even if this throws. */
  close(): void;
}

/**
 * A place in one tree, remembered by key: it stays right whatever anyone writes or deletes.
 * A move that finds nothing returns false and leaves the place as it was.
 */
export interface Cursor {
  /** Goes to the nearest entry whose key stands in that relation to `key`. */
  seek(relation: Relation, key: Uint8Array): boolean;
  first(): boolean;
  last(): boolean;

  /** Like `seek(">", key())` but faster; `first()` if the cursor has no place yet. */
  next(): boolean;

  /** Like `seek("<", key())` but faster; `last()` if the cursor has no place yet. */
  previous(): boolean;

  /** The entry as the last successful move found it. */
  key(): Buffer;
  value(): Buffer;
}

export interface OpenOptions {
  /** Only reads, and so needs no permission to write. */
  readonly readOnly?: boolean;

  /** Fails as "in-use" unless there is no other user, and keeps others out until it closes. */
  readonly exclusive?: boolean;

  /** If the store is missing, creates it with these attributes. */
  readonly create?: Uint8Array;

  /**
   * For loading. Implies `exclusive`. Writes stay atomic and in order, but those since the last
   * `sync` may be lost if the process is killed.
   */
  readonly bulk?: boolean;
}

/** Somewhere that stores are kept. */
export interface StoreProvider {
  open(path: string, options?: OpenOptions): Store;

  /** Removes a store, even a damaged one. Fails if it is "missing", "in-use" or "foreign". */
  remove(path: string): void;
}

export type StoreFailure =
  /** No such file, or no folder to create it in. */
  | "missing"
  /** The system refuses access. */
  | "denied"
  /** A change was asked of a `readOnly` open. */
  | "read-only"
  /** An exclusive open stands in the way, or this one is exclusive and there are other users. */
  | "in-use"
  /** Not a store at all (an empty file or a folder included). It has not been touched. */
  | "foreign"
  | "newer-version"
  | "corrupt"
  /** No room on the disk or in the quota. The verb had no effect. */
  | "full"
  /** Any other refusal by the system; `cause` has its error. */
  | "io";

export class StoreError extends Error {
  constructor(
    readonly failure: StoreFailure,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = "StoreError";
  }
}
