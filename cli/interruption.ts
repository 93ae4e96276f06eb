// Lets Ctrl-C end a command with ICOBOL's exit code, and with no unfinished file left.
// A wait for standard input could not be cut off, so work that reads it must do without.
import { runInNewContext } from "node:vm";
import { EXIT_CODE } from "../runtime/environment/exit-codes.js";
import { removeOwnLeftovers } from "./leftovers.js";

/** For synchronous work, which returns its exit code. */
export function interruptibly(work: () => number): number {
  try {
    return runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    return giveUp();
  }
}

/** For work that returns to the event loop now and then. */
export function exitOnInterrupt(): void {
  process.once("SIGINT", () => process.exit(giveUp()));
}

/** The work is cut off without its `finally` blocks. */
function giveUp(): number {
  removeOwnLeftovers();
  console.error("\nicts: interrupted");
  return EXIT_CODE.interrupted;
}
