import { runInNewContext } from "node:vm";
import { EXIT_CODE } from "../../runtime/environment/exit-codes.js";
import { PendingFile } from "./files/pending-file.js";

/** Lets Ctrl-C end synchronous work with ICOBOL's exit code, and with no unfinished file left. */
export function interruptibly(work: () => number): number {
  try {
    return runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    // The work was cut off without its `finally` blocks.
    PendingFile.discardAll();
    console.error("\nicts: interrupted");
    return EXIT_CODE.interrupted;
  }
}
