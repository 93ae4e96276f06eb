// The COBOL behind the cases. Each program is compiled once, however many cases run it.
import { delimiter, resolve } from "node:path";
import { Command } from "commander";
import { programKey } from "../../runtime/program/call.js";
import type { Unit } from "../application.js";
import { compilerSettings, withCompilerSwitches } from "../compiler-switches.js";
import { CommandFailure } from "../failure.js";
import { findProgram, findSource } from "../source-files.js";
import type { Case, Step } from "./case-file.js";
import { besideSource, compileFor, type Plan } from "./compilation.js";

/** The case's ICCODEPATH, whose folders are relative to the case as its program is. */
export function codePathOf({ environment, folder }: Case): string | undefined {
  const folders = environment.ICCODEPATH?.split(delimiter).filter(Boolean);
  return folders?.map((it) => resolve(folder, it)).join(delimiter);
}

/** The compiler sees the case's variables, never those of whoever runs the cases. */
function asCase<Result>(testCase: Case, action: () => Result): Result {
  const assign = (variables: NodeJS.ProcessEnv): void => {
    for (const [name, value] of Object.entries(variables)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  };
  const { ICOBOL, ICCODEPATH } = process.env;
  assign({ ICOBOL: testCase.environment.ICOBOL, ICCODEPATH: codePathOf(testCase) });
  try {
    return action();
  } finally {
    assign({ ICOBOL, ICCODEPATH });
  }
}

export function planOf(testCase: Case, step: Step): Plan {
  const command = withCompilerSwitches(new Command())
    .helpOption(false)
    .configureOutput({ outputError: () => undefined })
    .exitOverride(({ message }) => {
      throw new CommandFailure(`in "switches": ${message.replace("error: ", "")}`);
    })
    .parse(step.switches, { from: "user" });
  const { options, copyPaths, errorLimit } = asCase(testCase, () => compilerSettings(command));
  return {
    source: findSource(resolve(testCase.folder, step.program)),
    settings: {
      options,
      copyPaths: copyPaths.map((path) => resolve(testCase.folder, path)),
      showWarnings: false,
      errorLimit,
    },
    args: step.arguments,
  };
}

export class CobolSources {
  private readonly errors = new Map<string, string>();
  private readonly applications = new Map<string, readonly Unit[]>();

  /** Compiles a program and those that it calls by a literal, and fails if any has an error. */
  prepare(testCase: Case, plan: Plan): void {
    const key = keyOf(testCase, plan);
    const errors = this.errors.get(key) ?? asCase(testCase, () => compileAll(plan));
    this.errors.set(key, errors);
    if (errors) throw new CommandFailure(`the program does not compile:\n${errors.trimEnd()}`);
  }

  /** The checked programs. Few runs need them, so the transpiler is loaded only now. */
  async application(testCase: Case, plan: Plan): Promise<readonly Unit[]> {
    const { readApplication } = await import("../application.js");
    const key = keyOf(testCase, plan);
    const read = (): Unit[] => readApplication([plan.source], plan.settings);
    const units = this.applications.get(key) ?? asCase(testCase, () => besideSource(plan, read));
    this.applications.set(key, units);
    return units;
  }
}

function keyOf(testCase: Case, { source, settings }: Plan): string {
  return JSON.stringify([source, settings, codePathOf(testCase)]);
}

function compileAll(plan: Plan): string {
  const paths = new Set([plan.source]);
  let errors = "";
  for (const path of paths) {
    const { script, messages, callees } = compileFor(plan, path);
    if (!script) errors += messages;
    for (const name of callees) paths.add(findProgram(programKey(name), [path]) ?? path);
  }
  return errors;
}
