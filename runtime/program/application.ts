import { isHeadless, writeConsole } from "../console/device.js";
import { readLine } from "../console/input.js";
import { flushOutput, writeError } from "../console/streams.js";
import { reportTrouble } from "../environment/audit.js";
import { pollConsoles, setConsoleState } from "../environment/consoles.js";
import { EXIT_CODE, StartFailure } from "../environment/exit-codes.js";
import { invocation } from "../environment/invocation.js";
import { startUp } from "../environment/start-up.js";
import { findProgram, registerPrograms } from "./call.js";
import { Chain, endRunUnit, followChains } from "./chain.js";
import { showItemsByValue } from "./debugging.js";
import { describeFault } from "./fault-report.js";
import { StopRun } from "./flow.js";
import { interrupt, interruption, LogOff } from "./interruption.js";
import { splitSwitches } from "./names.js";
import type { Program } from "./program.js";
import { LoadFailure, runUnit } from "./run-unit.js";
import { setSwitch } from "./switches.js";

export interface Application {
  readonly main: Program;
  /** The other programs that can be called. */
  readonly programs?: readonly Program[];
  /** Asked for the programs of a name that is not among them. */
  readonly load?: (name: string) => readonly Program[];
  /** The command line: ICRUN's switches, program switches such as `/A/B`, then the arguments. */
  readonly args?: readonly string[];
}

/** Anything else that starts with a slash is more likely a path. */
const SWITCHES = /^(\/[A-Z0-9-]+|\/[a-z])+$/;

/** Runs an application to its end, closes what it left open, and returns its exit code. */
export function runApplication(application: Application): number {
  // A fault's place is found in the stack, beneath the runtime's own frames.
  Error.stackTraceLimit = 50;
  showItemsByValue();
  let ending = run(() => start(application));
  while (invocation.logonMode && !(ending instanceof LogOff)) {
    const { exitCode } = ending;
    ending = run(() => returnToLogon(exitCode));
  }
  return endRun(ending.exitCode);
}

function run(first: () => void): StopRun {
  interruption.endRun = (reason) => endRun(guarded(() => interrupt(reason)).exitCode);
  interruption.poll = pollConsoles;
  return guarded(() => followChains(first));
}

/** Closes what the run left open. */
export function endRun(programExitCode: number): number {
  let exitCode = programExitCode;
  interruption.endRun = interruption.poll = undefined;
  const { cleanups, finalCleanups } = runUnit;
  for (const cleanup of [flushOutput, ...finalCleanups, ...cleanups].reverse()) {
    exitCode = guarded(cleanup).exitCode || exitCode;
  }
  cleanups.clear();
  finalCleanups.clear();
  return exitCode;
}

function start({ main, programs = [], load, args = [] }: Application): void {
  registerPrograms([main, ...programs]);
  runUnit.load = load;
  const { name, operands } = startUp(args);
  const named = name === undefined ? undefined : splitSwitches(name);
  const first = named ? firstProgram(named.name) : main;
  for (const name of named?.switches ?? []) setSwitch(name, true);
  const values = [...operands];
  while (values.length > 0 && SWITCHES.test(values[0])) {
    for (const name of values[0].slice(1).split("/")) setSwitch(name, true);
    values.shift();
  }
  first.load().parameters.forEach(({ field }, index) => {
    if (index < values.length) field.set(values[index]);
  });
  if (invocation.logonMode && name === "logon") setConsoleState("inactive");
  first.enter();
}

function firstProgram(name: string): Program {
  try {
    return findProgram(name, "chain");
  } catch (failure) {
    throw failure instanceof LoadFailure ? new StartFailure(failure.message) : failure;
  }
}

/** In Logon mode a stopped program stays in view until the operator presses Enter. */
function returnToLogon(exitCode: number): void {
  interruption.resume?.();
  endRunUnit();
  setConsoleState("stopped");
  const logon = firstProgram("logon");
  const prompt = "The program has stopped. Press Enter to go on.";
  if (interruption.showMessage) interruption.showMessage(prompt, undefined);
  else writeConsole(`${prompt}\n`);
  if (!(interruption.awaitEnter ?? awaitLine)()) throw new LogOff(exitCode);
  throw new Chain(logon, [], [], "inactive");
}

function awaitLine(): boolean {
  return !isHeadless() && typeof readLine(Infinity) !== "string";
}

function guarded(action: () => void): StopRun {
  try {
    action();
    return new StopRun(EXIT_CODE.success);
  } catch (thrown) {
    if (thrown instanceof StopRun) return thrown;
    if (thrown instanceof StartFailure) {
      if (thrown.message) writeError(`icts: ${thrown.message}\n`);
      return new LogOff(thrown.exitCode);
    }
    reportTrouble(describeFault(thrown));
    return new StopRun(EXIT_CODE.fault);
  }
}
