import { Buffer } from "node:buffer";
import { fstatSync, statSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { Fault } from "../fault.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** Loads one of Node's modules on demand, where loading it at start-up would cost every program. */
export function nodeModule<Module>(name: string): Module {
  return createRequire(process.execPath)(name) as Module;
}

let wasTerminal = false;

export function isTerminal(descriptor: number): boolean {
  try {
    const stream = fstatSync(descriptor);
    const nullDevice = statSync("/dev/null", { throwIfNoEntry: false });
    if (!stream.isCharacterDevice() || stream.rdev === nullDevice?.rdev) return false;
  } catch {
    return false;
  }
  const found = nodeModule<typeof import("node:tty")>("node:tty").isatty(descriptor);
  if (descriptor === STDOUT) wasTerminal = found;
  return found;
}

/** What has output of its own to send before the program waits, as open files do. */
export const beforeWaiting = /* @__PURE__ */ new Set<() => void>();

/** What wants to know that nothing is left in any buffer. */
export const afterFlushing = /* @__PURE__ */ new Set<() => void>();

/** Call it before waiting for a person or a process: the program may be killed meanwhile. */
export function prepareToWait(): void {
  for (const flush of beforeWaiting) flush();
  flushOutput();
  for (const notice of afterFlushing) notice();
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats an operation on a stream that another process left in non-blocking mode. */
export function patiently(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      sleep(2);
    }
  }
}

export function writeFully(descriptor: number, bytes: Uint8Array, length = bytes.length): void {
  for (let done = 0; done < length;) {
    done += patiently(() => writeSync(descriptor, bytes, done, length - done));
  }
}

// Output goes out at once, except in a burst, when it is gathered for a few milliseconds.
const WRITES_IN_A_BURST = 100;
const BURST_MILLISECONDS = 20;
const MOST_PENDING = 65_536;

let pending = "";
let burstStart = 0;
let writesInBurst = 0;
let readerIsGone = false;
let isSending = false;

/** Writes one byte per character to standard output. Only `mayBuffer` can allow a burst. */
export function writeOutput(characters: string, mayBuffer?: () => boolean): void {
  pending += characters;
  const time = Date.now();
  if (time - burstStart > BURST_MILLISECONDS) {
    burstStart = time;
    writesInBurst = 0;
  }
  const isBurst = ++writesInBurst > WRITES_IN_A_BURST && pending.length <= MOST_PENDING;
  if (!isBurst || !mayBuffer?.()) flushOutput();
}

/** Whether a flush is half done. */
export function isSendingOutput(): boolean {
  return isSending;
}

/** Call it before anything that waits or that another process may be watching for. */
export function flushOutput(): void {
  if (pending === "") return;
  isSending = true;
  const bytes = Buffer.from(pending, "latin1");
  pending = "";
  try {
    if (!readerIsGone) writeFully(STDOUT, bytes);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A closed pipe or a hang-up must not stop a program half way through its updates.
    readerIsGone = true;
    if (code !== "EPIPE" && !(code === "EIO" && wasTerminal))
      throw new Fault(`cannot write to standard output (${code})`);
  } finally {
    isSending = false;
  }
}

let errorDisplay: ((message: string) => void) | undefined;

/** While a screen is on the terminal, messages have to go through it. */
export function divertErrors(display: typeof errorDisplay): void {
  errorDisplay = display;
}

export function writeError(message: string): void {
  try {
    flushOutput();
  } finally {
    try {
      if (errorDisplay) errorDisplay(message);
      else writeFully(STDERR, Buffer.from(message));
    } catch {
      // There is nowhere left to report that a message could not be written.
    }
  }
}
