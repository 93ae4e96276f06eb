import { dirname } from "node:path";
import type { CompilerSettings } from "../compiler-switches.js";
import { compileCached } from "../run/cache.js";
import type { Compiled } from "../run/compiler.js";

/** What the process of one case is told. */
export interface Plan {
  /** Absolute, as are the copy paths of the settings. */
  readonly source: string;
  readonly settings: CompilerSettings;
  readonly args: readonly string[];
}

export const PLAN_VARIABLE = "ICTS_GOLDEN_PLAN";

/** Copybooks are sought in the current folder first. For a case that is its main program's. */
export function besideSource<Result>({ source }: Plan, action: () => Result): Result {
  const current = process.cwd();
  process.chdir(dirname(source));
  try {
    return action();
  } finally {
    process.chdir(current);
  }
}

/** The same for every case of one program, so that they all share what is cached. */
export function compileFor(plan: Plan, path: string): Compiled {
  return besideSource(plan, () => compileCached(path, plan.settings));
}
