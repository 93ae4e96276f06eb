import { join, resolve } from "node:path";
import { compileFunction } from "node:vm";
import { EXCEPTION } from "../../runtime/exceptions.js";
import * as runtime from "../../runtime/index.js";
import { programKey } from "../../runtime/program/call.js";
import { sourceMapsInMemory } from "../../runtime/program/fault-report.js";
import { LoadFailure } from "../../runtime/program/run-unit.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { EXIT } from "../failure.js";
import { showMessages } from "../messages.js";
import { compileCached } from "../run/cache.js";
import type { Compiled } from "../run/compiler.js";
import { findMain, findProgram } from "../source-files.js";

/**
 * Programs that are called by a literal are compiled first, so that their errors show before
 * anything runs. Any other is compiled when a CALL asks for it.
 */
export function run(
  source: string,
  args: readonly string[],
  settings: CompilerSettings,
  compile = (path: string): Compiled => compileCached(path, settings),
): number {
  const compiled = new Map<string, Compiled>();

  function prepare(path: string): Compiled {
    const known = compiled.get(path);
    if (known) return known;
    const result = compile(path);
    compiled.set(path, result);
    showMessages(path, result.messages, settings);
    return result;
  }

  const { path: mainPath, switches } = findMain(source);
  prepare(mainPath);
  for (const [path, { callees }] of compiled) {
    for (const name of callees) {
      const callee = findProgram(programKey(name), [path]);
      if (callee && resolve(callee) !== resolve(mainPath)) prepare(callee);
    }
  }
  if ([...compiled.values()].some(({ script }) => !script)) return EXIT.failure;

  const startFolder = process.cwd();
  const evaluated = new Map<string, runtime.Program[]>();

  function programsOf(path: string): runtime.Program[] {
    const programs = evaluated.get(resolve(path)) ?? evaluate(path, prepare(path));
    evaluated.set(resolve(path), programs);
    return programs;
  }

  /** The sources' paths are from where the command started, wherever the program has moved since. */
  function load(name: string): runtime.Program[] {
    const folder = process.cwd();
    const here = findProgram(name, [join(folder, "any")]);
    const fromHere = here && resolve(here);
    process.chdir(startFolder);
    try {
      const path = findProgram(name, compiled.keys()) ?? fromHere;
      return path ? programsOf(path) : [];
    } finally {
      process.chdir(folder);
    }
  }

  const [main, ...programs] = programsOf(mainPath);
  programs.push(...runtime.allBuiltins());
  for (const name of switches.split("/").slice(1)) runtime.setSwitch(name, true);
  return runtime.runApplication({ main, programs, load, args });
}

/** V8 takes a prototype's properties for constants. A module's it would look up at each use. */
const RUNTIME: unknown = Object.create({ ...runtime });

function evaluate(path: string, { script }: Compiled): runtime.Program[] {
  if (!script) throw new LoadFailure(`${path} has errors`, EXCEPTION.programNotLoadable);
  const filename = `${resolve(path)}.js`;
  sourceMapsInMemory.set(filename, script.sourceMap);
  const module = { exports: {} as Record<string, runtime.Program> };
  compileFunction(script.code, ["module", "require"], { filename })(module, () => RUNTIME);
  const { default: first, ...others } = module.exports;
  return [first, ...Object.values(others)];
}
