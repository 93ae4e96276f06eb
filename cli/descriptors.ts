// Synchronous reads and writes that also work on a pipe that does not block.
import { Buffer } from "node:buffer";
import { readSync, writeSync } from "node:fs";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const PAUSE_MILLISECONDS = 5;

/** Reads into `bytes` from `start` up to `end`. Returns how many came, which is 0 only at the end. */
export function readSome(
  descriptor: number,
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  return whenReady(() => readSync(descriptor, bytes, start, end - start, null));
}

export function writeBytes(descriptor: number, bytes: Uint8Array, length = bytes.length): void {
  let done = 0;
  while (done < length) done += whenReady(() => writeSync(descriptor, bytes, done, length - done));
}

export function writeText(descriptor: number, text: string): void {
  writeBytes(descriptor, Buffer.from(text));
}

function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
    }
  }
}
