/**
 * Values are stored run-length coded, because business records are mostly padding. A control byte
 * below 128 precedes that many plus one literal bytes; any other precedes one byte to repeat.
 */
import type { Region } from "./region.js";

const RUN = 128;
const MAX_LITERALS = 128;
const MIN_RUN = 3;
const MAX_RUN = MIN_RUN + 127;

export function packedLimit(length: number): number {
  return length + Math.ceil(length / MAX_LITERALS) + 1;
}

/** Needs `packedLimit` bytes of room. Returns where the packed bytes end. */
export function pack(value: Uint8Array, target: Uint8Array, start: number): number {
  const length = value.length;
  let out = start;
  let control = -1;
  for (let at = 0; at < length;) {
    const byte = value[at];
    if (at + 2 < length && value[at + 1] === byte && value[at + 2] === byte) {
      const limit = Math.min(length, at + MAX_RUN);
      let end = at + MIN_RUN;
      while (end < limit && value[end] === byte) end++;
      target[out++] = RUN + (end - at - MIN_RUN);
      at = end;
      control = -1;
    } else {
      if (control < 0 || out - control > MAX_LITERALS) control = out++;
      target[control] = out - control - 1;
      at++;
    }
    target[out++] = byte;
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

const fill = Uint8Array.prototype.fill;

export function unpack({ bytes }: Region, start: number, end: number): Buffer {
  const value = Buffer.allocUnsafe(unpackedLength(bytes, start, end));
  let out = 0;
  for (let at = start; at < end;) {
    const control = bytes[at++];
    if (control < RUN) {
      for (const stop = out + control + 1; out < stop;) value[out++] = bytes[at++];
      continue;
    }
    const byte = bytes[at++];
    const stop = out + control - RUN + MIN_RUN;
    if (stop - out > 32) fill.call(value, byte, out, stop);
    else while (out < stop) value[out++] = byte;
    out = stop;
  }
  return value;
}
