import { Buffer } from "node:buffer";
import { MINUS, SPACE } from "../data/ascii.js";
import { digitOf, overpunch, type SignPosition } from "../data/formats/zoned.js";

export type KeyType =
  /** `ranks` gives each of the 256 bytes its place in the collating sequence. */
  | { readonly type: "text"; readonly ranks?: Uint8Array }
  | { readonly type: "zoned"; readonly sign?: SignPosition }
  | { readonly type: "packed" }
  | { readonly type: "binary"; readonly signed: boolean; readonly littleEndian?: boolean }
  /** Data General's hardware format: a sign bit, an exponent of 16 and a normalized fraction. */
  | { readonly type: "float" }
  /** Characters such as `-12.50E+03`. */
  | { readonly type: "externalFloat" };

export type SortKey = KeyType & {
  /** Counts from 0. */
  readonly start: number;
  /** Infinity makes a text key run to the record's end; a prefix then sorts first. */
  readonly length: number;
  readonly descending?: boolean;
};

const PACKED_MINUS = 0xd;
const NEGATIVE = 0;
const NOT_NEGATIVE = 1;
const END_OF_TEXT = 0;
const ESCAPE = 1;
const EXPONENT_BIAS = 0x8000;
/** The most that any type adds to a key's length: a sign and an exponent. */
const OVERHEAD = 3;

/**
 * Turns a record's keys into one string of bytes whose plain order is the wanted order. No such
 * string is a prefix of another, so they can be compared by whole words.
 */
export class KeyEncoder {
  private readonly keys: readonly KeyPlan[];
  private readonly boundedSize: number;
  private readonly openKeys: number;
  /** A record that ends inside a key is read as if spaces followed. */
  private readonly padded: Buffer;

  constructor(keys: readonly SortKey[]) {
    this.keys = keys.map((key) => new KeyPlan(key));
    const bounded = keys.filter((key) => key.length !== Infinity);
    this.boundedSize = bounded.reduce((size, key) => size + key.length + OVERHEAD, 0);
    this.openKeys = keys.length - bounded.length;
    this.padded = Buffer.alloc(Math.max(0, ...bounded.map((key) => key.start + key.length)));
  }

  /** The most bytes that `encode` writes for a record of this length. */
  limit(length: number): number {
    return this.boundedSize + this.openKeys * (2 * length + 1);
  }

  /** Returns the position after the last byte written. */
  encode(record: Uint8Array, start: number, length: number, target: Buffer, at: number): number {
    if (length < this.padded.length) {
      this.padded.fill(SPACE, length).set(record.subarray(start, start + length));
      return this.encodeKeys(this.padded, 0, length, target, at);
    }
    return this.encodeKeys(record, start, start + length, target, at);
  }

  private encodeKeys(
    bytes: Uint8Array,
    start: number,
    end: number,
    to: Buffer,
    at: number,
  ): number {
    let position = at;
    for (let index = 0; index < this.keys.length; index++) {
      const key = this.keys[index];
      const first = position;
      position = encodeKey(key, bytes, start + key.start, end, to, position);
      if (key.descending) invert(to, first, position);
    }
    return position;
  }
}

/** A key in one shape whatever its type, which keeps the loop over keys monomorphic. */
class KeyPlan {
  readonly type: KeyType["type"] | "openText";
  readonly start: number;
  readonly length: number;
  readonly descending: boolean;
  readonly ranks: Uint8Array;
  readonly littleEndian: boolean;
  readonly signed: boolean;
  readonly separateSign: boolean;
  readonly leadingSign: boolean;

  constructor(key: SortKey) {
    const sign = key.type === "zoned" ? key.sign : undefined;
    const ranks = key.type === "text" ? key.ranks : undefined;
    this.type = key.length === Infinity ? "openText" : key.type;
    this.start = key.start;
    this.length = key.length === Infinity ? 0 : key.length;
    this.descending = key.descending ?? false;
    this.ranks = ranks ?? Uint8Array.from({ length: 256 }, (_, byte) => byte);
    this.littleEndian = key.type === "binary" && key.littleEndian === true;
    this.signed = key.type === "binary" ? key.signed : sign !== undefined;
    this.separateSign = sign?.endsWith("separate") ?? false;
    this.leadingSign = sign?.startsWith("leading") ?? false;
  }
}

function encodeKey(
  key: KeyPlan,
  bytes: Uint8Array,
  from: number,
  recordEnd: number,
  target: Buffer,
  at: number,
): number {
  const { length, ranks } = key;
  switch (key.type) {
    case "text":
      for (let index = 0; index < length; index++) target[at + index] = ranks[bytes[from + index]];
      return at + length;
    case "openText":
      return encodeOpenText(ranks, bytes, from, recordEnd, target, at);
    case "zoned":
      return key.signed
        ? encodeSignedZoned(key, bytes, from, target, at)
        : packDigits(bytes, from, from + length, target, at);
    case "packed": {
      const last = length - 1;
      for (let index = 0; index < last; index++) target[at + 1 + index] = bytes[from + index];
      target[at + length] = bytes[from + last] & 0xf0;
      return applySign((bytes[from + last] & 15) === PACKED_MINUS, target, at, at + 1 + length);
    }
    case "binary":
      for (let index = 0; index < length; index++) {
        target[at + index] = bytes[from + (key.littleEndian ? length - 1 - index : index)];
      }
      if (key.signed) target[at] ^= 0x80;
      return at + length;
    case "float": {
      let fraction = 0;
      for (let index = 1; index < length; index++) {
        fraction |= target[at + 1 + index] = bytes[from + index];
      }
      target[at + 1] = fraction === 0 ? 0 : bytes[from] & 0x7f;
      return applySign(bytes[from] >= 0x80, target, at, at + 1 + length);
    }
    case "externalFloat":
      return encodeExternalFloat(bytes.subarray(from, from + length), target, at);
  }
}

function encodeOpenText(
  ranks: Uint8Array,
  bytes: Uint8Array,
  from: number,
  to: number,
  target: Buffer,
  at: number,
): number {
  let position = at;
  for (let index = from; index < to; index++) {
    const rank = ranks[bytes[index]];
    if (rank <= ESCAPE) target[position++] = ESCAPE;
    target[position++] = rank;
  }
  target[position] = END_OF_TEXT;
  return position + 1;
}

/** Two digits a byte, so that the sort has fewer words to look at. */
function packDigits(bytes: Uint8Array, from: number, to: number, into: Buffer, at: number): number {
  let position = at;
  let index = from;
  if ((to - from) & 1) into[position++] = bytes[index++] & 15;
  for (; index < to; index += 2) into[position++] = (bytes[index] << 4) | (bytes[index + 1] & 15);
  return position;
}

function encodeSignedZoned(
  key: KeyPlan,
  bytes: Uint8Array,
  from: number,
  target: Buffer,
  at: number,
): number {
  const sign = bytes[key.leadingSign ? from : from + key.length - 1];
  const first = key.leadingSign ? from + 1 : from;
  const punchedFirst = !key.separateSign && key.leadingSign;
  const punchedLast = !key.separateSign && !key.leadingSign;
  let end = at + 1;
  if (punchedFirst) target[end++] = digitOf(sign);
  end = packDigits(bytes, first, first + key.length - 1, target, end);
  if (punchedLast) target[end++] = digitOf(sign);
  return applySign(key.separateSign ? sign === MINUS : isMinusPunch(sign), target, at, end);
}

function encodeExternalFloat(field: Uint8Array, target: Buffer, at: number): number {
  const [mantissa, exponent] = String.fromCharCode(...field).split(/e/i);
  const [whole, fraction = ""] = mantissa.replace(/[^\d.]/g, "").split(".");
  const digits = (whole + fraction).replace(/^0+/, "");
  const end = at + OVERHEAD + field.length;
  target.fill(0, at, end);
  if (digits !== "") {
    const power = (Number.parseInt(exponent, 10) || 0) + digits.length - fraction.length;
    target.writeUInt16BE(Math.max(1, Math.min(0xffff, power + EXPONENT_BIAS)), at + 1);
    target.write(digits.padEnd(field.length, "0"), at + OVERHEAD, "latin1");
  }
  return applySign(mantissa.includes("-"), target, at, end);
}

/** Puts the sign before a magnitude. A negative zero equals zero. */
function applySign(negative: boolean, target: Buffer, at: number, end: number): number {
  target[at] = NOT_NEGATIVE;
  if (!negative) return end;
  let index = at + 1;
  while (index < end && target[index] === 0) index++;
  if (index === end) return end;
  target[at] = NEGATIVE;
  invert(target, at + 1, end);
  return end;
}

function invert(bytes: Buffer, from: number, to: number): void {
  for (let index = from; index < to; index++) bytes[index] ^= 0xff;
}

function isMinusPunch(byte: number): boolean {
  return byte === overpunch(digitOf(byte), true);
}
