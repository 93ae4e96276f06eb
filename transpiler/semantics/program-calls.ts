import { absenceOf } from "../../runtime/builtins/availability.js";
import { builtinExport } from "../../runtime/builtins/table.js";
import { asPath, firstLine, splitSwitches, splitSystemCall } from "../../runtime/program/names.js";
import { absentBuiltin } from "../diagnostics/builtin-problems.js";
import { systemCallByCall, unknownSystemCall } from "../diagnostics/environment-problems.js";
import type { Origin } from "../source/origin.js";
import type { StatementScope } from "./scope.js";

/** Records the programs that a CALL or CALL PROGRAM leads to. `written` is its literal, if any. */
export function noteCall(
  written: string | undefined,
  chains: boolean,
  origin: Origin,
  scope: StatementScope,
): void {
  const note = (name: string | undefined, isChain: boolean): void =>
    void scope.calls.push({ name, origin, ...(isChain && { chains: true }) });
  if (written === undefined) return note(undefined, chains);
  const line = firstLine(written);
  if (line.startsWith("|") && !chains) return note(line, false);
  if (!line.startsWith("#")) {
    const name = programOf(line);
    note(name, chains);
    const absence = chains ? undefined : absenceOf(name.toUpperCase());
    if (absence) scope.report(origin, absentBuiltin(name.toUpperCase(), absence));
    if (!chains && name.toUpperCase() === "IC_LOGON") note("logon", true);
    if (!chains && name.toUpperCase() === "IC_DETACH_PROGRAM") note(undefined, true);
    return;
  }
  const { code, text } = splitSystemCall(line);
  if (!chains) return scope.report(origin, systemCallByCall(code));
  if (!builtinExport(code)) return scope.report(origin, unknownSystemCall(code));
  note(code, false);
  const next = programAfter(code, text);
  if (next) note(programOf(next), true);
}

function programOf(text: string): string {
  return asPath(splitSwitches(text).name);
}

/** The program that a system call starts. */
function programAfter(code: string, text: string): string | undefined {
  if (code === "#D") return text;
  if (code === "#O") return text.split(" ")[0];
  const endsInLogon = ["#A", "#L", "#P"].includes(code) || (code === "#M" && text === "");
  return endsInLogon ? "logon" : undefined;
}
