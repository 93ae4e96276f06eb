/** When to checkpoint. Nothing here affects what a file holds. */
import { FIRST_PAGE } from "./page.js";
import type { Sharing } from "./sharing.js";
import type { StoreFile } from "./store-file.js";

/** Lengths of the log, in bytes, at which it is moved into the tree. */
export interface LogLimits {
  /** Every user holds the log in memory, so it is kept short while there are several. */
  readonly shared: number;
  /** A longer log spreads the cost of rewriting a page over more changes to it. */
  readonly alone: number;
  /** Beyond this a backup in progress no longer holds checkpoints off. */
  readonly pinned: number;
  /** The next open has to read what a close leaves. */
  readonly closing: number;
}

const MEBIBYTE = 1024 * 1024;

export const LOG_LIMITS: LogLimits = {
  shared: 4 * MEBIBYTE,
  alone: 30 * MEBIBYTE,
  pinned: 128 * MEBIBYTE,
  closing: MEBIBYTE / 16,
};

/**
 * A file used as a queue makes every seek step over all that was deleted since the checkpoint.
 * After about this many steps, a checkpoint is the cheaper.
 */
const SKIP_ALLOWANCE = 100_000;

export function isCheckpointDue(
  length: number,
  skipped: number,
  sharing: Sharing,
  limits: LogLimits,
): boolean {
  const limit = sharing.isAlone ? limits.alone : limits.shared;
  if (length < limit && skipped < SKIP_ALLOWANCE + length) return false;
  return length >= limits.pinned || !sharing.isPinned();
}

const MIN_PAGES_TO_RECLAIM = 16;

/**
 * Leaves a short log, and a file that is not mostly free space. Rewriting moves the pages in use
 * to the front, and costs less than was spent on filling the space that it gives back.
 */
export function settle(file: StoreFile, sharing: Sharing, limits: LogLimits): void {
  if (file.log.length < limits.closing || sharing.isPinned()) return;
  file.checkpoint();
  const free = file.freePages();
  const used = file.header.logPage - FIRST_PAGE - free;
  if (free > used + MIN_PAGES_TO_RECLAIM) file.checkpoint(true);
}
