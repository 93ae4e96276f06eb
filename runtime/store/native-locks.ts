/** The only module that knows of the fs-native-extensions addon. */
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { errorCode } from "./disk.js";

const PACKAGE = "fs-native-extensions";
const SERVER_PLATFORMS = /^(linux|darwin|win32)-/;

interface Binding {
  tryLock(descriptor: number, offset: number, length: number, exclusive: boolean): void;
  waitForLockSync(descriptor: number, offset: number, length: number, exclusive: boolean): void;
  unlock(descriptor: number, offset: number, length: number): void;
}

const CONFLICTS = ["EAGAIN", "EBUSY", "EACCES"];

/** Locks that belong to an open file and end with it. A length of 0 means the whole file. */
export class NativeLocks {
  constructor(
    readonly path: string,
    private readonly binding: Binding,
  ) {}

  take(descriptor: number, offset: number, length: number, exclusive: boolean): boolean {
    try {
      this.binding.tryLock(descriptor, offset, length, exclusive);
      return true;
    } catch (error) {
      if (CONFLICTS.includes(errorCode(error) ?? "")) return false;
      throw error;
    }
  }

  wait(descriptor: number, offset: number, exclusive: boolean): void {
    for (;;) {
      try {
        return this.binding.waitForLockSync(descriptor, offset, 1, exclusive);
      } catch (error) {
        if (errorCode(error) !== "EINTR") throw error;
      }
    }
  }

  unlock(descriptor: number, offset: number, length = 1): void {
    this.binding.unlock(descriptor, offset, length);
  }

  /** Whether the lock could be taken. The descriptor must hold nothing in the range. */
  isFree(descriptor: number, offset: number, length: number, exclusive: boolean): boolean {
    if (!this.take(descriptor, offset, length, exclusive)) return false;
    this.unlock(descriptor, offset, length);
    return true;
  }
}

function bundledName(platform: string): string {
  return `native/locks-${platform}.node`;
}

function prebuilds(from: string): string {
  return join(dirname(createRequire(from).resolve(PACKAGE)), "prebuilds");
}

/** What to copy beside a bundle, with `to` relative to its folder, so that it finds the addon. */
export function nativeLockFiles(): { from: string; to: string }[] {
  const folder = prebuilds(import.meta.url);
  return readdirSync(folder)
    .filter((platform) => SERVER_PLATFORMS.test(platform))
    .map((platform) => ({
      from: join(folder, platform, `${PACKAGE}.node`),
      to: bundledName(platform),
    }))
    .filter(({ from }) => existsSync(from));
}

function load(): NativeLocks | undefined {
  const platform = `${process.platform}-${process.arch}`;
  const installed = (from: string): string => join(prebuilds(from), platform, `${PACKAGE}.node`);
  const places = [
    () => createRequire(import.meta.url).resolve(`./${bundledName(platform)}`),
    () => installed(import.meta.url),
    // A bundle made on the fly has no packages near it, but the command that made it has.
    () => installed(realpathSync(process.argv[1])),
  ];
  for (const place of places) {
    try {
      const path = place();
      return new NativeLocks(path, createRequire(path)(path) as Binding);
    } catch {
      // Not there, or not for this system's C library. Files can be shared without it.
    }
  }
  return undefined;
}

let loaded: { locks: NativeLocks | undefined } | undefined;

export function nativeLocks(): NativeLocks | undefined {
  return (loaded ??= { locks: load() }).locks;
}
