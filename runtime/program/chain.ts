import { Buffer } from "node:buffer";
import type { Field } from "../data/field.js";
import { textValue } from "../data/text.js";
import { setConsoleState } from "../environment/consoles.js";
import { EXCEPTION } from "../exceptions.js";
import { conclude, findProgram } from "./call.js";
import { StopRun } from "./flow.js";
import { interruption } from "./interruption.js";
import { firstLine, splitSwitches, splitSystemCall } from "./names.js";
import type { Program } from "./program.js";
import { LoadFailure, runUnit } from "./run-unit.js";
import { setSwitch } from "./switches.js";

/** Unwinds a run unit, and says what the next one is. */
export class Chain extends StopRun {
  constructor(
    readonly program: Program,
    readonly switches: readonly string[] = [],
    readonly args: readonly Buffer[] = [],
    readonly state: "active" | "inactive" = "active",
  ) {
    super(0);
  }
}

/**
 * CALL PROGRAM: ends the run unit, and starts another with this program. So it returns only from a
 * system call, or with false when the program cannot be started.
 */
export function callProgram(name: string | Field, ...args: Field[]): boolean {
  const written = firstLine(String(name));
  if (!written.startsWith("#")) return conclude(chainTo(written, args));
  const { code, text } = splitSystemCall(written);
  const handler = runUnit.programs.get(code.toLowerCase())?.handler;
  return conclude(handler ? handler([textValue(text), ...args]) : EXCEPTION.programNotFound);
}

/** Returns only if it fails, with the exception status. */
export function chainTo(written: string, args: readonly Field[], state?: Chain["state"]): number {
  const { name, switches } = splitSwitches(written);
  let program: Program;
  try {
    program = findProgram(name, "chain");
  } catch (failure) {
    if (!(failure instanceof LoadFailure)) throw failure;
    return failure.exceptionStatus ?? EXCEPTION.programNotLoadable;
  }
  const copies = args.map((argument) => {
    const { bytes, offset, length } = argument.share();
    return Buffer.from(bytes.subarray(offset, offset + length));
  });
  throw new Chain(program, switches, copies, state);
}

/** Runs `first`, and then each program that is chained to. The stack is empty between them. */
export function followChains(first: () => void): void {
  for (let run = first; ;) {
    try {
      return run();
    } catch (thrown) {
      if (!(thrown instanceof Chain)) throw thrown;
      run = () => enter(thrown);
    }
  }
}

function enter({ program, switches, args, state }: Chain): void {
  endRunUnit();
  for (const name of switches) setSwitch(name, true);
  program.load().parameters.forEach(({ storage, size }, index) => {
    storage.bytes.fill(" ", storage.base, storage.base + (index < args.length ? size : 0));
    args[index]?.copy(storage.bytes, storage.base, 0, size);
  });
  setConsoleState(state);
  interruption.poll?.("running");
  program.enter();
}

/** Closes the files, and puts every program back in its initial state. The screen stays. */
export function endRunUnit(): void {
  for (const cleanup of [...runUnit.cleanups].reverse()) {
    runUnit.cleanups.delete(cleanup);
    cleanup();
  }
  // The next run unit may describe an external item differently, so its users are defined anew.
  const hasExternals = runUnit.externalItems.size > 0;
  for (const program of runUnit.programs.values()) {
    if (hasExternals) program.unload();
    else program.cancel();
  }
  runUnit.externalItems.clear();
  runUnit.switches.clear();
  runUnit.exceptionStatus = EXCEPTION.none;
}
