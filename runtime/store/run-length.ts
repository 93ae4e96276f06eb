/**
 * Values are stored run-length coded, because business records are mostly padding. A control byte
 * below 128 precedes that many plus one literal bytes; any other precedes one byte to repeat.
 */
import { Buffer } from "node:buffer";
import type { Region } from "./region.js";

const RUN = 128;
const MAX_LITERALS = 128;
const MIN_RUN = 3;
const MAX_RUN = MIN_RUN + 127;
const WORD = 4;
const EVERY_BYTE = 0x01010101;

export function packedLimit(length: number): number {
  return length + Math.ceil(length / MAX_LITERALS) + 1;
}

/**
 * Needs `packedLimit` bytes of room from `start`. Returns where the packed bytes end. The value is
 * first copied to the end of the room, where it can be read by the word; packing never overtakes it.
 */
export function pack(value: Uint8Array, { bytes, view }: Region, start: number): number {
  const stop = start + packedLimit(value.length);
  let at = stop - value.length;
  bytes.set(value, at);
  let out = start;
  let control = -1;
  while (at < stop) {
    const byte = bytes[at];
    if (at + 2 < stop && bytes[at + 1] === byte && bytes[at + 2] === byte) {
      const limit = Math.min(stop, at + MAX_RUN);
      const word = Math.imul(byte, EVERY_BYTE);
      let end = at + MIN_RUN;
      while (end + WORD <= limit && view.getInt32(end, true) === word) end += WORD;
      while (end < limit && bytes[end] === byte) end++;
      bytes[out++] = RUN + (end - at - MIN_RUN);
      at = end;
      control = -1;
    } else {
      if (control < 0 || out - control > MAX_LITERALS) control = out++;
      bytes[control] = out - control - 1;
      at++;
    }
    bytes[out++] = byte;
  }
  return out;
}

export function unpackedLength(packed: Uint8Array, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end;) {
    const control = packed[at];
    length += control < RUN ? control + 1 : control - RUN + MIN_RUN;
    at += control < RUN ? control + 2 : 2;
  }
  return length;
}

const POOL_SIZE = 32 * 1024;

/** Values are cut from this in turn, like Node's own small buffers, but filled a word at a time. */
let pool: { readonly memory: ArrayBuffer; readonly view: DataView; used: number } | undefined;

function poolWithRoom(size: number): NonNullable<typeof pool> {
  if (pool && pool.used + size <= POOL_SIZE) return pool;
  const memory = new ArrayBuffer(Math.max(size, POOL_SIZE));
  const fresh = { memory, view: new DataView(memory), used: 0 };
  if (size <= POOL_SIZE) pool = fresh;
  return fresh;
}

export function unpack({ bytes, view }: Region, start: number, end: number): Buffer {
  const length = unpackedLength(bytes, start, end);
  const room = poolWithRoom(length + WORD);
  const target = room.view;
  const first = room.used;
  let out = first;
  for (let at = start; at < end;) {
    const control = bytes[at++];
    if (control < RUN) {
      const stop = at + control + 1;
      for (; at + WORD <= stop; at += WORD, out += WORD) {
        target.setInt32(out, view.getInt32(at, true), true);
      }
      while (at < stop) target.setUint8(out++, bytes[at++]);
    } else {
      const word = Math.imul(bytes[at++], EVERY_BYTE);
      const stop = out + control - RUN + MIN_RUN;
      for (; out < stop; out += WORD) target.setInt32(out, word, true);
      out = stop;
    }
  }
  room.used = out;
  return Buffer.from(room.memory, first, length);
}
