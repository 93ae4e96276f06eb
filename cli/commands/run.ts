import { resolve } from "node:path";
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
import { findProgram, findSource } from "../source-files.js";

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

  const mainPath = findSource(source);
  prepare(mainPath);
  for (const [path, { callees }] of compiled) {
    for (const name of callees) {
      const callee = findProgram(programKey(name), [path]);
      if (callee && resolve(callee) !== resolve(mainPath)) prepare(callee);
    }
  }
  if ([...compiled.values()].some(({ script }) => !script)) return EXIT.failure;

  function load(name: string): runtime.Program[] {
    const path = findProgram(name, compiled.keys());
    return path ? evaluate(path, prepare(path)) : [];
  }

  const [main, ...programs] = evaluate(mainPath, prepare(mainPath));
  programs.push(...runtime.allBuiltins());
  return runtime.runApplication({ main, programs, load, args });
}

/** A plain object, whose properties the engine reads faster than a module's. */
const RUNTIME = { ...runtime };

function evaluate(path: string, { script }: Compiled): runtime.Program[] {
  if (!script) throw new LoadFailure(`${path} has errors`, EXCEPTION.programNotLoadable);
  const filename = `${resolve(path)}.js`;
  sourceMapsInMemory.set(filename, script.sourceMap);
  const module = { exports: {} as Record<string, runtime.Program> };
  compileFunction(script.code, ["module", "require"], { filename })(module, () => RUNTIME);
  const { default: first, ...others } = module.exports;
  return [first, ...Object.values(others)];
}
