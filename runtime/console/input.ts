import { Buffer } from "node:buffer";
import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { interruption } from "../program/interruption.js";
import { patiently, prepareToWait, sleep, STDIN } from "./streams.js";

export const ENDED = "ended";
export const TIMED_OUT = "timed out";
export type NoInput = typeof ENDED | typeof TIMED_OUT;

/** Where keys come from. */
export interface ByteInput {
  /** What has been read and not yet used, one character per byte. */
  unread: string;
  /** Adds to `unread`, or says why it could not. */
  readMore(milliseconds: number): NoInput | undefined;
}

const CHUNK_SIZE = 4096;
const POLL_MILLISECONDS = 20;

export const standardInput: ByteInput = {
  unread: "",
  readMore(milliseconds) {
    interruption.poll?.("waiting");
    prepareToWait();
    const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
    const count = readChunk(chunk, milliseconds);
    if (count === undefined) return TIMED_OUT;
    this.unread += chunk.toString("latin1", 0, count);
    return count === 0 ? ENDED : undefined;
  },
};

let rawKeyboard: ByteInput | undefined;

/** While a screen has the keyboard, lines have to come from it too. */
export function divertInput(keyboard: ByteInput | undefined): void {
  rawKeyboard = keyboard;
}

export function divertedInput(): ByteInput | undefined {
  return rawKeyboard;
}

/** The next line of standard input, without its ending. */
export function readLine(milliseconds: number): { readonly line: string } | NoInput {
  const input = rawKeyboard ?? standardInput;
  const ending = rawKeyboard ? "\r" : "\n";
  while (!input.unread.includes(ending)) {
    const failure = input.readMore(milliseconds);
    if (failure === ENDED && input.unread !== "") input.unread += ending;
    else if (failure) return failure;
  }
  const end = input.unread.indexOf(ending);
  const line = input.unread.slice(0, end);
  input.unread = input.unread.slice(end + 1);
  return { line: line.endsWith("\r") ? line.slice(0, -1) : line };
}

function readChunk(chunk: Buffer, milliseconds: number): number | undefined {
  const pipe = milliseconds === Infinity ? undefined : openWithoutBlocking();
  try {
    if (pipe === undefined) return patiently(() => readSync(STDIN, chunk));
    return poll(pipe, chunk, performance.now() + milliseconds);
  } catch {
    // A closed or hung-up input has simply ended.
    return 0;
  } finally {
    if (pipe !== undefined) closeSync(pipe);
  }
}

/** A second descriptor for a pipe on standard input, since the first cannot time out. */
function openWithoutBlocking(): number | undefined {
  try {
    if (fstatSync(STDIN).isFile()) return undefined;
    return openSync("/dev/stdin", constants.O_RDONLY | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
}

function poll(pipe: number, chunk: Buffer, deadline: number): number | undefined {
  for (;;) {
    try {
      return readSync(pipe, chunk);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    }
    if (performance.now() >= deadline) return undefined;
    sleep(POLL_MILLISECONDS);
  }
}
