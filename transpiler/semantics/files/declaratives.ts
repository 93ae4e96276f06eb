import * as problems from "../../diagnostics/file-problems.js";
import type { DataFile, Declarative } from "../model/files.js";
import type { Procedures } from "../procedures.js";
import type { Scope } from "../scope.js";
import { resolveFile } from "./operands.js";

/** The USE sentences. Check them before the statements, which ask whether a file has one. */
export function checkDeclaratives(
  procedures: Procedures,
  files: readonly DataFile[],
  scope: Scope,
): Declarative[] {
  const seen = new Set<DataFile | string>();
  return [...procedures.sections].flatMap(([{ use }, section]) => {
    if (!use) return [];
    const subject =
      typeof use.subject === "string"
        ? use.subject
        : use.subject.flatMap((name) => resolveFile(name, scope) ?? []);
    for (const each of [subject].flat()) {
      const name = typeof each === "string" ? each.toUpperCase() : each.name;
      if (seen.has(each)) scope.report(use.origin, problems.repeatedUse(name));
      seen.add(each);
    }
    for (const file of typeof subject === "string" ? files : subject) file.hasDeclarative = true;
    return { ...use, subject, range: procedures.rangeOf(section) };
  });
}
