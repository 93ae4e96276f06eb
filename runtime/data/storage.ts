import { Buffer } from "node:buffer";

/** The bytes of one record and of everything that redefines it. */
export class Storage {
  /** The same memory as `bytes`, for reading and writing several at once. */
  readonly view: DataView;

  constructor(
    readonly bytes: Buffer,
    readonly base: number,
    readonly size: number = bytes.length - base,
    view: DataView = new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  ) {
    this.view = view;
  }
}

/**
 * Storage that is someone else's: a parameter's. It is a class apart so that the engine can go on
 * treating the fields of all other storage as constants.
 */
export class BorrowedStorage implements Storage {
  view: DataView;
  bytes: Buffer;
  base: number;
  readonly size: number;
  /** The item that it stands for, if that item's bytes can never move. */
  lender: object | undefined = undefined;

  constructor({ bytes, base, size, view }: Storage) {
    this.view = view;
    this.bytes = bytes;
    this.base = base;
    this.size = size;
  }

  borrow(storage: Storage, start: number, lender?: object): void {
    this.view = storage.view;
    this.bytes = storage.bytes;
    this.base = storage.base + start;
    this.lender = storage instanceof BorrowedStorage ? undefined : lender;
  }
}

/**
 * Cuts storage from large buffers. That is far quicker than making a buffer for each, and bytes
 * move most quickly within one buffer. A buffer is freed when all its pieces are.
 */
class Pool {
  private block: Storage | undefined = undefined;
  private used = 0;

  constructor(private readonly blockSize: number) {}

  take(size: number): Storage {
    const { blockSize } = this;
    if (size > blockSize / 4) return new Storage(Buffer.alloc(size), 0);
    if (this.block === undefined || this.used + size > blockSize) {
      this.block = new Storage(Buffer.alloc(blockSize), 0);
      this.used = 0;
    }
    const base = this.used;
    this.used += size;
    return new Storage(this.block.bytes, base, size, this.block.view);
  }
}

const records = /* @__PURE__ */ new Pool(1024 * 1024);
const values = /* @__PURE__ */ new Pool(16 * 1024);

/** Storage for a declared item, filled with one byte. */
export function lastingStorage(size: number, byte: number): Storage {
  const storage = records.take(size);
  fillStorage(storage, 0, size, byte);
  return storage;
}

/** Storage for a value that is likely to be dropped soon. */
export function passingStorage(size: number): Storage {
  return values.take(size);
}

/** Up to these sizes a loop beats the call into the engine. */
const SHORT_BY_BYTES = 24;
const SHORT_BY_WORDS = 64;
export const WORD = 4;
/** Multiplying a byte by it repeats the byte through a word. */
export const EVERY_BYTE = 0x01010101;

export function copyBytes(
  source: Buffer,
  from: number,
  target: Buffer,
  to: number,
  count: number,
): void {
  if (count <= SHORT_BY_BYTES && (source !== target || to <= from || to >= from + count)) {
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
  if (count > SHORT_BY_BYTES) Uint8Array.prototype.fill.call(target, byte, from, from + count);
  else for (let index = 0; index < count; index++) target[from + index] = byte;
}

/** Copies bytes that may overlap. Positions count from each storage's base. */
export function copyStorage(
  source: Storage,
  sourceStart: number,
  target: Storage,
  targetStart: number,
  count: number,
): void {
  const from = source.base + sourceStart;
  const to = target.base + targetStart;
  if (count < WORD || count > SHORT_BY_WORDS || (to > from && to < from + count)) {
    if (count === 1) target.bytes[to] = source.bytes[from];
    else copyBytes(source.bytes, from, target.bytes, to, count);
    return;
  }
  const input = source.view;
  const output = target.view;
  const last = count - WORD;
  const lastWord = input.getInt32(from + last, true);
  for (let index = 0; index < last; index += WORD) {
    output.setInt32(to + index, input.getInt32(from + index, true), true);
  }
  output.setInt32(to + last, lastWord, true);
}

export function fillStorage(target: Storage, start: number, count: number, byte: number): void {
  const to = target.base + start;
  if (count < WORD || count > 2 * SHORT_BY_WORDS) return fillBytes(target.bytes, to, count, byte);
  const { view } = target;
  const word = Math.imul(byte, EVERY_BYTE);
  const last = to + count - WORD;
  for (let at = to; at < last; at += WORD) view.setInt32(at, word, true);
  view.setInt32(last, word, true);
}
