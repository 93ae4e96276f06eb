import { storeError } from "./disk.js";
import { type Lease, newLease } from "./lock-keeper.js";
import type { NativeLocks } from "./native-locks.js";
import {
  type Access,
  inUse,
  newUser,
  OPEN_BYTE,
  openRange,
  type Sharing,
  USER_LIMIT,
} from "./sharing.js";

/** The bytes that are locked. They lie far beyond the end of any file. */
const Byte = {
  /** Shared by every user, or held by an exclusive one. */
  open: OPEN_BYTE,
  write: 2 ** 52 - 14,
  /** Shared by every user from before it first waits for the write lock. */
  presence: 2 ** 52 - 12,
  pin: 2 ** 52 - 10,
  /** Shared by exclusive users who lack permission to write, and so to lock exclusively. */
  noWriters: 2 ** 52 - 8,
  /** Each user holds the byte that is its number beyond this. */
  users: 2 ** 52,
} as const;

/** A thread costs about as much as this many verbs save. */
const VERBS_BEFORE_KEEPING = 4096;
const VERBS_BETWEEN_LOOKS = 256;

/** A kept lock that served this many verbs is worth keeping again at once. */
const VERBS_WORTH_KEEPING = 8;

export interface OpenFile {
  readonly name: string;
  readonly descriptor: number;
  readonly isWritable: boolean;
}

/** Sharing by byte-range locks, which the kernel ends when their process does. */
export class RangeSharing implements Sharing {
  user = newUser();
  isAlone = false;
  readonly isUnguarded = false;
  private readonly descriptor: number;
  private readonly isWritable: boolean;
  private readonly isSole: boolean;
  private lease: Lease | undefined = undefined;
  private isResumed = false;
  private resumedVerbs = 0;
  private verbsUntilLook = VERBS_BEFORE_KEEPING;

  /** If this throws, closing the descriptor undoes it. */
  constructor(
    private readonly file: OpenFile,
    private readonly locks: NativeLocks,
    access: Access,
  ) {
    const { descriptor, isWritable } = file;
    this.descriptor = descriptor;
    this.isWritable = isWritable;
    this.isAlone = this.isSole = access === "exclusive" && isWritable;
    locks.wait(descriptor, Byte.presence, false);
    if (access === "observer") return;
    locks.wait(descriptor, Byte.write, isWritable);
    const isAdmitted =
      locks.take(descriptor, ...openRange(descriptor), this.isSole) &&
      (isWritable
        ? locks.isFree(descriptor, Byte.noWriters, 1, true)
        : access === "shared" ||
          (locks.isFree(descriptor, Byte.users, USER_LIMIT, false) &&
            locks.take(descriptor, Byte.noWriters, 1, false)));
    if (!isAdmitted) throw inUse(file.name);
    this.takeNumber(this.user);
    locks.unlock(descriptor, Byte.write);
  }

  resume(): boolean {
    if (this.isSole) return true;
    if (this.lease?.resume()) {
      this.resumedVerbs++;
      return (this.isResumed = true);
    }
    if (this.resumedVerbs >= VERBS_WORTH_KEEPING) this.verbsUntilLook = 0;
    this.resumedVerbs = 0;
    this.verbsUntilLook--;
    return false;
  }

  wantsLock(): boolean {
    return this.verbsUntilLook < 0 && this.isWritable;
  }

  acquire(): void {
    try {
      this.locks.wait(this.descriptor, Byte.write, this.isWritable);
    } catch (error) {
      throw storeError(this.file.name, error);
    }
  }

  release(): void {
    if (this.isSole) return;
    if (this.isResumed) {
      this.isResumed = false;
      if (this.lease?.pause()) return;
    } else if (this.wantsLock() && this.keep()) return;
    this.locks.unlock(this.descriptor, Byte.write);
  }

  isAlive(user: number): boolean {
    return user === this.user || !this.locks.isFree(this.descriptor, Byte.users + user, 1, false);
  }

  renew(): void {
    const old = this.user;
    this.takeNumber(newUser());
    if (old !== this.user) this.locks.unlock(this.descriptor, Byte.users + old);
  }

  pin(): void {
    this.locks.wait(this.descriptor, Byte.pin, false);
  }

  unpin(): void {
    this.locks.unlock(this.descriptor, Byte.pin);
  }

  isPinned(): boolean {
    return !this.locks.isFree(this.descriptor, Byte.pin, 1, true);
  }

  others(): { users: number[]; exclusive: boolean } {
    const { locks, descriptor, isWritable } = this;
    // The kernel does not say who holds a range, so halve every range that somebody does.
    const within = (start: number, length: number): number[] => {
      if (length === 0 || locks.isFree(descriptor, Byte.users + start, length, isWritable))
        return [];
      if (length === 1) return [start];
      const half = Math.floor(length / 2);
      return [...within(start, half), ...within(start + half, length - half)];
    };
    const users = [...within(0, this.user), ...within(this.user + 1, USER_LIMIT - this.user - 1)];
    const exclusive =
      !locks.isFree(descriptor, Byte.open, 1, false) ||
      !locks.isFree(descriptor, Byte.noWriters, 1, isWritable);
    return { users, exclusive };
  }

  close(): void {
    this.lease?.end();
  }

  private takeNumber(first: number): void {
    let user = first;
    while (!this.locks.take(this.descriptor, Byte.users + user, 1, this.isWritable)) {
      user = newUser();
    }
    this.user = user;
  }

  /** Keeps the write lock if nobody else is there to want it. */
  private keep(): boolean {
    const { locks, descriptor } = this;
    this.verbsUntilLook = VERBS_BETWEEN_LOOKS;
    locks.unlock(descriptor, Byte.presence);
    this.isAlone = locks.isFree(descriptor, Byte.presence, 1, true);
    locks.wait(descriptor, Byte.presence, false);
    if (!this.isAlone) return false;
    this.lease ??= newLease(locks, descriptor, Byte.write);
    if (!this.lease?.isReady) return false;
    this.lease.keep();
    return true;
  }
}
