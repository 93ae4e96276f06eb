import { readApplication, reportUnits } from "../application.js";
import type { CompilerSettings } from "../compiler-switches.js";

export function check(paths: readonly string[], settings: CompilerSettings): void {
  reportUnits(readApplication(paths, settings), { ...settings, showWarnings: true });
}
