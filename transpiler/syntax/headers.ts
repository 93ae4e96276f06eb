import { missingHeader } from "../diagnostics/syntax-problems.js";
import type { ParseContext } from "./parse-context.js";
import { hasRule } from "./unit-parser.js";

// A division is recognized by what it holds too, so that a missing header is one mistake.

const ENVIRONMENT_SECTIONS = ["CONFIGURATION", "INPUT-OUTPUT"];
export const DATA_SECTIONS = ["FILE", "WORKING-STORAGE", "LINKAGE", "SCREEN"];

export function atEnvironmentSection({ cursor }: ParseContext): boolean {
  return ENVIRONMENT_SECTIONS.some((name) => cursor.sees(name, "SECTION"));
}

export function atDataSection({ cursor }: ParseContext): boolean {
  return DATA_SECTIONS.some((name) => cursor.sees(name, "SECTION"));
}

/** Whether a statement starts here, perhaps after a section's and a paragraph's name. */
export function atHeadlessProcedure({ cursor, lacksProcedureHeader }: ParseContext): boolean {
  if (!lacksProcedureHeader) return false;
  const isName = (ahead: number, next: string): boolean =>
    cursor.peek(ahead)?.type === "word" && cursor.peek(ahead + 1)?.text === next;
  const afterSection = isName(0, "SECTION") ? 3 : 0;
  const verb = cursor.peek(afterSection + (isName(afterSection, ".") ? 2 : 0));
  return verb?.type === "keyword" && hasRule(`${verb.text}_statement`);
}

/** Passes over a division's header, or reports its absence if the division starts all the same. */
export function entersDivision(
  context: ParseContext,
  name: string,
  atContents: (context: ParseContext) => boolean,
): boolean {
  const { cursor, report } = context;
  if (cursor.skips(name, "DIVISION")) return true;
  const token = cursor.peek();
  if (!token || !atContents(context)) return false;
  report(token.origin, missingHeader(`${name} DIVISION`));
  return true;
}
