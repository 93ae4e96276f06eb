/** What the system can tell of this run of the machine and of its processes. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { errorCode } from "./disk.js";

/** A file of Linux's /proc, or nothing elsewhere. */
export function readProc(name: string): string | undefined {
  try {
    return readFileSync(`/proc/${name}`, "latin1");
  } catch {
    return undefined;
  }
}

/** In milliseconds since 1970. */
export function bootTime(): number {
  // Every program has this file in its bundle, and few need that module.
  const { uptime } = createRequire(process.execPath)("node:os") as typeof import("node:os");
  return Date.now() - uptime() * 1000;
}

const BOOT_TIME_GRAIN = 16_000;

/** Differs after a restart. If it also differs without one, a file is only judged more gently. */
export function bootStamp(): number {
  const id = readProc("sys/kernel/random/boot_id");
  return (id ? parseInt(id.slice(0, 8), 16) : Math.round(bootTime() / BOOT_TIME_GRAIN)) | 0;
}

const STATE_FIELD = 0;
const START_FIELD = 19;

/**
 * Nothing if the process is dead. Otherwise a word that differs for the next process to get its
 * number, or "" if the system does not tell.
 */
export function processStamp(pid: number): string | undefined {
  const status = readProc(`${pid}/stat`);
  if (status) {
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return "ZX".includes(fields[STATE_FIELD])
      ? undefined
      : `${bootStamp() >>> 0}x${fields[START_FIELD]}`;
  }
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) === "ESRCH") return undefined;
  }
  return "";
}
