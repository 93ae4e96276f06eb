// What the builtins that work on files and folders share.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Field } from "../data/field.js";
import { CONDITION, FileFailure } from "../files/conditions.js";
import { type DiskTarget, resolveName, type Target, trimName } from "../files/names.js";
import { conditionOf } from "../files/system-errors.js";
import type { Program } from "../program/program.js";
import { type ArgumentCounts, builtin, CallFailure } from "./builtin.js";
import { pathText } from "./file-entries.js";
import { BUILTIN_STATUS } from "./statuses.js";

/** A builtin whose I/O errors become the exception statuses that they have in an OPEN. */
export function fileBuiltin(
  name: string,
  counts: ArgumentCounts,
  handler: (...args: Field[]) => number | void,
): Program {
  return builtin(name, counts, (...args) => {
    try {
      return handler(...args);
    } catch (thrown) {
      if (thrown instanceof CallFailure) throw thrown;
      return conditionOf(thrown).exceptionStatus;
    }
  });
}

/** A device or a command is no file, so no name given to a builtin reaches a shell. */
export function onDisk(target: Target): DiskTarget {
  if (target.kind === "disk") return target;
  throw new FileFailure(CONDITION.invalidName);
}

const CASE_OPTION = /, *c *= *[lnu]$/i;

/** Only OPEN takes other options. Dropping what follows a comma would name some other file. */
export function filePath(name: string, { links = true } = {}): string {
  if (trimName(name).replace(CASE_OPTION, "").includes(","))
    throw new FileFailure(CONDITION.invalidName);
  return onDisk(resolveName(name, { links })).path;
}

/**
 * A folder's name follows the rules for file names, unless it is there only as written: programs
 * hand back what IC_CURRENT_DIR gave them. Of a folder to be made, the parent must be there.
 */
export function folderPath(name: string, isNew = false): string {
  const written = trimName(name);
  if (written === "") throw new FileFailure(CONDITION.invalidName);
  const isThere = (path: string): boolean => existsSync(isNew ? dirname(path) : path);
  const asWritten = isThere(written) ? written : undefined;
  // The rules want a simple name at the end, and take some simple names for devices.
  const itself = CASE_OPTION.test(written) ? written.replace(CASE_OPTION, "/.$&") : `${written}/.`;
  try {
    const path = filePath(itself, { links: false }).replace(/\/+\.$/, "") || "/";
    return isThere(path) ? path : (asWritten ?? path);
  } catch (failure) {
    if (asWritten && !isNew) return asWritten;
    throw failure;
  }
}

/** A path that is cut short would name something else, so it is stored whole or not at all. */
export function setPath(target: Field, path: string): void {
  const text = pathText(path);
  if (text.length > target.length) throw new CallFailure(BUILTIN_STATUS.doesNotFit);
  target.raw().copyString(text);
}
