import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { allBuiltins } from "../runtime/builtins/table.js";
import { registerPrograms } from "../runtime/program/call.js";
import { runUnit } from "../runtime/program/run-unit.js";
import { session } from "../runtime/screen/session.js";
import type { ProgramSettings } from "../runtime/settings.js";
import { scratchFolder } from "./cobol.js";
import { inProgram } from "./programs.js";

let folder: string | undefined;

/**
 * Runs a program in this process on the headless terminal, as `inProgram` does. Gives what was
 * recorded of its screens and keys.
 */
export function withKeys(
  keys: string,
  define: () => () => void,
  { env = {}, ...settings }: Partial<ProgramSettings> & { env?: Record<string, string> } = {},
) {
  const path = (name: string) => join((folder ??= scratchFolder()), name);
  const variables = {
    ICTS_KEYS: path("keys"),
    ICTS_RECORD_KEYS: path("recorded"),
    ICTS_RECORD_SCREENS: path("screens"),
    ...env,
  };
  writeFileSync(path("keys"), keys);
  for (const name of ["recorded", "screens"]) writeFileSync(path(name), "");
  Object.assign(process.env, variables);
  registerPrograms(allBuiltins());
  try {
    inProgram(define, settings);
  } finally {
    for (const cleanups of [runUnit.cleanups, runUnit.finalCleanups]) {
      for (const cleanup of cleanups) cleanup();
      cleanups.clear();
    }
    for (const name of Object.keys(variables)) delete process.env[name];
  }
  const read = (name: string) => readFileSync(path(name), "utf8");
  return { screens: read("screens"), keys: read("recorded") };
}

/** The text of a line of the screen, counting from 1. */
export function shownOn(line: number) {
  return session()
    .image.rowText(line - 1)
    .trimEnd();
}

/** The style of a cell, counting from 1. */
export function styleAt(line: number, column: number) {
  return session().image.rowCells(line - 1)[column - 1] >>> 16;
}
