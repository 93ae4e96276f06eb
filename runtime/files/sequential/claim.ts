import { errorCode } from "../../store/disk.js";
import { FolderSharing } from "../../store/folder-sharing.js";
import { LockFolder } from "../../store/lock-folder.js";
import { type NativeLocks, nativeLocks } from "../../store/native-locks.js";
import { openRange } from "../../store/sharing.js";
import { StoreError } from "../../store/store.js";
import { type Condition, CONDITION, FileFailure } from "../conditions.js";

/** A user's mark on an open sequential file, which ends with its process at the latest. */
export interface Claim {
  release(): void;
}

/** Marks the file as in use, and fails if that conflicts with an exclusive open. */
export function claimFile(
  path: string,
  descriptor: number,
  exclusive: boolean,
  conflict: Condition = exclusive ? CONDITION.inUse : CONDITION.exclusivelyOpen,
): Claim | undefined {
  const locks = nativeLocks();
  try {
    if (!locks) return claimByNote(path, exclusive);
    if (tryLock(locks, descriptor, exclusive)) return undefined;
  } catch (error) {
    // Where nothing can be locked, as on a read-only disk, the file can still be used.
    if (!(error instanceof StoreError && error.failure === "in-use")) return undefined;
  }
  throw new FileFailure(conflict);
}

function tryLock(locks: NativeLocks, descriptor: number, exclusive: boolean): boolean {
  // macOS locks only whole files.
  const [offset, length] = process.platform === "darwin" ? [0, 0] : openRange(descriptor);
  try {
    return locks.take(descriptor, offset, length, exclusive);
  } catch (error) {
    // Without the right to write, a shared lock is the most that the system gives.
    if (!exclusive || errorCode(error) !== "EBADF") throw error;
    return locks.take(descriptor, offset, length, false);
  }
}

function claimByNote(path: string, exclusive: boolean): Claim {
  const folder = new LockFolder(path, undefined);
  const sharing = new FolderSharing(path, folder, exclusive ? "exclusive" : "shared");
  return { release: () => sharing.close() };
}
