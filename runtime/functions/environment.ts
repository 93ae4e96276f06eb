import { Buffer } from "node:buffer";
import { type Decimal, integerOf, type Operand } from "../decimal/decimal.js";
import { EXCEPTION_MESSAGES } from "../exception-messages.js";
import { runUnit } from "../program/run-unit.js";
import { type TextArgument, whole } from "./arguments.js";
import { untilLowValue } from "./encodings.js";
import { trim } from "./text.js";

const INVALID_TASK_NUMBER = 219;

/** The variable's value, or "" when it is not set. */
export function environmentVariable(name: TextArgument): string {
  const key = Buffer.from(trim(untilLowValue(name)), "latin1").toString();
  const value = Object.hasOwn(process.env, key) ? process.env[key] : undefined;
  return Buffer.from(value ?? "").toString("latin1");
}

/** The message for an exception status, by default the current one; "" if it has none. */
export function messageText(status: Operand = runUnit.exceptionStatus): string {
  return EXCEPTION_MESSAGES[integerOf(status)] ?? "";
}

/** IC-PID-EXISTS: 0 if the process exists, or else an exception status. */
export function processStatus(processId: Operand): Decimal {
  const id = integerOf(processId);
  try {
    // Signal 0 only asks. An id below 1 would name a group of processes.
    return whole(id > 0 && process.kill(id, 0) ? 0 : INVALID_TASK_NUMBER);
  } catch (error) {
    const belongsToAnotherUser = (error as NodeJS.ErrnoException).code === "EPERM";
    return whole(belongsToAnotherUser ? 0 : INVALID_TASK_NUMBER);
  }
}

/** The revision of ICOBOL whose behaviour the runtime has. */
export function runtimeVersion(): string {
  return "5.25";
}

/** There is no licence to have a number. */
export function serialNumber(): string {
  return "00000000";
}
