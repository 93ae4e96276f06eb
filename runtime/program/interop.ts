import { SPACE } from "../data/ascii.js";
import { linkage } from "../data/declarations.js";
import type { Field } from "../data/field.js";
import { Group } from "../data/group.js";
import { initialize } from "../data/initialize.js";
import type { Layout } from "../data/layouts.js";
import { Numeric } from "../data/numeric.js";
import { fillStorage, passingStorage } from "../data/storage.js";
import { Fault } from "../fault.js";
import { endRun } from "./application.js";
import { call, registerPrograms } from "./call.js";
import { followChains } from "./chain.js";
import { showItemsByValue } from "./debugging.js";
import { describeFault } from "./fault-report.js";
import { StopRun } from "./flow.js";
import { program, type Program, type ProgramOptions } from "./program.js";
import { runUnit } from "./run-unit.js";

type ItemsOf<Layouts> = {
  readonly [Index in keyof Layouts]: Layouts[Index] extends Layout<infer Item extends Field>
    ? Item
    : never;
};

/** A program written in TypeScript, for COBOL to CALL. It gets the caller's items by reference. */
export function subprogram<const Layouts extends readonly Layout<Field>[]>(
  name: string,
  options: ProgramOptions,
  parameters: Layouts,
  body: (...items: ItemsOf<Layouts>) => void,
): Program<ItemsOf<Layouts>> {
  return program(name, options, () => {
    const using = parameters.map((layout) => linkage(layout)) as unknown as ItemsOf<Layouts>;
    return { using, paragraphs: [() => void body(...using)] };
  });
}

/**
 * CALLs a program from TypeScript. `fill` sets its parameters, which start as spaces and zeros.
 * They are returned as the program left them, and last until it is called again.
 */
export function invoke<Using extends readonly Field[]>(
  callee: Program<Using>,
  fill?: NoInfer<(...parameters: Using) => void>,
): Using {
  if (runUnit.active) return invokeWithin(callee, fill);
  prepareProcess();
  runUnit.active = program("", callee.settings, () => ({ paragraphs: [] }));
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 50;
  try {
    return invokeWithin(callee, fill);
  } catch (thrown) {
    runUnit.active = undefined;
    finishRun(thrown);
    return parametersOf(callee);
  } finally {
    runUnit.active = undefined;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** What follows a STOP RUN or a CALL PROGRAM in an invoked program. */
function finishRun(ending: unknown): void {
  try {
    followChains(() => {
      throw ending;
    });
  } catch (thrown) {
    if (!(thrown instanceof StopRun)) throw new Error(describeFault(thrown), { cause: thrown });
  }
  endRun(0);
}

function parametersOf<Using extends readonly Field[]>(callee: Program<Using>): Using {
  return callee.load().parameters.map(({ field }) => field) as readonly Field[] as Using;
}

function invokeWithin<Using extends readonly Field[]>(
  callee: Program<Using>,
  fill: ((...parameters: Using) => void) | undefined,
): Using {
  if (callee.running) throw new Fault(`${callee.name} is already running`);
  registerPrograms([callee]);
  for (const { field, storage, size } of callee.load().parameters) {
    storage.borrow(passingStorage(size), 0);
    fillStorage(storage, 0, size, SPACE);
    if (field instanceof Group && !field.$shape.variable) initialize(field);
    else if (field instanceof Numeric) field.set(0);
  }
  const parameters = parametersOf(callee);
  fill?.(...parameters);
  if (!call(callee.name, ...parameters)) {
    throw new Fault(`${callee.name} could not be called`, runUnit.exceptionStatus);
  }
  return parameters;
}

let isPrepared = false;

function prepareProcess(): void {
  if (isPrepared) return;
  isPrepared = true;
  showItemsByValue();
  process.once("exit", () => void endRun(0));
}
