import { program } from "../runtime/program/program.js";
import type { ProgramSettings } from "../runtime/settings.js";

/** Declares data with `define`, then runs the function that it returns as the only paragraph. */
export function inProgram(
  define: () => (() => void) | void,
  settings: Partial<ProgramSettings> = {},
) {
  program("test", { dialect: "85", ...settings }, () => {
    const body = define();
    return { paragraphs: body ? [() => void body()] : [] };
  }).enter();
}
