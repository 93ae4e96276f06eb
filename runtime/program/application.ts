import { flushOutput, writeError } from "../console/streams.js";
import { Fault } from "../fault.js";
import { programKey, registerPrograms } from "./call.js";
import { showItemsByValue } from "./debugging.js";
import { describeFault } from "./fault-report.js";
import { StopRun } from "./flow.js";
import { interrupt, interruption } from "./interruption.js";
import type { Program } from "./program.js";
import { runUnit } from "./run-unit.js";
import { setSwitch } from "./switches.js";

export interface Application {
  readonly main: Program;
  /** The other programs that can be called. */
  readonly programs?: readonly Program[];
  /** Asked for the programs of a name that is not among them. */
  readonly load?: (name: string) => readonly Program[];
  /** The command line: program switches such as `/A/B`, then the main program's arguments. */
  readonly args?: readonly string[];
}

const FAULT_EXIT_CODE = 1;
const SWITCHES = /^(\/[A-Z0-9-]+)+$/;

/** Runs an application to its end, closes what it left open, and returns its exit code. */
export function runApplication(application: Application): number {
  // A fault's place is found in the stack, beneath the runtime's own frames.
  Error.stackTraceLimit = 50;
  showItemsByValue();
  interruption.endRun = (reason) => endRun(guarded(() => interrupt(reason)));
  return endRun(guarded(() => start(application)));
}

/** Closes what the run left open. */
export function endRun(programExitCode: number): number {
  let exitCode = programExitCode;
  interruption.endRun = undefined;
  for (const cleanup of [flushOutput, ...runUnit.cleanups].reverse()) {
    exitCode = guarded(cleanup) || exitCode;
  }
  runUnit.cleanups.clear();
  return exitCode;
}

function start({ main, programs = [], load, args = [] }: Application): void {
  registerPrograms([main, ...programs]);
  runUnit.load = load;
  const chosen = process.env.ICTS_MAIN;
  const first = chosen ? runUnit.programs.get(programKey(chosen)) : main;
  if (!first) throw new Fault(`ICTS_MAIN names ${chosen}, which is not in this application`);
  // It is meant for this run, not for those that it starts.
  delete process.env.ICTS_MAIN;
  const values = [...args];
  while (values.length > 0 && SWITCHES.test(values[0])) {
    for (const name of values[0].slice(1).split("/")) setSwitch(name, true);
    values.shift();
  }
  first.load().parameters.forEach(({ field }, index) => {
    if (index < values.length) field.set(values[index]);
  });
  first.enter();
}

function guarded(action: () => void): number {
  try {
    action();
    return 0;
  } catch (thrown) {
    if (thrown instanceof StopRun) return thrown.exitCode;
    writeError(`${describeFault(thrown)}\n`);
    return FAULT_EXIT_CODE;
  }
}
