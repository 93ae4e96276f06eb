import { Buffer } from "node:buffer";
import { existsSync, openSync, renameSync, statSync, writeSync } from "node:fs";
import { extname, join } from "node:path";
import { writeError } from "../console/streams.js";
import { now, timestamp } from "../program/clock.js";
import { usageFailure } from "./command-line.js";
import { StartFailure } from "./exit-codes.js";
import { userName } from "./invocation.js";

const DEFAULT_NAME = "icrun.lg";
/** A path, the flags that shape the file, and the vendor's tracing flags, which add nothing here. */
const REQUEST = /^(.*?)(?::([dptu]?[ab]?))?(?::[A-Z][A-Z\d,]*)?$/;

const SUFFIXES: Readonly<Record<string, (() => string) | undefined>> = {
  d: () => timestamp(now()).slice(0, 8),
  p: () => String(process.pid),
  t: () => timestamp(now()),
  u: userName,
};

let log: number | undefined;

/** `-a` and `-A`. */
export function openAudit(request: string): void {
  log = openAuditFile(request, DEFAULT_NAME);
}

/** Gives the descriptor. The file utilities have the same switches, and each its own name. */
export function openAuditFile(request: string, defaultName: string): number {
  const [, given = "", flags = ""] = REQUEST.exec(request) ?? [];
  if (given.startsWith(":")) throw usageFailure(`${given} are not audit flags`);
  try {
    const isFolder = statSync(given || ".", { throwIfNoEntry: false })?.isDirectory();
    const file = isFolder ? join(given, defaultName) : given;
    const extension = extname(file);
    const suffix = SUFFIXES[flags[0]]?.();
    const stem = file.slice(0, file.length - extension.length) + (suffix ? `_${suffix}` : "");
    const path = stem + extension;
    if (flags.endsWith("b") && existsSync(path)) renameSync(path, `${stem}.lgb`);
    return openSync(path, flags.endsWith("a") ? "a" : "w");
  } catch (error) {
    throw new StartFailure(`the audit log cannot be opened: ${(error as Error).message}`);
  }
}

/** Adds one byte per character to the audit log, if there is one. */
export function writeAudit(text: string): void {
  const bytes = Buffer.from(text, "latin1");
  try {
    for (let done = 0; log !== undefined && done < bytes.length;) {
      done += writeSync(log, bytes, done);
    }
  } catch (error) {
    // A full log must not stop a program half way through its updates.
    log = undefined;
    writeError(`icts: the audit log ends here: ${(error as Error).message}\n`);
  }
}

/** Tells the operator, and the audit log. */
export function reportTrouble(message: string): void {
  writeAudit(Buffer.from(`Error: ${message}\n`).toString("latin1"));
  writeError(`${message}\n`);
}
