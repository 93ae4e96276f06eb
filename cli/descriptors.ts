// Synchronous reads and writes that also work on a pipe that does not block.
import { Buffer } from "node:buffer";
import { readSync } from "node:fs";
import { patiently, writeFully } from "../runtime/console/streams.js";

/** Reads into `bytes` from `start` up to `end`. Returns how many came, which is 0 only at the end. */
export function readSome(
  descriptor: number,
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  return patiently(() => readSync(descriptor, bytes, start, end - start, null));
}

export function writeText(descriptor: number, text: string): void {
  writeFully(descriptor, Buffer.from(text));
}
