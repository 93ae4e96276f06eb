/** Opening a path, and being admitted among the file's users. */
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { type Disk, errorCode, FileDisk, storeError } from "./disk.js";
import { FolderSharing, unguardedSharing, usersIn } from "./folder-sharing.js";
import { emptyHeader, foreignFile, identify, writeNewFile } from "./header.js";
import { LockFolder } from "./lock-folder.js";
import { type FileIdentity, LockList } from "./lock-list.js";
import { type NativeLocks, nativeLocks } from "./native-locks.js";
import { createWhole } from "./new-file.js";
import type { Connection } from "./paged-store.js";
import { type OpenFile, RangeSharing } from "./range-sharing.js";
import { type Access, lockedOtherwise, type Sharing } from "./sharing.js";

/** The kinds of lock that the system offers. */
export type Locking = "ranges" | "whole-files" | "none";

export interface Request {
  readonly access: Access;
  readonly readOnly: boolean;
  readonly locking: Locking;
  readonly create?: Uint8Array;
  /** Throws if the file is not one to go on with. By default, unless it is ours. */
  readonly vet?: (disk: Disk) => void;
}

const NOT_WRITABLE = ["EACCES", "EPERM", "EROFS"];
const NO_RANGE_LOCKS = ["EINVAL", "ENOLCK", "ENOSYS", "ENOTSUP"];

export function connect(path: string, request: Request): Connection {
  try {
    for (let created = false; ;) {
      const file = openFile(path, request);
      if (!file) {
        const header = emptyHeader(request.create ?? new Uint8Array(0));
        created = createWhole(followLinks(path), { replace: false }, (disk) =>
          writeNewFile(disk, header),
        );
        continue;
      }
      const connection = admit(file, request, created);
      if (connection) return connection;
    }
  } catch (error) {
    throw storeError(path, error);
  }
}

/** Nothing if the file is missing and is to be created. */
function openFile(name: string, { readOnly, create }: Request): OpenFile | undefined {
  // Without waiting, in case the path is a pipe.
  const open = (flags: number): number => openSync(name, flags | (constants.O_NONBLOCK ?? 0));
  try {
    // Even a reader asks to write, because only then may it take exclusive locks.
    return { name, descriptor: open(constants.O_RDWR), isWritable: true };
  } catch (error) {
    const code = errorCode(error) ?? "";
    if (code === "ENOENT" && create) return undefined;
    if (!readOnly || !NOT_WRITABLE.includes(code)) throw error;
    return { name, descriptor: open(constants.O_RDONLY), isWritable: false };
  }
}

/** Where a path leads, even if nothing is there yet. */
export function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** Nothing if the file was removed or replaced before this user was admitted. */
function admit(file: OpenFile, request: Request, created: boolean): Connection | undefined {
  const { name, descriptor } = file;
  const disk = new FileDisk(name, descriptor);
  let sharing: Sharing | undefined;
  const close = (): void => {
    sharing?.close();
    closeSync(descriptor);
  };
  try {
    const opened = fstatSync(descriptor, { bigint: true });
    if (!opened.isFile()) throw foreignFile(name);
    (request.vet ?? identify)(disk);
    sharing = share(file, request, opened);
    const named = statSync(name, { bigint: true, throwIfNoEntry: false });
    if (named?.ino === opened.ino && named.dev === opened.dev) {
      return { disk, sharing, created, close };
    }
  } catch (error) {
    close();
    throw error;
  }
  close();
  return undefined;
}

/**
 * The two ways of sharing cannot see each other's locks. Each user makes itself known in its own
 * way first and then looks for users of the other, so of two that meet at least one gives way.
 */
function share(file: OpenFile, request: Request, identity: FileIdentity): Sharing {
  const locks = request.locking === "none" ? undefined : nativeLocks();
  const folder = new LockFolder(followLinks(file.name), locks);
  const byRanges = locks && request.locking === "ranges" && shareByRanges(file, locks, request);
  const sharing = byRanges || shareByFolder(file, folder, request);
  if (byRanges ? usersIn(folder).length > 0 : new LockList().isLocked(identity)) {
    sharing.close();
    throw lockedOtherwise(file.name);
  }
  return sharing;
}

function shareByRanges(file: OpenFile, locks: NativeLocks, request: Request): Sharing | undefined {
  try {
    return new RangeSharing(file, locks, request.access);
  } catch (error) {
    if (NO_RANGE_LOCKS.includes(errorCode(error) ?? "")) return undefined;
    throw error;
  }
}

function shareByFolder({ name }: OpenFile, folder: LockFolder, request: Request): Sharing {
  try {
    return new FolderSharing(name, folder, request.access);
  } catch (error) {
    const isShutOut = [...NOT_WRITABLE, "ENOSPC", "EDQUOT"].includes(errorCode(error) ?? "");
    if (!request.readOnly || !isShutOut) throw error;
    return unguardedSharing(name, folder, request.access);
  }
}
