import { COLORS } from "../../runtime/console/style.js";
import * as screenProblems from "../diagnostics/screen-problems.js";
import { wrongOperand } from "../diagnostics/statement-problems.js";
import { repeatedClause } from "../diagnostics/syntax-problems.js";
import type { AppearanceSyntax, Clause } from "../syntax/ast/screens.js";
import type { Settings } from "./model/screens.js";
import { checkInteger } from "./operands.js";
import type { Scope } from "./scope.js";

/** What a list of clauses says in all. Only one that has no operand may be repeated. */
export function mergeClauses<Meaning extends AppearanceSyntax>(
  clauses: readonly Clause<Meaning>[],
  { report }: Scope,
): Meaning {
  const merged = {} as Meaning;
  for (const { word, origin, sets } of clauses) {
    const names = Object.keys(sets) as (keyof Meaning)[];
    if (names.some((name) => name in merged && (sets[name] !== true || merged[name] !== true))) {
      report(origin, repeatedClause(word));
    }
    if ((sets.bold && merged.dim) || (sets.dim && merged.bold)) {
      report(origin, screenProblems.conflictingClauses("high intensity", "low intensity"));
    }
    Object.assign(merged, sets);
  }
  return merged;
}

export function checkAppearance(syntax: AppearanceSyntax, scope: Scope): Settings {
  const { erase, bell, bold, dim, blink, reverse, underline } = syntax;
  return {
    erase: erase === "unsaid" ? "screen" : erase,
    ...{ bell, bold, dim, blink, reverse, underline },
    foreground: checkColor(syntax.foreground, scope),
    background: checkColor(syntax.background, scope),
  };
}

function checkColor(color: AppearanceSyntax["foreground"], scope: Scope): Settings[string] {
  if (typeof color !== "object") return color;
  const value = checkInteger(color, scope);
  if (value.kind !== "number") return value;
  const name = COLORS[Number(value.text)];
  if (!name) scope.report(color.origin, wrongOperand(value.text, "a colour from 0 to 7"));
  return name;
}
