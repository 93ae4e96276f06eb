import { undefinedName } from "./data-problems.js";
import type { Diagnostic } from "./diagnostic.js";
import { missingDescription, missingRecord, missingSelect } from "./file-problems.js";
import { copybookNotFound } from "./source-problems.js";

const NOT_FOUND = copybookNotFound("", undefined).code;
const ABSENCES = [
  undefinedName("", undefined),
  missingDescription(""),
  missingSelect("", undefined),
  missingRecord(""),
].map(({ code }) => code);

/**
 * What a missing copybook declares is reported at its first use alone, with the likely cause. It is
 * not dropped, because it may be a mistake of its own.
 */
export function allowForMissingCopybooks(diagnostics: Diagnostic[]): Diagnostic[] {
  if (!diagnostics.some(({ code }) => code === NOT_FOUND)) return diagnostics;
  const reported = new Set<string>();
  return diagnostics.flatMap((diagnostic) => {
    const { code, message, hint } = diagnostic;
    if (!ABSENCES.includes(code)) return diagnostic;
    if (reported.has(message)) return [];
    reported.add(message);
    const cause = "It may be in a copybook that was not found.";
    return { ...diagnostic, hint: hint ? `${cause} ${hint}` : cause };
  });
}
