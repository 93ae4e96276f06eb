import type { Field } from "../data/field.js";
import { Numeric } from "../data/numeric.js";
import { passingText, textValue } from "../data/text.js";
import { linkedName } from "../environment/links.js";
import { EXCEPTION } from "../exceptions.js";
import { asPath, hasIllegalCharacter, programKey, simplePart, splitSwitches } from "./names.js";
import type { Parameter, Program } from "./program.js";
import { activeProgram, LoadFailure, runUnit } from "./run-unit.js";

/** CALL. False when the program cannot be called; the exception status then says why. */
export function call(name: string | Field, ...args: Field[]): boolean {
  const caller = activeProgram();
  const written = typeof name === "string" ? name : name.text();
  const callee = written === caller.lastCalledName ? caller.lastCalled : prepare(caller, written);
  if (!callee) return false;
  if (callee.handler) {
    if (callee.name === COMMAND) args.unshift(textValue(written.trimStart().slice(1)));
    return conclude(callee.handler(args));
  }
  if (callee.running) return fail(EXCEPTION.programActive);
  if (!bind(callee.load().parameters, args)) return fail(EXCEPTION.parameterMismatch);
  callee.enter();
  runUnit.exceptionStatus = EXCEPTION.none;
  return true;
}

/** Makes a builtin's result the outcome of its CALL. */
export function conclude(result: number): boolean {
  runUnit.exceptionStatus = Math.abs(result);
  return result <= EXCEPTION.none;
}

/** Starts the name of one of the operating system's executables. */
const COMMAND = "|";
const MOST_REMEMBERED_NAMES = 1000;

/** Finds and loads a program. What a name has once meant to a caller, it always means. */
function prepare(caller: Program, name: string): Program | undefined {
  let callee = caller.callees.get(name);
  if (!callee) {
    callee = findAndLoad(name);
    if (!callee) return undefined;
    if (caller.callees.size < MOST_REMEMBERED_NAMES) caller.callees.set(name, callee);
  }
  caller.lastCalledName = name;
  return (caller.lastCalled = callee);
}

function findAndLoad(name: string): Program | undefined {
  try {
    const callee = findProgram(
      name.trimStart()[0] === COMMAND ? COMMAND : splitSwitches(name).name,
      "call",
    );
    callee.load();
    return callee;
  } catch (failure) {
    if (!(failure instanceof LoadFailure)) throw failure;
    fail(failure.exceptionStatus);
    return undefined;
  }
}

function fail(status: number = EXCEPTION.programNotLoadable): false {
  runUnit.exceptionStatus = status;
  return false;
}

/** ICOBOL demands the same number of arguments as parameters, each of the same size. */
function bind(parameters: readonly Parameter[], args: readonly Field[]): boolean {
  if (parameters.length !== args.length) return false;
  for (let index = 0; index < args.length; index++) {
    const { storage, size } = parameters[index];
    if (storage.lender === args[index]) continue;
    const argument = args[index].share();
    if (argument.length !== size) return false;
    storage.borrow(argument.storage, argument.start, args[index]);
  }
  return true;
}

/** BY CONTENT: a copy that the called program may change freely. */
export function byContent(argument: Field | string): Field {
  if (typeof argument === "string") return textValue(argument);
  const original = argument.share();
  const copy = passingText(original.length);
  copy.copy(original);
  // A builtin reads a number by its picture and usage.
  return argument instanceof Numeric ? argument.over(copy) : copy;
}

export function cancel(name: string | Field): void {
  const key = simplePart(pathOf(splitSwitches(String(name)).name));
  (findContained(key) ?? runUnit.programs.get(key))?.cancel();
}

/** Whether another program called this one; if not, EXIT PROGRAM does nothing. */
export function isCalled(): boolean {
  return activeProgram().caller !== undefined;
}

export function registerPrograms(programs: readonly Program[]): void {
  for (const program of programs) {
    const key = programKey(program.name);
    // A builtin comes before a COBOL program of the same name.
    if (program.handler || !runUnit.programs.has(key)) runUnit.programs.set(key, program);
  }
}

export { programKey };

function pathOf(name: string): string {
  return programKey(asPath(linkedName(name) ?? name));
}

const LONGEST_NAME = 30;

/** Throws a LoadFailure if there is no such program, or it cannot be loaded. */
export function findProgram(name: string, purpose: "call" | "chain"): Program {
  const { programs, load } = runUnit;
  const path = pathOf(name);
  const key = simplePart(path);
  const known = (purpose === "call" ? findContained(key) : undefined) ?? programs.get(key);
  const suits = known && !(known.handler && (purpose === "chain" || key.startsWith("#")));
  // Where programs are all linked in, their folders no longer tell them apart.
  if (suits && (key === path || !load || (purpose === "call" && known.hasRun))) return known;
  if (key === "" || key.length > LONGEST_NAME || hasIllegalCharacter(path)) {
    throw new LoadFailure(`"${name}" is not a valid name for a program`, EXCEPTION.invalidName);
  }
  const loaded = programs.has(path) || !load ? [] : load(path);
  registerPrograms(loaded);
  const wanted = loaded.find((program) => programKey(program.name) === key);
  if (wanted && key !== path) programs.set(path, wanted);
  const found = programs.get(path);
  if (found && !found.handler) return found;
  throw new LoadFailure(`the program ${name} was not found`, EXCEPTION.programNotFound);
}

/** A program sees those that it contains, and the COMMON ones of the programs around it. */
function findContained(key: string): Program | undefined {
  const caller = activeProgram();
  for (let scope: Program | undefined = caller; scope; scope = scope.container) {
    for (const contained of scope.load().contains) {
      const visible = scope === caller || contained.settings.common;
      if (visible && programKey(contained.name) === key) return contained;
    }
  }
  return undefined;
}
