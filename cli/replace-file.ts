import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { followLinks } from "../runtime/store/connection.js";
import { tendFolder } from "./leftovers.js";

const PERMISSIONS = 0o7777;
const OWNER_ONLY = 0o600;
const EVERYONE = 0o666;
const SUFFIX = ".partial";
/** Leaves room in a file name for what is added to it. */
const LONGEST_STEM = 40;

/**
 * A file that takes its name only once it is complete, so a failure or a kill leaves the old one.
 * Write to `path`, close it, and `commit`; call `discard` in a `finally`.
 *
 * The new file keeps the old one's owner and permissions, and a link keeps pointing at it.
 * A device or a pipe cannot be replaced, and is written directly.
 */
export class Replacement {
  /** Where to write. */
  readonly path: string;
  private readonly target: string;
  private readonly old?: Stats;
  private pending: boolean;

  /** Throws now if the file could not be replaced later. Nothing is created yet. */
  constructor(target: string) {
    this.old = statSync(target, { throwIfNoEntry: false });
    this.pending = this.old?.isFile() ?? true;
    this.path = this.target = this.pending ? resolve(followLinks(target)) : target;
    if (this.old?.isDirectory()) throw new Error("it is a directory");
    if (this.old) accessSync(target, constants.W_OK);
    if (!this.pending) return;
    const directory = dirname(this.target);
    const prefix = `.${basename(this.target).slice(0, LONGEST_STEM)}.${hostname()}.`;
    accessSync(directory, constants.W_OK);
    tendFolder(directory, (name) => makerOf(name, prefix));
    const unique = Math.random().toString(36).slice(2, 8);
    this.path = join(directory, `${prefix}${process.pid}-${unique}${SUFFIX}`);
  }

  /** Creates the file at `path`, no more readable than the old one, and returns its descriptor. */
  open(): number {
    return openSync(this.path, this.pending ? "wx" : "w", this.old ? OWNER_ONLY : EVERYONE);
  }

  commit(): void {
    const { path, old } = this;
    if (!this.pending) return;
    flush(path, "r+");
    if (old) {
      ifPossible(() => chownSync(path, -1, old.gid));
      ifPossible(() => chownSync(path, old.uid, -1));
      chmodSync(path, old.mode & PERMISSIONS);
    }
    renameSync(path, this.target);
    this.pending = false;
    ifPossible(() => flush(dirname(this.target), "r"));
  }

  /** Does nothing after `commit`. */
  discard(): void {
    if (this.pending) rmSync(this.path, { force: true });
    this.pending = false;
  }
}

/** The prefix has the machine's name, since another's process numbers mean nothing here. */
function makerOf(name: string, prefix: string): number | undefined {
  if (!name.startsWith(prefix) || !name.endsWith(SUFFIX)) return undefined;
  const digits = /^(\d+)-\w+$/.exec(name.slice(prefix.length, -SUFFIX.length))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function flush(path: string, mode: string): void {
  const descriptor = openSync(path, mode);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function ifPossible(action: () => void): void {
  try {
    action();
  } catch {
    // Some users and file systems may not do it, and the file is sound without.
  }
}
