import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { type Disk, errorCode, FileDisk, storeError } from "./disk.js";
import { newUser } from "./sharing.js";

export interface Placement {
  /** Whether to take the place of a file that is there. Otherwise that file stays. */
  readonly replace: boolean;
  /** A file whose permissions and, if allowed, owner the new one is to have. */
  readonly like?: Stats;
}

/** Makes a file appear whole and on the disk, or not at all. Says whether it did. */
export function createWhole(
  path: string,
  placement: Placement,
  fill: (disk: Disk) => void,
): boolean {
  const temporary = join(dirname(path), `.icts-${newUser()}.tmp`);
  try {
    const descriptor = openSync(temporary, "wx+");
    try {
      if (placement.like) imitate(descriptor, placement.like);
      fill(new FileDisk(path, descriptor));
      if (placement.replace) renameSync(temporary, path);
      else if (!linkIfAbsent(temporary, path)) return false;
    } finally {
      closeSync(descriptor);
      rmSync(temporary, { force: true });
    }
    syncFolderOf(path);
    return true;
  } catch (error) {
    throw storeError(path, error);
  }
}

function imitate(descriptor: number, { mode, uid, gid }: Stats): void {
  for (const change of [
    () => fchmodSync(descriptor, mode),
    () => fchownSync(descriptor, -1, gid),
    () => fchownSync(descriptor, uid, -1),
  ]) {
    try {
      change();
    } catch {
      // Only the superuser may give a file away, and some file systems have no owners.
    }
  }
}

function linkIfAbsent(from: string, to: string): boolean {
  try {
    linkSync(from, to);
  } catch (error) {
    if (errorCode(error) === "EEXIST" || existsSync(to)) return false;
    // Some file systems have no links.
    renameSync(from, to);
  }
  return true;
}

/** Where a folder cannot be opened or synced, as on Windows, the system does without. */
const CANNOT_SYNC_FOLDERS = ["EISDIR", "EPERM", "EACCES", "EINVAL", "ENOTSUP"];

export function syncFolderOf(path: string): void {
  try {
    const descriptor = openSync(dirname(path), "r");
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    if (!CANNOT_SYNC_FOLDERS.includes(errorCode(error) ?? "")) throw error;
  }
}
