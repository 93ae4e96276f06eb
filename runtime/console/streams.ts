import { Buffer } from "node:buffer";
import { readSync, writeSync } from "node:fs";
import { Fault } from "../fault.js";

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats an operation on a stream that another process left in non-blocking mode. */
function patiently(operation: () => number): number {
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

function writeFully(descriptor: number, bytes: Buffer): void {
  for (let done = 0; done < bytes.length;) {
    done += patiently(() => writeSync(descriptor, bytes, done));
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

/** Writes one byte per character to standard output. */
export function writeOutput(characters: string): void {
  pending += characters;
  const time = Date.now();
  if (time - burstStart > BURST_MILLISECONDS) {
    burstStart = time;
    writesInBurst = 0;
  }
  if (++writesInBurst <= WRITES_IN_A_BURST || pending.length > MOST_PENDING) flushOutput();
}

/** Call it before anything that waits or that another process may be watching for. */
export function flushOutput(): void {
  if (pending === "") return;
  const bytes = Buffer.from(pending, "latin1");
  pending = "";
  try {
    if (!readerIsGone) writeFully(STDOUT, bytes);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A closed pipe must not stop a program half way through its updates.
    readerIsGone = true;
    if (code !== "EPIPE") throw new Fault(`cannot write to standard output (${code})`);
  }
}

export function writeError(message: string): void {
  try {
    flushOutput();
  } finally {
    writeFully(STDERR, Buffer.from(message));
  }
}

let unread = "";

/** The next line of standard input without its ending, or undefined at the end. */
export function readLine(): string | undefined {
  flushOutput();
  while (!unread.includes("\n")) {
    const chunk = Buffer.allocUnsafe(4096);
    const count = readChunk(chunk);
    if (count === 0 && unread === "") return undefined;
    unread += count === 0 ? "\n" : chunk.toString("latin1", 0, count);
  }
  const end = unread.indexOf("\n");
  const line = unread.slice(0, end);
  unread = unread.slice(end + 1);
  return line.endsWith("\r") ? line.slice(0, -1) : line;
}

function readChunk(chunk: Buffer): number {
  try {
    return patiently(() => readSync(STDIN, chunk));
  } catch {
    // A closed or hung-up input has simply ended.
    return 0;
  }
}
