/** Linux's list of locks, which tells who has a file open without getting in anyone's way. */
import { closeSync, openSync, readSync } from "node:fs";
import { readProc } from "./machine.js";
import { OPEN_BYTE } from "./sharing.js";

export interface FileIdentity {
  readonly dev: bigint;
  readonly ino: bigint;
}

interface ListedLock {
  readonly device: string;
  readonly first: number;
  readonly last: number;
}

/** Device, inode, first byte and last byte. Ours all lie where offsets have 16 digits. */
const OUR_LOCK = /^\d+: OFDLCK .* (\w+):(\w+):(\d+) (\d{16}) (\d{16})$/gm;

/**
 * The kernel gives the list a page at a time and keeps its place by line number. Locks that come or
 * go between two reads make the lines at the seam show twice or not at all. So the list is read
 * several times, each with its seams elsewhere, and locks are told apart by their ranges.
 */
const FIRST_READS = [4096, 2730, 1365];
const READ_SIZE = 65_536;

function readList(firstRead: number): string {
  const buffer = Buffer.allocUnsafe(READ_SIZE);
  const descriptor = openSync("/proc/locks", "r");
  try {
    let text = "";
    for (let size = firstRead; ; size = READ_SIZE) {
      const count = readSync(descriptor, buffer, 0, size, null);
      if (count === 0) return text;
      text += buffer.toString("latin1", 0, count);
    }
  } finally {
    closeSync(descriptor);
  }
}

function locksByInode(): Map<bigint, ListedLock[]> {
  const locks = new Map<bigint, ListedLock[]>();
  let text: string;
  try {
    text = FIRST_READS.map(readList).join("");
  } catch {
    // Only Linux has the list.
    return locks;
  }
  for (const [, major, minor, number, first, last] of text.matchAll(OUR_LOCK)) {
    const inode = BigInt(number);
    const device = `${parseInt(major, 16)}:${parseInt(minor, 16)}`;
    if (!locks.has(inode)) locks.set(inode, []);
    locks.get(inode)?.push({ device, first: Number(first), last: Number(last) });
  }
  return locks;
}

/** MAJOR:MINOR, from the 12 and 20 bits that Linux interleaves in a device number. */
function deviceName(device: bigint): string {
  return `${(device >> 8n) & 0xfffn}:${(device & 0xffn) | ((device >> 12n) & 0xfff00n)}`;
}

function isMounted(device: string): boolean {
  return new RegExp(`^\\d+ \\d+ ${device} `, "m").test(readProc("self/mountinfo") ?? "");
}

/** The list as it is when first asked. */
export class LockList {
  private locks: Map<bigint, ListedLock[]> | undefined;

  /** Whether anyone holds one of our byte-range locks on the file. */
  isLocked(file: FileIdentity): boolean {
    return this.locksOn(file).length > 0;
  }

  /** How many times the file is open, in all processes. */
  openCount(file: FileIdentity): number {
    const opens = this.locksOn(file).filter(({ last }) => last === OPEN_BYTE);
    return new Set(opens.map(({ first }) => first)).size;
  }

  private locksOn({ dev, ino }: FileIdentity): ListedLock[] {
    const locks = (this.locks ??= locksByInode()).get(ino) ?? [];
    const own = deviceName(dev);
    const onDevice = locks.filter(({ device }) => device === own);
    // Btrfs and overlays give files a device that is not their mount's, and so is not in the list.
    return onDevice.length === locks.length || isMounted(own) ? onDevice : locks;
  }
}
