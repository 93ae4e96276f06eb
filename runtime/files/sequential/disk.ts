import type { Buffer } from "node:buffer";
import {
  closeSync,
  constants,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readSync,
  statSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { errorCode } from "../../store/disk.js";
import { CONDITION, FileFailure } from "../conditions.js";
import type { OpenMode, Replacement } from "../dialect-rules.js";
import type { OpenRequest } from "../file.js";
import { type DiskTarget, locate, whyMissing } from "../names.js";
import type { Channel } from "./channel.js";
import { type Claim, claimFile } from "./claim.js";

const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_WRONLY } = constants;

const LEAST_ACCESS: Readonly<Record<OpenMode, number>> = {
  input: O_RDONLY,
  output: O_WRONLY,
  extend: O_WRONLY,
  "i-o": O_RDWR,
};

class DiskChannel implements Channel {
  readonly seekable = true;
  readonly interactive = false;

  constructor(
    private readonly descriptor: number,
    private readonly claim: Claim | undefined,
    /** Where the next record goes, if the open option `i=` has chosen that. */
    private place: number | undefined,
    private readonly appends: boolean,
  ) {}

  read(target: Buffer, offset: number, length: number, position: number): number {
    return readSync(this.descriptor, target, offset, length, position);
  }

  write(source: Buffer, offset: number, length: number, position?: number): number {
    const count = writeSync(this.descriptor, source, offset, length, position ?? this.place);
    if (position === undefined && this.place !== undefined) this.place += count;
    return count;
  }

  takeBack(count: number): boolean {
    const size = this.size() - count;
    if (size < 0 || (this.place !== undefined && this.place !== size + count)) return false;
    ftruncateSync(this.descriptor, size);
    if (this.place !== undefined || !this.appends) this.place = size;
    return true;
  }

  size(): number {
    return fstatSync(this.descriptor).size;
  }

  sync(): void {
    fdatasyncSync(this.descriptor);
  }

  close(): void {
    this.claim?.release();
    closeSync(this.descriptor);
  }
}

/** Opens a regular file. Writing starts at `position`, if there is one. */
export function openDiskFile(
  target: DiskTarget,
  { mode, exclusive, create }: OpenRequest,
  existingOutput: Replacement,
  position?: number,
): Channel {
  const path = locate(target);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found && !found.isFile()) throw new FileFailure(CONDITION.accessDenied);
  let flags = (create ? O_CREAT : 0) | (mode === "extend" && position === undefined ? O_APPEND : 0);
  if (mode === "output" && existingOutput === "refuse") flags |= O_EXCL;
  // A shared lock needs the right to read, and an exclusive one the right to write.
  const access = mode === "input" && !exclusive ? O_RDONLY : O_RDWR;
  const descriptor = openWithAccess(path, flags, access, LEAST_ACCESS[mode]);
  let claim: Claim | undefined;
  try {
    claim = claimFile(path, descriptor, exclusive);
    // Emptied only now, since the file may have been someone else's exclusively.
    if (mode === "output") ftruncateSync(descriptor, 0);
    return new DiskChannel(descriptor, claim, position, mode === "extend");
  } catch (error) {
    claim?.release();
    closeSync(descriptor);
    throw error;
  }
}

function openWithAccess(path: string, flags: number, wanted: number, least: number): number {
  try {
    return openSync(path, flags | wanted);
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw new FileFailure(whyMissing(path));
    if (wanted === least) throw error;
    return openWithAccess(path, flags, least, least);
  }
}

/** Removes a symbolic link itself, not the file that it leads to. */
export function removeDiskFile(path: string): void {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found) return;
  if (found.isSymbolicLink()) return unlinkSync(path);
  if (!found.isFile()) throw new FileFailure(CONDITION.accessDenied);
  const descriptor = openWithAccess(path, 0, O_RDWR, O_RDONLY);
  let claim: Claim | undefined;
  try {
    claim = claimFile(path, descriptor, true, CONDITION.deletingOpenFile);
    unlinkSync(path);
  } finally {
    claim?.release();
    closeSync(descriptor);
  }
}
