/**
 * A busy user that has a file to itself keeps the write lock between verbs, which saves every
 * system call but the append. The program may block at any moment, so a second thread gives up
 * kept locks a few milliseconds later. Timing decides only how long a newcomer waits.
 */
import { Worker } from "node:worker_threads";
import type { NativeLocks } from "./native-locks.js";

const State = {
  unlocked: 0,
  /** Held, and a verb is running. */
  busy: 1,
  /** Held between verbs. */
  kept: 2,
  /** Held, and the verb that is running is to unlock it. */
  expired: 3,
  /** The keeper is unlocking it. */
  unlocking: 4,
} as const;

const KEEP_MILLISECONDS = 4;

/** The shared words: these two, then a state and a descriptor for each lease. */
const READY = 0;
const BELL = 1;
const FIRST_LEASE = 2;
const LEASES = 64;

/** Source text, because the runtime is bundled into one file and a thread needs its own. */
function keeperSource(): string {
  return `
    const { words, addon, offset } = require("node:worker_threads").workerData;
    const { unlock } = require(addon);
    Atomics.store(words, ${READY}, 1);
    for (;;) {
      Atomics.wait(words, ${BELL}, 0);
      Atomics.store(words, ${BELL}, 0);
      Atomics.wait(words, ${READY}, 1, ${KEEP_MILLISECONDS});
      for (let at = ${FIRST_LEASE}; at < words.length; at += 2) {
        Atomics.compareExchange(words, at, ${State.busy}, ${State.expired});
        const state = Atomics.compareExchange(words, at, ${State.kept}, ${State.unlocking});
        if (state === ${State.busy}) Atomics.store(words, ${BELL}, 1);
        if (state !== ${State.kept}) continue;
        try {
          unlock(words[at + 1], offset, 1);
        } catch {}
        Atomics.store(words, at, ${State.unlocked});
        Atomics.notify(words, at);
      }
    }`;
}

/** One open's arrangement with the keeper. */
export class Lease {
  constructor(
    private readonly words: Int32Array,
    private readonly at: number,
  ) {}

  get isReady(): boolean {
    return Atomics.load(this.words, READY) === 1;
  }

  /** Keeps a lock that was just taken. */
  keep(): void {
    Atomics.store(this.words, this.at, State.kept);
    Atomics.store(this.words, BELL, 1);
    Atomics.notify(this.words, BELL);
  }

  /** True if the lock was still kept. Otherwise it is unlocked by the time this returns. */
  resume(): boolean {
    const state = Atomics.compareExchange(this.words, this.at, State.kept, State.busy);
    if (state === State.kept) return true;
    while (Atomics.load(this.words, this.at) === State.unlocking) {
      Atomics.wait(this.words, this.at, State.unlocking);
    }
    return false;
  }

  /** Ends a resumed verb. False if the time is up and the caller must unlock. */
  pause(): boolean {
    if (Atomics.compareExchange(this.words, this.at, State.busy, State.kept) === State.busy) {
      return true;
    }
    Atomics.store(this.words, this.at, State.unlocked);
    return false;
  }

  /** After this the keeper leaves the descriptor alone, and it may be closed. */
  end(): void {
    this.resume();
    Atomics.store(this.words, this.at, State.unlocked);
    this.words[this.at + 1] = -1;
  }
}

let shared: Int32Array | undefined;

function startKeeper(locks: NativeLocks, offset: number): Int32Array {
  const words = new Int32Array(new SharedArrayBuffer((FIRST_LEASE + 2 * LEASES) * 4));
  for (let at = FIRST_LEASE; at < words.length; at += 2) words[at + 1] = -1;
  try {
    const workerData = { words, addon: locks.path, offset };
    // Its own output streams, because joining ours would make the terminal non-blocking.
    const isolated = { execArgv: [], env: {}, stdout: true, stderr: true };
    new Worker(keeperSource(), { eval: true, workerData, ...isolated })
      .on("error", () => Atomics.store(words, READY, 0))
      .unref();
  } catch {
    // Never ready, so every verb takes and gives up the lock.
  }
  return words;
}

/** Starts the keeper on first use. `offset` is the write lock's byte, the same in every file. */
export function newLease(
  locks: NativeLocks,
  descriptor: number,
  offset: number,
): Lease | undefined {
  const words = (shared ??= startKeeper(locks, offset));
  for (let at = FIRST_LEASE; at < words.length; at += 2) {
    if (words[at + 1] !== -1) continue;
    words[at + 1] = descriptor;
    return new Lease(words, at);
  }
  return undefined;
}
