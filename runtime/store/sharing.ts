import { StoreError } from "./store.js";

/** An observer takes its turn at the write lock but is no user: it keeps nobody out. */
export type Access = "shared" | "exclusive" | "observer";

/** How the users of one file take turns and know of each other. */
export interface Sharing {
  /** This user's number, which tells its process and is not used again. */
  readonly user: number;

  /** Whether this was the only user when last looked into. A hint for tuning and nothing more. */
  readonly isAlone: boolean;

  /** True for a reader that cannot take the write lock at all, and only pretends to. */
  readonly isUnguarded: boolean;

  /** Takes the write lock if nobody can have had it since this user did. Costs no system call. */
  resume(): boolean;

  /** Waits for the write lock. */
  acquire(): void;
  release(): void;

  /** Asked before a read that could do without the lock: would taking it now pay off later? */
  wantsLock(): boolean;

  isAlive(user: number): boolean;

  /** Takes a new number, which ends this user's record locks without a write. */
  renew(): void;

  /** A pin asks writers to put off checkpoints. These and the rest need the write lock. */
  pin(): void;
  unpin(): void;
  isPinned(): boolean;

  /** The other live users, and whether one of them keeps everyone else out. */
  others(): { users: number[]; exclusive: boolean };

  close(): void;
}

const NUMBERS_PER_PROCESS = 2 ** 24;

/** User numbers are below this. */
export const USER_LIMIT = 2 ** 52;

export function newUser(): number {
  const first = (process.pid * NUMBERS_PER_PROCESS) % USER_LIMIT;
  return first + Math.floor(Math.random() * NUMBERS_PER_PROCESS);
}

export function processOf(user: number): number {
  return Math.floor(user / NUMBERS_PER_PROCESS);
}

/**
 * Every open of a sequential or keyed file locks this byte. It lies far beyond the data, which
 * Windows would otherwise bar others from.
 */
export const OPEN_BYTE = 2 ** 52 - 16;

let openSpread: number | undefined;

/**
 * The offset and length of an open's lock. All end at `OPEN_BYTE`, but each starts at a place of its
 * own, because the system's list of locks does not name their holders.
 */
export function openRange(descriptor: number): [number, number] {
  // Process numbers would repeat across containers.
  const before = (openSpread ??= Math.floor(Math.random() * 2 ** 44)) + descriptor;
  return [OPEN_BYTE - before, before + 1];
}

export function inUse(name: string): StoreError {
  return new StoreError("in-use", `${name} is in use`);
}

export function lockedOtherwise(name: string): StoreError {
  return new StoreError("in-use", `${name} is in use by a process that locks it in another way`);
}

/** For a file that nobody else can reach. */
export function noSharing(): Sharing {
  const nothing = (): void => {};
  return {
    user: newUser(),
    isAlone: true,
    isUnguarded: false,
    resume: () => true,
    wantsLock: () => false,
    isAlive: () => false,
    isPinned: () => false,
    others: () => ({ users: [], exclusive: false }),
    acquire: nothing,
    release: nothing,
    renew: nothing,
    pin: nothing,
    unpin: nothing,
    close: nothing,
  };
}
