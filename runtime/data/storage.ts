import type { Buffer } from "node:buffer";

/** The bytes of one record and of everything that redefines it. */
export class Storage {
  constructor(
    readonly bytes: Buffer,
    readonly base: number,
  ) {}
}

/**
 * Storage that is someone else's: a parameter's. It is a class apart so that the engine can go on
 * treating the fields of all other storage as constants.
 */
export class BorrowedStorage implements Storage {
  constructor(
    public bytes: Buffer,
    public base: number,
  ) {}
}

/** Below this size a loop beats the call into the engine. */
const SHORT = 40;

export function copyBytes(
  source: Buffer,
  from: number,
  target: Buffer,
  to: number,
  count: number,
): void {
  if (count <= SHORT && (source !== target || to <= from || to >= from + count)) {
    for (let index = 0; index < count; index++) target[to + index] = source[from + index];
  } else if (source === target) {
    target.copyWithin(to, from, from + count);
  } else if (count === source.length) {
    target.set(source, to);
  } else {
    target.set(new Uint8Array(source.buffer, source.byteOffset + from, count), to);
  }
}

export function fillBytes(target: Buffer, from: number, count: number, byte: number): void {
  if (count > SHORT) Uint8Array.prototype.fill.call(target, byte, from, from + count);
  else for (let index = 0; index < count; index++) target[from + index] = byte;
}
