/** A log entry is one verb: body length (4), head check (4), body checksum (4), cells. */
import { checksum } from "./checksum.js";

export const ENTRY_HEAD = 12;

/** No log is longer, so offsets in it stay small integers. */
export const MAX_LOG_LENGTH = 2 ** 30;

const Field = { length: 0, headCheck: 4, checksum: 8 } as const;
const LENGTH_MIXER = 0x9e3779b1 | 0;

/** Completes the entry between two offsets of a log. */
export function sealEntry(log: DataView, entry: number, end: number, salt: number): void {
  const length = end - entry - ENTRY_HEAD;
  const seed = (salt + entry) | 0;
  log.setInt32(entry + Field.length, length, true);
  log.setInt32(entry + Field.headCheck, seed ^ Math.imul(length, LENGTH_MIXER), true);
  log.setInt32(entry + Field.checksum, checksum(log, entry + ENTRY_HEAD, length, seed), true);
}

/** The salt that would make this head sound. */
export function impliedSalt(log: DataView, entry: number): number {
  const mixed = Math.imul(log.getInt32(entry + Field.length, true), LENGTH_MIXER);
  return ((log.getInt32(entry + Field.headCheck, true) ^ mixed) - entry) | 0;
}

/** Where the entry ends, or -1 if its head is not sound. */
export function entryEnd(log: DataView, entry: number, salt: number): number {
  const length = log.getInt32(entry + Field.length, true);
  const end = entry + ENTRY_HEAD + length;
  return length > 0 && end <= MAX_LOG_LENGTH && impliedSalt(log, entry) === salt ? end : -1;
}

export function isBodySound(log: DataView, entry: number, end: number, salt: number): boolean {
  const body = entry + ENTRY_HEAD;
  const sum = checksum(log, body, end - body, (salt + entry) | 0);
  return log.getInt32(entry + Field.checksum, true) === sum;
}
