import { closeSync, openSync, readSync, rmSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { entryArea, EntryCursor, entrySize, KEY_AT } from "./entries.js";
import { RecordCopier } from "./records.js";

const WRITE_SIZE = 256 * 1024;
const OWNER_ONLY = 0o600;

/** A work file could not be made, written or read. */
export class WorkFileError extends Error {
  readonly code?: string;

  constructor(directory: string, cause: unknown) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
    super(`the sort cannot use a work file in ${resolve(directory)}: ${reason}`, { cause });
    this.code = code;
  }
}

/**
 * One sorted run on disk. The file loses its name as soon as it is open, so the system takes the
 * space back however the process ends.
 */
export class WorkFile {
  private size = 0;
  private open = true;
  /** Set where an open file cannot be removed. */
  private leftover?: string;
  private readonly descriptor: number;

  /** ICTMPDIR; without it the current directory, or the system's if that one is read-only. */
  static create(directory = process.env.ICTMPDIR): WorkFile {
    if (directory) return new WorkFile(directory);
    try {
      return new WorkFile(".");
    } catch {
      return new WorkFile(tmpdir());
    }
  }

  private constructor(private readonly directory: string) {
    const path = join(
      directory,
      `icsort-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
    );
    this.descriptor = this.attempt(() => openSync(path, "wx+", OWNER_ONLY));
    try {
      unlinkSync(path);
    } catch {
      this.leftover = resolve(path);
    }
  }

  write(entries: EntryCursor): void {
    const { bytes } = entryArea(WRITE_SIZE);
    const copier = new RecordCopier();
    let used = 0;
    while (entries.next()) {
      const size = entrySize(entries.view, entries.entry);
      if (used + size > bytes.length) {
        this.append(bytes, 0, used);
        used = 0;
      }
      if (size > bytes.length) {
        this.append(entries.bytes, entries.entry, size);
      } else {
        copier.copy(entries.bytes, entries.entry, bytes, used, size);
        used += size;
      }
    }
    this.append(bytes, 0, used);
  }

  private append(bytes: Uint8Array, start: number, length: number): void {
    for (let done = 0; done < length;) {
      done += this.attempt(() => writeSync(this.descriptor, bytes, start + done, length - done));
    }
    this.size += length;
  }

  /** Reads the run back through a buffer of this size. */
  entries(bufferSize: number): EntryCursor {
    let position = 0;
    return new RunCursor(bufferSize, (bytes, at) =>
      this.attempt(() => {
        if (position === this.size) return 0;
        const count = readSync(this.descriptor, bytes, at, bytes.length - at, position);
        if (count === 0) throw new Error("it is shorter than what was written");
        position += count;
        return count;
      }),
    );
  }

  close(): void {
    if (!this.open) return;
    this.open = false;
    closeSync(this.descriptor);
    if (this.leftover) rmSync(this.leftover, { force: true });
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      throw new WorkFileError(this.directory, cause);
    }
  }
}

class RunCursor extends EntryCursor {
  private following = 0;
  private filled = 0;

  constructor(
    bufferSize: number,
    private readonly read: (bytes: Uint8Array, at: number) => number,
  ) {
    super(entryArea(bufferSize));
  }

  next(): boolean {
    if (this.following + KEY_AT > this.filled && !this.fill(KEY_AT)) return false;
    const size = entrySize(this.view, this.following);
    if (this.following + size > this.filled) this.fill(size);
    this.following += size;
    return this.moveTo(this.following - size);
  }

  private fill(needed: number): boolean {
    const { bytes } = this;
    if (needed > bytes.length) this.use(entryArea(needed));
    this.filled = bytes.copy(this.bytes, 0, this.following, this.filled);
    this.following = 0;
    while (this.filled < needed) {
      const count = this.read(this.bytes, this.filled);
      if (count === 0) return false;
      this.filled += count;
    }
    return true;
  }
}
