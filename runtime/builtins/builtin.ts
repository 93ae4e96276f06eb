import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { Program } from "../program/program.js";

/** Thrown by a builtin to fail the CALL with an exception status. */
export class CallFailure {
  constructor(readonly exceptionStatus: number) {}
}

/** How many arguments a builtin takes: one of these counts, or any number. */
export type ArgumentCounts = readonly number[] | "any";

/**
 * Makes an entry of the program registry that runs TypeScript. The handler runs as a part of the
 * calling program, and returns an exception status, or nothing for success.
 */
export function builtin(
  name: string,
  counts: ArgumentCounts,
  handler: (...args: Field[]) => number | void,
): Program {
  const program = new Program(name, { dialect: "ic" }, () => ({ paragraphs: [] }));
  program.handler = (args) => {
    if (counts !== "any" && !counts.includes(args.length)) return EXCEPTION.parameterMismatch;
    try {
      return handler(...args) ?? EXCEPTION.none;
    } catch (thrown) {
      if (thrown instanceof CallFailure) return thrown.exceptionStatus;
      throw thrown;
    }
  };
  return program;
}
