import { programKey } from "../program/call.js";
import type { Program } from "../program/program.js";
import * as catalogue from "./catalogue.js";

/** For an application that CALLs by identifier, and so may need any builtin. */
export function allBuiltins(): Program[] {
  return Object.values(catalogue);
}

/** The name that the runtime exports a builtin under, if `name` is one in any letter case. */
export function builtinExport(name: string): string | undefined {
  const key = name.startsWith("|") ? "|" : programKey(name);
  return Object.entries(catalogue).find(([, builtin]) => programKey(builtin.name) === key)?.[0];
}
