import * as problems from "../../diagnostics/screen-problems.js";
import { wrongOperand } from "../../diagnostics/statement-problems.js";
import type { Expression } from "../../syntax/ast/expressions.js";
import type { ScreenItem, Settings } from "../model/screens.js";
import type { ConsoleStatement } from "../model/statements.js";
import { integer, type Value } from "../model/values.js";
import { checkCharacters, checkInteger, checkNumber } from "../operands.js";
import type { Scope } from "../scope.js";
import { checkAppearance, mergeClauses } from "../screen-clauses.js";
import { isAmong, type PhraseName, refusePhrases, type Subject } from "./console-parts.js";

const SCREEN_PHRASES: readonly PhraseName[] = ["line", "column", "timeOut"];
const PLAIN_PHRASES: readonly PhraseName[] = ["device", "noAdvancing"];

export function isScreen({ operand }: Subject, { symbols }: Scope): boolean {
  if (operand.kind !== "identifier") return false;
  const candidates = symbols.candidates(operand.name);
  return candidates.length > 0 && candidates.every(({ kind }) => kind === "screen");
}

/** ACCEPT or DISPLAY of a screen. */
export function checkScreenTransfer(
  verb: ConsoleStatement["verb"],
  subject: Subject,
  scope: Scope,
): ConsoleStatement[] {
  const { operand } = subject;
  if (operand.kind !== "identifier") return [];
  const screen = scope.symbols.resolve(operand.name, ["screen"], "a screen");
  if (!screen) return [];
  if (operand.subscripts.length > 0 || operand.slice) {
    scope.report(operand.origin, wrongOperand(screen.name, "written without parentheses"));
  }
  if (verb === "accept" && !screen.takesInput) {
    scope.report(operand.origin, problems.nothingToAccept(screen.name));
  }
  // A screen never advances, so that phrase does no harm.
  const allowed: PhraseName[] = [...SCREEN_PHRASES, "noAdvancing"];
  const format = `the ${verb.toUpperCase()} of a screen`;
  refusePhrases(subject, (phrase) => !isAmong(phrase, allowed), format, scope);
  screen.named = true;
  return [transfer(verb, screen, checkPhrases(subject, scope))];
}

/** One operand of a positioned ACCEPT or DISPLAY. Any but the first goes on from the cursor. */
export function checkPositioned(
  verb: ConsoleStatement["verb"],
  subject: Subject,
  value: Value,
  isFirst: boolean,
  scope: Scope,
): ConsoleStatement {
  const format = `a positioned ${verb.toUpperCase()}`;
  refusePhrases(subject, (phrase) => isAmong(phrase, PLAIN_PHRASES), format, scope);
  const settings = checkPhrases(subject, scope);
  if (settings.timeOut && settings.beforeTime) {
    scope.report(subject.operand.origin, problems.conflictingClauses("TIME-OUT", "BEFORE TIME"));
  }
  const startsLine = isFirst || subject.phrases.some(({ sets }) => sets.unit);
  const column = settings.column ?? (startsLine ? undefined : integer(0));
  return { ...transfer(verb, value, { ...settings, column }), positioned: true };
}

export function transfer(
  verb: ConsoleStatement["verb"],
  subject: ScreenItem | Value,
  settings: Settings,
): ConsoleStatement {
  return { kind: "console", verb, subject, settings };
}

export function checkPhrases({ operand, phrases }: Subject, scope: Scope): Settings {
  const syntax = mergeClauses(phrases, scope);
  const { convert, prompt, update, echo, tab, secure, converting, control, timeOut } = syntax;
  const count = (written: Expression | "follows" | undefined): Value | undefined =>
    typeof written === "object" ? checkInteger(written, scope) : undefined;
  count(syntax.unit);
  if (typeof prompt === "string" && prompt.length !== 1) {
    scope.report(operand.origin, wrongOperand("the PROMPT literal", "one character"));
  }
  return {
    line: count(syntax.line),
    column: count(syntax.column),
    size: count(syntax.size),
    ...checkAppearance(syntax, scope),
    ...{ convert, prompt, update, echo, tab, secure, converting },
    cursor: count(syntax.cursor),
    control: control && checkCharacters(control, scope),
    timeOut: timeOut && checkNumber(timeOut, scope),
    beforeTime: count(syntax.beforeTime),
  };
}
