import { Buffer } from "node:buffer";

/** A buffer, with what is slow to get from it again and again. */
export interface Memory {
  readonly bytes: Buffer;
  /** For reading and writing several bytes at once. */
  readonly view: DataView;
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
}

export function memoryOf(bytes: Buffer): Memory {
  const { buffer, byteOffset, length } = bytes;
  return { bytes, view: new DataView(buffer, byteOffset, length), buffer, byteOffset };
}

/** The bytes of one record and of everything that redefines it. */
export class Storage {
  readonly view: DataView;

  constructor(
    readonly bytes: Buffer,
    readonly base: number,
    readonly size: number = bytes.length - base,
    readonly memory: Memory = memoryOf(bytes),
  ) {
    this.view = memory.view;
  }
}

/**
 * Storage that is someone else's: a parameter's. It is a class apart so that the engine can go on
 * treating the fields of all other storage as constants.
 */
export class BorrowedStorage implements Storage {
  // In the order of Storage's fields, so that the same code reads both.
  bytes: Buffer;
  base: number;
  readonly size: number;
  memory: Memory;
  view: DataView;
  /** The item that it stands for, if that item's bytes can never move. */
  lender: object | undefined;

  constructor({ bytes, base, size, memory, view }: Storage) {
    this.bytes = bytes;
    this.base = base;
    this.size = size;
    this.memory = memory;
    this.view = view;
    this.lender = undefined;
  }

  borrow(storage: Storage, start: number, lender?: object): void {
    if (storage.memory !== this.memory) {
      this.bytes = storage.bytes;
      this.memory = storage.memory;
      this.view = storage.view;
    }
    this.base = storage.base + start;
    this.lender = storage instanceof BorrowedStorage ? undefined : lender;
  }
}

/**
 * Cuts storage from large buffers. That is far quicker than making a buffer for each. A buffer is
 * freed when all its pieces are.
 */
class Pool {
  private block: Memory | undefined = undefined;
  private used = 0;

  constructor(private readonly blockSize: number) {}

  take(size: number): Storage {
    const { blockSize } = this;
    if (size > blockSize / 4) return new Storage(Buffer.alloc(size), 0);
    if (this.block === undefined || this.used + size > blockSize) {
      this.block = memoryOf(Buffer.alloc(blockSize));
      this.used = 0;
    }
    const base = this.used;
    this.used += size;
    return new Storage(this.block.bytes, base, size, this.block);
  }
}

const records = /* @__PURE__ */ new Pool(64 * 1024);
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

export const WORD = 4;
const DOUBLE = 8;
/** Multiplying a byte by it repeats the byte through a word. */
export const EVERY_BYTE = 0x01010101;
/** Up to this size a loop beats the call into the engine. */
const SHORT = 88;

/** Copies bytes that may overlap. Positions count from each storage's base. */
export function copyStorage(
  source: Storage,
  sourceStart: number,
  target: Storage,
  targetStart: number,
  count: number,
): void {
  const from = (source.base + sourceStart) | 0;
  const to = (target.base + targetStart) | 0;
  const input = source.view;
  const output = target.view;
  if (count > DOUBLE) {
    if (count > SHORT || !copyDoubles(input, from, output, to, count)) {
      copyOut(source, sourceStart, target.bytes, to, count);
    }
  } else if (count >= WORD) {
    // The first and the last word cover it all.
    const last = input.getInt32(from + count - WORD, true);
    output.setInt32(to, input.getInt32(from, true), true);
    output.setInt32(to + count - WORD, last, true);
  } else if (count > 1) {
    const last = input.getUint8(from + count - 1);
    output.setInt16(to, input.getInt16(from, true), true);
    output.setUint8(to + count - 1, last);
  } else if (count === 1) {
    output.setUint8(to, input.getUint8(from));
  }
}

/**
 * Doubles are the widest thing that JavaScript moves at once. Only a NaN may change on the way, so
 * this gives up at one. It does not start on bytes that may overlap, so the source stays whole.
 */
function copyDoubles(
  input: DataView,
  from: number,
  output: DataView,
  to: number,
  count: number,
): boolean {
  if (Math.abs(to - from) < count) return false;
  const last = (count - DOUBLE) | 0;
  for (let done = 0; ; done = Math.min(last, (done + DOUBLE) | 0)) {
    const double = input.getFloat64((from + done) | 0, true);
    if (double !== double) return false;
    output.setFloat64((to + done) | 0, double, true);
    if (done === last) return true;
  }
}

/** Copies to a position in any buffer. */
export function copyOut(
  { memory, base }: Storage,
  start: number,
  target: Uint8Array,
  to: number,
  count: number,
): void {
  target.set(new Uint8Array(memory.buffer, memory.byteOffset + base + start, count), to);
}

/** Each byte eight times over. HIGH-VALUES alone is a NaN. */
const REPEATED = /* @__PURE__ */ repeatedBytes();

function repeatedBytes(): Float64Array {
  const bytes = new Uint8Array(256 * DOUBLE);
  for (let byte = 0; byte < 256; byte++) bytes.fill(byte, byte * DOUBLE, (byte + 1) * DOUBLE);
  return new Float64Array(bytes.buffer);
}

export function fillStorage(target: Storage, start: number, count: number, byte: number): void {
  const { view } = target;
  const to = (target.base + start) | 0;
  if (count >= DOUBLE) {
    const double = REPEATED[byte & 0xff];
    if (count > SHORT || double !== double) return fillBytes(target.bytes, to, count, byte);
    const last = (to + count - DOUBLE) | 0;
    for (let at = to; at < last; at = (at + DOUBLE) | 0) view.setFloat64(at, double, true);
    view.setFloat64(last, double, true);
  } else if (count >= WORD) {
    const word = Math.imul(byte & 0xff, EVERY_BYTE);
    view.setInt32(to, word, true);
    view.setInt32(to + count - WORD, word, true);
  } else if (count > 0) {
    view.setUint8(to, byte);
    view.setUint8(to + (count >> 1), byte);
    view.setUint8(to + count - 1, byte);
  }
}

export function fillBytes(target: Buffer, from: number, count: number, byte: number): void {
  if (count > 0) Uint8Array.prototype.fill.call(target, byte, from, from + count);
}
