import { misplacedPhrase, screenAmongItems } from "../../diagnostics/screen-problems.js";
import * as problems from "../../diagnostics/statement-problems.js";
import type { Expression } from "../../syntax/ast/expressions.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import { dialectOf } from "../../../runtime/settings.js";
import type { ConsoleStatement, Handlers, StatementModel } from "../model/statements.js";
import type { Value } from "../model/values.js";
import { checkReference, checkValue, isUnknown, unknownValue } from "../operands.js";
import type { Scope, StatementScope } from "../scope.js";
import { mergeClauses } from "../screen-clauses.js";
import { hasOnly, type Subject, subjectsOf } from "./console-parts.js";
import { checkHandlers } from "./handlers.js";
import { moveTo } from "./move.js";
import {
  checkPhrases,
  checkPositioned,
  checkScreenTransfer,
  isScreen,
  transfer,
} from "./screen-io.js";

export function checkDisplay(syntax: SyntaxOf<"display">, scope: Scope): StatementModel[] {
  const subjects = subjectsOf(syntax.parts, scope);
  const screens = subjects.filter((subject) => isScreen(subject, scope));
  if (screens.length === subjects.length) {
    return screens.flatMap((screen) => checkScreenTransfer("display", screen, scope));
  }
  if (screens.length > 0) return refuseMixture(subjects, screens[0], scope);
  if (!subjects.every((subject) => hasOnly(subject, ["device", "noAdvancing"]))) {
    return subjects.map((subject, index) => {
      const converts = subject.phrases.some(({ sets }) => sets.convert || sets.control);
      const value = checkDisplayed(subject.operand, converts, scope);
      return checkPositioned("display", subject, value, index === 0, scope);
    });
  }
  const args = subjects.map(({ operand }) => checkDisplayed(operand, false, scope));
  const { device, noAdvancing } = mergeClauses(
    subjects.flatMap(({ phrases }) => phrases),
    scope,
  );
  const upon = device && scope.symbols.resolve(device, ["device"], "a device");
  const callee = upon?.device === "@AUDIT" ? "displayAudit" : "display";
  return [{ kind: "runtime", callee: noAdvancing ? `${callee}NoAdvancing` : callee, args }];
}

function checkDisplayed(operand: Expression, converts: boolean, scope: Scope): Value {
  const value = checkValue(operand, scope);
  if (converts) return value;
  const isRaw =
    value.kind === "item" && value.item.usage !== "display" && value.item.category !== "group";
  if (isRaw && !dialectOf(scope.settings).displaysBinaryAsDigits) {
    scope.report(operand.origin, problems.rawDisplay(value.item.name));
  }
  if (value.kind !== "number") return value;
  const point = scope.settings.decimalComma ? "," : ".";
  return { kind: "string", value: value.text.replace(".", point) };
}

/** An undefined name among screens is more likely a misspelt screen, so that is reported first. */
function refuseMixture(subjects: readonly Subject[], screen: Subject, scope: Scope): [] {
  const others = subjects.filter((subject) => !isScreen(subject, scope));
  const values = others.map(({ operand }) => checkValue(operand, scope));
  if (screen.operand.kind === "identifier" && !values.some(isUnknown)) {
    scope.report(screen.operand.origin, screenAmongItems(screen.operand.name.text));
  }
  return [];
}

export function checkAccept(syntax: SyntaxOf<"accept">, scope: StatementScope): StatementModel[] {
  const statements = checkEntries(syntax, scope);
  const handlers = checkEscapeHandlers(syntax, scope);
  // Only the key that ends the last item counts.
  return statements.map((it, index) => (index < statements.length - 1 ? it : { ...it, handlers }));
}

function checkEntries(syntax: SyntaxOf<"accept">, scope: Scope): ConsoleStatement[] {
  const subjects = subjectsOf(syntax.parts, scope);
  const [first, second] = subjects;
  const screen = subjects.find((subject) => isScreen(subject, scope));
  if (screen) {
    return second
      ? refuseMixture(subjects, screen, scope)
      : checkScreenTransfer("accept", screen, scope);
  }
  if (second || !hasOnly(first, ["device", "timeOut"])) {
    return subjects.map((subject, index) =>
      checkPositioned("accept", subject, checkTarget(subject.operand, scope), index === 0, scope),
    );
  }
  for (const { sets } of first.phrases) {
    if (sets.device) scope.symbols.resolve(sets.device, ["device"], "a device");
  }
  return [transfer("accept", checkTarget(first.operand, scope), checkPhrases(first, scope))];
}

function checkTarget(operand: Expression, scope: Scope): Value {
  if (operand.kind === "identifier") return checkReference(operand, scope);
  scope.report(operand.origin, problems.wrongOperand("a literal", "a data item"));
  return unknownValue(operand.origin);
}

/** An item after ON ESCAPE receives the key's code before the phrase's statements run. */
function checkEscapeHandlers(
  syntax: SyntaxOf<"accept">,
  scope: StatementScope,
): Handlers | undefined {
  const handlers = checkHandlers(syntax, scope);
  const target = syntax.phrases.find(({ negated }) => !negated)?.operand;
  const stray = syntax.phrases.find(({ negated }) => negated)?.operand;
  if (stray) scope.report(stray.origin, misplacedPhrase(stray.name.text, "NOT ON ESCAPE"));
  if (!target) return handlers;
  const move = moveTo(checkReference(target, scope), systemValue("escapeKey"), scope);
  const placed = { ...move, origin: target.origin, comments: [] };
  return { ...handlers, onFailure: [placed, ...(handlers?.onFailure ?? [])] };
}

export function checkAcceptFrom(
  syntax: SyntaxOf<"acceptFrom">,
  scope: StatementScope,
): StatementModel[] {
  const { target, value, errorIn } = syntax;
  if (value === "exceptionStatus") scope.paragraph.acceptsExceptionStatus = true;
  const moves = [moveTo(checkReference(target, scope), systemValue(value), scope)];
  if (errorIn)
    moves.push(moveTo(checkReference(errorIn, scope), systemValue("systemError"), scope));
  return moves;
}

function systemValue(name: SyntaxOf<"acceptFrom">["value"]): Value {
  return { kind: "runtime", callee: `system.${name}`, args: [], category: "alphanumeric" };
}
