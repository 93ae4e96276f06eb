import { runUnit } from "../program/run-unit.js";
import { errorCode } from "../store/disk.js";
import { StoreError, type StoreFailure } from "../store/store.js";
import { type Condition, CONDITION, explained, FileFailure } from "./conditions.js";

const SYSTEM_ERRORS: Readonly<Record<string, keyof typeof CONDITION>> = {
  EACCES: "accessDenied",
  EBUSY: "exclusivelyOpen",
  EDQUOT: "quotaExceeded",
  EEXIST: "alreadyExists",
  EFBIG: "fileTooBig",
  EIO: "deviceError",
  EISDIR: "accessDenied",
  ELOOP: "tooManyLinks",
  EMFILE: "tooManyOpenFiles",
  ENAMETOOLONG: "invalidName",
  ENFILE: "tooManyFilesInSystem",
  ENODEV: "deviceUnavailable",
  ENOENT: "fileNotFound",
  ENOLCK: "outOfLocks",
  ENOMEM: "outOfMemory",
  ENOSPC: "diskFull",
  ENOTDIR: "notAFolder",
  ENXIO: "deviceUnavailable",
  EPERM: "accessDenied",
  EPIPE: "brokenPipe",
  EROFS: "writeFault",
  ESPIPE: "seekFailed",
  ETXTBSY: "accessDenied",
};

const STORE_FAILURES: Readonly<Record<StoreFailure, keyof typeof CONDITION>> = {
  missing: "fileNotFound",
  denied: "accessDenied",
  "read-only": "accessDenied",
  "in-use": "exclusivelyOpen",
  foreign: "invalidFormat",
  "newer-version": "unknownVersion",
  corrupt: "corrupt",
  full: "diskFull",
  io: "deviceError",
};

/** The condition that an exception stands for. Whatever is not an I/O error is thrown on. */
export function conditionOf(error: unknown): Condition {
  if (error instanceof FileFailure) return error.condition;
  if (error instanceof StoreError) {
    if (error.failure === "io" && errorCode(error.cause)) return conditionOf(error.cause);
    return explained(CONDITION[STORE_FAILURES[error.failure]], error.message);
  }
  const code = errorCode(error);
  if (code === undefined || code.startsWith("ERR_")) throw error;
  const condition =
    code in SYSTEM_ERRORS
      ? CONDITION[SYSTEM_ERRORS[code]]
      : explained(CONDITION.systemError, `the system refused (${code})`);
  return fromSystem(condition, Math.abs((error as NodeJS.ErrnoException).errno ?? 0));
}

/** Notes the operating system's number for a failure, which ACCEPT ... WITH ERROR IN gives. */
export function fromSystem(condition: Condition, number: number): Condition {
  runUnit.systemError = { number, exceptionStatus: condition.exceptionStatus };
  return condition;
}
