/** Reading a log that may have holes. */
import { cellEnd, isLockTag, tagOf } from "./cell.js";
import type { Disk } from "./disk.js";
import { ENTRY_HEAD, entryEnd, impliedSalt, isBodySound, MAX_LOG_LENGTH } from "./log-entry.js";
import { PAGE_SIZE } from "./page.js";
import { Region } from "./region.js";

export interface LogPlace {
  readonly logPage: number;
  readonly salt: number;
}

export interface ByteRange {
  readonly position: number;
  readonly length: number;
}

function readLog(disk: Disk, position: number, limit: number): Region {
  const log = new Region(Math.max(0, Math.min(disk.size() - position, limit)));
  disk.read(log.bytes, 0, log.bytes.length, position);
  return log;
}

/** Where the entry ends, or -1 unless all of it is sound. */
function soundEnd({ bytes, view }: Region, entry: number, salt: number): number {
  const end = entry + ENTRY_HEAD <= bytes.length ? entryEnd(view, entry, salt) : -1;
  return end > 0 && end <= bytes.length && isBodySound(view, entry, end, salt) ? end : -1;
}

/** With no header to say, the log is the first thing from `page` on that starts as a log does. */
export function findLog(disk: Disk, page: number): LogPlace | undefined {
  const size = disk.size();
  for (let logPage = page; logPage * PAGE_SIZE + ENTRY_HEAD <= size; logPage++) {
    const position = logPage * PAGE_SIZE;
    const { view } = readLog(disk, position, ENTRY_HEAD);
    const salt = impliedSalt(view, 0);
    const end = entryEnd(view, 0, salt);
    if (end < 0 || position + end > size) continue;
    if (soundEnd(readLog(disk, position, end), 0, salt) > 0) return { logPage, salt };
  }
  return undefined;
}

/** Gives `apply` each change of each sound entry, in order. Returns the stretches between them. */
export function replaySound(
  disk: Disk,
  { logPage, salt }: LogPlace,
  apply: (log: Region, cell: number) => void,
): ByteRange[] {
  const position = logPage * PAGE_SIZE;
  const log = readLog(disk, position, MAX_LOG_LENGTH);
  const { view, bytes } = log;
  const gaps: ByteRange[] = [];
  let covered = 0;
  const noteGap = (end: number): void => {
    if (end > covered) gaps.push({ position: position + covered, length: end - covered });
  };
  for (let entry = 0; entry < bytes.length;) {
    const end = soundEnd(log, entry, salt);
    if (end < 0) {
      entry++;
      continue;
    }
    noteGap(entry);
    for (let cell = entry + ENTRY_HEAD; cell < end; cell = cellEnd(view, cell)) {
      if (!isLockTag(tagOf(view, cell))) apply(log, cell);
    }
    entry = covered = end;
  }
  noteGap(bytes.length);
  return gaps;
}
