import { fdatasyncSync, fstatSync, ftruncateSync, readSync, writeSync } from "node:fs";
import { StoreError, type StoreFailure } from "./store.js";

/** All that the engine asks of a file, so that tests can stand a faulty one in its place. */
export interface Disk {
  readonly name: string;
  /** Returns fewer bytes than asked only at the end of the file. */
  read(bytes: Uint8Array, at: number, length: number, position: number): number;
  write(bytes: Uint8Array, at: number, length: number, position: number): void;
  sync(): void;
  truncate(size: number): void;
  size(): number;
}

const FAILURES: Readonly<Record<string, readonly [StoreFailure, string]>> = {
  ENOENT: ["missing", "no such file or folder"],
  ENOTDIR: ["missing", "no such file or folder"],
  EACCES: ["denied", "permission denied"],
  EPERM: ["denied", "permission denied"],
  EROFS: ["denied", "the file system is read-only"],
  EISDIR: ["foreign", "it is a folder"],
  ENOSPC: ["full", "the disk is full"],
  EDQUOT: ["full", "the disk quota is used up"],
  EFBIG: ["full", "the file may grow no larger"],
};

/** Node has no name for a spent quota, so it is known by its number. */
const QUOTA_ERRNO = process.platform === "linux" ? -122 : -69;

export function errorCode(error: unknown): string | undefined {
  const { code, errno } = (error ?? {}) as NodeJS.ErrnoException;
  return errno === QUOTA_ERRNO ? "EDQUOT" : code;
}

/** Turns a system call's error into ours, and leaves any other as it is. */
export function storeError(name: string, error: unknown): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  const [failure, reason] = FAILURES[code] ?? ["io", (error as Error).message];
  return new StoreError(failure, `${name}: ${reason}`, { cause: error });
}

export function damage(disk: Disk, what: string): StoreError {
  return new StoreError("corrupt", `${disk.name} is damaged: ${what}`);
}

export function isDamage(error: unknown): error is StoreError {
  return error instanceof StoreError && error.failure === "corrupt";
}

export class FileDisk implements Disk {
  constructor(
    readonly name: string,
    private readonly descriptor: number,
  ) {}

  read(bytes: Uint8Array, at: number, length: number, position: number): number {
    try {
      let done = 0;
      while (done < length) {
        const count = readSync(this.descriptor, bytes, at + done, length - done, position + done);
        if (count === 0) break;
        done += count;
      }
      return done;
    } catch (error) {
      throw storeError(this.name, error);
    }
  }

  write(bytes: Uint8Array, at: number, length: number, position: number): void {
    try {
      for (let done = 0; done < length;) {
        done += writeSync(this.descriptor, bytes, at + done, length - done, position + done);
      }
    } catch (error) {
      throw storeError(this.name, error);
    }
  }

  sync(): void {
    this.attempt(() => fdatasyncSync(this.descriptor));
  }

  truncate(size: number): void {
    this.attempt(() => ftruncateSync(this.descriptor, size));
  }

  size(): number {
    return this.attempt(() => fstatSync(this.descriptor).size);
  }

  private attempt<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      throw storeError(this.name, error);
    }
  }
}
