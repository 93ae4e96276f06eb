import type { Numeric } from "../runtime/data/numeric.js";
import { USES_BEFORE_SPECIALISING } from "../runtime/data/specialised/numeric-class.js";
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

/** Uses an item until its format has code of its own. */
export function specialise(item: Numeric<string>) {
  for (let uses = 0; uses < USES_BEFORE_SPECIALISING; uses++) item.settle();
}
