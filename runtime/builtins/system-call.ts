import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { chainTo } from "../program/chain.js";
import type { Program } from "../program/program.js";
import { activeSettings } from "../program/run-unit.js";
import { dialectOf } from "../settings.js";
import { textOf } from "./arguments.js";
import type { ArgumentCounts } from "./builtin.js";
import { fileBuiltin } from "./paths.js";

/** VXCOBOL has these system calls, and takes those of the second list for #L. It has no others. */
const VX_CALLS = ["#D", "#H", "#L", "#S", "#W"];
const VX_LOGON_CALLS = ["#A", "#M", "#P", "#T"];

/** The handler gets the text that follows the call's letter, and then the USING items. */
export function systemCall(
  name: string,
  counts: ArgumentCounts,
  handler: (text: string, ...args: Field[]) => number | void,
): Program {
  const program = fileBuiltin(name, "any", (text, ...args) => {
    if (dialectOf(activeSettings()).vocabulary === "vx" && !VX_CALLS.includes(name)) {
      const logsOn = VX_LOGON_CALLS.includes(name);
      return logsOn ? chainTo("logon", [], "inactive") : EXCEPTION.programNotFound;
    }
    if (counts !== "any" && !counts.includes(args.length)) return EXCEPTION.parameterMismatch;
    return handler(textOf(text).trim(), ...args);
  });
  const run = program.handler;
  program.handler = (args) => {
    const status = run?.(args) ?? EXCEPTION.none;
    // To a console without the privilege, the call does not exist.
    return status === EXCEPTION.notPermitted ? EXCEPTION.programNotFound : status;
  };
  return program;
}
