import { type CommandResult, runExecutable, runShell } from "../environment/commands.js";
import { textOf } from "./arguments.js";
import { builtin } from "./builtin.js";

export const CLI = /* @__PURE__ */ builtin("CLI", [0, 1, 2], (command?, answer?) => {
  const result = runShell(command && textOf(command));
  if (result.started) answer?.set(result.status === 0 ? "" : "*Error*");
  return outcomeOf(result);
});

/** What `CALL "|name"` runs. The name comes as the first argument. */
export const OPERATING_SYSTEM = /* @__PURE__ */ builtin("|", "any", (name, ...args) =>
  outcomeOf(runExecutable(textOf(name).trim(), args.map(textOf))),
);

/** A command that ran has succeeded as a CALL, whatever its exit code. */
function outcomeOf({ started, status }: CommandResult): number {
  return started ? -status : status;
}
