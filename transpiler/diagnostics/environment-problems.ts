import { error, type Problem, warning } from "./diagnostic.js";

// Codes 7000-7499: chaining, system calls and printing.

export const unknownSystemCall = (name: string): Problem =>
  warning(7001, `${name} is not a system call`, "It will fail with exception status 203.");
export const systemCallByCall = (name: string): Problem =>
  warning(7002, `CALL cannot make the system call ${name}`, "Write CALL PROGRAM.");
export const badQueueNumber = (most: number): Problem =>
  error(7003, `a queue's number must be from 0 to ${most}`);
