// Moving and comparing characters. These take an item's parts and not the item, so that the view of
// a table's element never has to exist as an object.
import { SPACE } from "./ascii.js";
import { copyStorage, EVERY_BYTE, fillStorage, type Storage, WORD } from "./storage.js";

/** Copies from the left and pads with spaces. */
export function moveBytes(
  source: Storage,
  from: number,
  count: number,
  target: Storage,
  to: number,
  length: number,
): void {
  copyStorage(source, from, target, to, count < length ? count : length);
  if (count < length) fillStorage(target, to + count, length - count, SPACE);
}

/** Above this length the call into the engine beats a loop. */
const LONG_STRING = 32;

export function moveString(source: string, target: Storage, to: number, length: number): void {
  const { bytes } = target;
  const offset = target.base + to;
  const count = source.length < length ? source.length : length;
  if (count > LONG_STRING) bytes.write(source, offset, count, "latin1");
  else for (let index = 0; index < count; index++) bytes[offset + index] = source.charCodeAt(index);
  if (count < length) fillStorage(target, to + count, length - count, SPACE);
}

export function moveRepeated(pattern: string, target: Storage, to: number, length: number): void {
  const offset = target.base + to;
  if (pattern.length === 1) fillStorage(target, to, length, pattern.charCodeAt(0));
  else if (length > 0) target.bytes.fill(pattern, offset, offset + length, "latin1");
}

/** The shorter side counts as padded with spaces. */
export function compareBytes(
  left: Storage,
  leftStart: number,
  leftLength: number,
  right: Storage,
  rightStart: number,
  rightLength: number,
): number {
  const first = left.base + leftStart;
  const second = right.base + rightStart;
  const shared = leftLength < rightLength ? leftLength : rightLength;
  let index = 0;
  for (; index + WORD <= shared; index += WORD) {
    const word = left.view.getInt32(first + index, true);
    if (word !== right.view.getInt32(second + index, true)) break;
  }
  for (; index < shared; index++) {
    const difference = left.bytes[first + index] - right.bytes[second + index];
    if (difference !== 0) return difference;
  }
  if (leftLength === rightLength) return 0;
  return leftLength > shared
    ? compareToByte(left, leftStart + shared, leftLength - shared, SPACE)
    : 0 - compareToByte(right, rightStart + shared, rightLength - shared, SPACE);
}

export function compareToString(
  storage: Storage,
  start: number,
  length: number,
  other: string,
): number {
  const { bytes } = storage;
  const offset = storage.base + start;
  const count = other.length;
  for (let index = 0; index < count; index++) {
    const difference = (index < length ? bytes[offset + index] : SPACE) - other.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return count < length ? compareToByte(storage, start + count, length - count, SPACE) : 0;
}

export function compareToRepeated(
  storage: Storage,
  start: number,
  length: number,
  pattern: string,
): number {
  if (pattern.length === 1) return compareToByte(storage, start, length, pattern.charCodeAt(0));
  return compareToString(storage, start, length, "".padEnd(length, pattern));
}

function compareToByte(storage: Storage, start: number, length: number, byte: number): number {
  const { bytes, view } = storage;
  const word = Math.imul(byte, EVERY_BYTE);
  let at = storage.base + start;
  const end = at + length;
  while (at + WORD <= end && view.getInt32(at, true) === word) at += WORD;
  for (; at < end; at++) if (bytes[at] !== byte) return bytes[at] - byte;
  return 0;
}
