import { compileFunction } from "node:vm";

/**
 * Runs the body of a function that returns the code wanted, with `constants` in scope.
 *
 * V8 learns what types a function meets by its source text, so closures of one text blur each
 * other's knowledge. Text compiled here has its own, and its numbers are plain to see. It is built
 * only from sizes, offsets and scales: no name or literal of a program ever enters it.
 */
export function compile<Result>(body: string, constants: Record<string, unknown>): Result {
  const options = { filename: "icts-specialised.js" };
  const make = compileFunction(`"use strict";${body}`, Object.keys(constants), options);
  return make(...Object.values(constants)) as Result;
}
