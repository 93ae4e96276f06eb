import { mkdirSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import type { Diagnostic } from "../transpiler/diagnostics/diagnostic.js";
import { formatDiagnostic } from "../transpiler/diagnostics/format.js";
import type { CompilerSettings } from "./compiler-switches.js";

/** One source's diagnostics as text. Errors are the last to be left out. */
export function formatMessages(
  path: string,
  diagnostics: readonly Diagnostic[],
  settings: CompilerSettings,
): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const wanted = settings.showWarnings ? diagnostics : errors;
  const fitting = wanted.length > settings.errorLimit && errors.length > 0 ? errors : wanted;
  const shown = fitting.slice(0, settings.errorLimit).map((it) => formatDiagnostic(it).trimEnd());
  const hidden = wanted.length - shown.length;
  if (hidden > 0) shown.push(`${path}: ${hidden} more not shown; -H raises the limit`);
  return shown.map((message) => `${message}\n`).join("");
}

export function showMessages(path: string, text: string, { errorFolder }: CompilerSettings): void {
  if (errorFolder === undefined) {
    if (text) console.error(text.trimEnd());
    return;
  }
  mkdirSync(errorFolder, { recursive: true });
  const file = join(errorFolder, `${parse(path).name}.er`);
  writeFileSync(file, text);
  if (text) console.error(`${path}: see ${file}`);
}
