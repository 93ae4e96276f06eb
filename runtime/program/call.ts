import type { Field } from "../data/field.js";
import { passingText, textValue } from "../data/text.js";
import { EXCEPTION } from "../exceptions.js";
import type { Parameter, Program } from "./program.js";
import { activeProgram, LoadFailure, runUnit } from "./run-unit.js";

/** CALL. False when the program cannot be called; the exception status then says why. */
export function call(name: string | Field, ...args: Field[]): boolean {
  const caller = activeProgram();
  const written = typeof name === "string" ? name : name.text();
  const callee = written === caller.lastCalledName ? caller.lastCalled : prepare(caller, written);
  if (!callee) return false;
  if (callee.handler) {
    const status = callee.handler(args);
    runUnit.exceptionStatus = status;
    return status === EXCEPTION.none;
  }
  if (callee.running) return fail(EXCEPTION.programActive);
  if (!bind(callee.load().parameters, args)) return fail(EXCEPTION.parameterMismatch);
  callee.enter();
  runUnit.exceptionStatus = EXCEPTION.none;
  return true;
}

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
    const callee = findProgram(name, true);
    if (callee) callee.load();
    else fail(EXCEPTION.programNotFound);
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
  return copy;
}

export function cancel(name: string | Field): void {
  findProgram(String(name), false)?.cancel();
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

/** The name under which a program is known: its file's, in lower case, with no `.cx`. */
export function programKey(name: string): string {
  return name.trim().toLowerCase().replace(/\.cx$/, "");
}

function findProgram(name: string, mayLoad: boolean): Program | undefined {
  const key = programKey(name);
  const found = findContained(key) ?? runUnit.programs.get(key);
  if (found || !mayLoad || !runUnit.load) return found;
  registerPrograms(runUnit.load(key));
  return runUnit.programs.get(key);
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
