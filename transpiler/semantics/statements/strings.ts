import { needsDelimitedBy, unequalReplacement } from "../../diagnostics/function-problems.js";
import { wrongOperand } from "../../diagnostics/statement-problems.js";
import type { Expression, Identifier } from "../../syntax/ast/expressions.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import type { InspectBoundsSyntax, InspectPhraseSyntax } from "../../syntax/ast/strings.js";
import { singleOccurrence } from "../constants.js";
import { variableTable } from "../model/data.js";
import type { StatementModel } from "../model/statements.js";
import type { InspectBounds, InspectPhrase } from "../model/strings.js";
import {
  categoryOf,
  hasCharacters,
  isConstant,
  type Reference,
  type Value,
} from "../model/values.js";
import {
  checkCharacters,
  checkReferenceOf,
  describe,
  hasDecimals,
  isUnknown,
} from "../operands.js";
import type { Scope, StatementScope } from "../scope.js";
import { checkHandlers } from "./handlers.js";

/** These statements work on characters, which only USAGE DISPLAY has. */
function checkText(syntax: Expression, scope: Scope): Value {
  const value = checkCharacters(syntax, scope);
  if (!hasCharacters(value) && !isUnknown(value)) {
    const expected = value.kind === "item" ? "of USAGE DISPLAY" : "alphanumeric";
    scope.report(syntax.origin, wrongOperand(describe(value), expected));
  }
  return value;
}

/** A symbolic character is a single one here, though elsewhere it repeats. */
function checkPattern(syntax: Expression, scope: Scope): Value {
  const value = checkText(syntax, scope);
  return value.kind === "repeated" ? singleOccurrence(value) : value;
}

function checkChanged(syntax: Expression, scope: Scope): Value {
  const value = checkText(syntax, scope);
  if (value.kind !== "item")
    scope.report(syntax.origin, wrongOperand(describe(value), "a data item"));
  return value;
}

function checkCounter(syntax: Identifier, scope: Scope): Reference {
  const counter = checkReferenceOf(syntax, ["numeric"], "an integer item", scope);
  if (hasDecimals(counter))
    scope.report(syntax.origin, wrongOperand(describe(counter), "an integer item"));
  return counter;
}

function checkBounds({ before, after }: InspectBoundsSyntax, scope: Scope): InspectBounds {
  return {
    before: before && checkPattern(before, scope),
    after: after && checkPattern(after, scope),
  };
}

function checkPhrase(syntax: InspectPhraseSyntax, scope: Scope): InspectPhrase {
  const sought = syntax.sought && checkPattern(syntax.sought, scope);
  return { match: syntax.match, sought, ...checkBounds(syntax, scope) };
}

/** How many characters INSPECT sees in an operand, if that is fixed. */
function fixedSize(value: Value): number | undefined {
  if (value.kind === "string") return value.value.length;
  if (value.kind !== "item" || isUnknown(value)) return undefined;
  const { item, slice } = value;
  if (slice) return slice.length?.kind === "number" ? Number(slice.length.text) : undefined;
  return variableTable(item) ? undefined : (item.picture?.size ?? item.size);
}

/** Without `replaced`, it takes the place of any one character. */
function checkReplacement(syntax: Expression, replaced: Value | undefined, scope: Scope): Value {
  const value = checkText(syntax, scope);
  const wanted = !replaced || replaced.kind === "figurative" ? 1 : fixedSize(replaced);
  const given = fixedSize(value);
  if (wanted !== undefined && given !== undefined && wanted !== given) {
    scope.report(syntax.origin, unequalReplacement(wanted, given));
  }
  return value;
}

export function checkInspect(syntax: SyntaxOf<"inspect">, scope: Scope): StatementModel[] {
  const written = (syntax.replacing.length > 0 ? checkChanged : checkText)(syntax.subject, scope);
  const subject = isConstant(written) ? singleOccurrence(written) : written;
  const counters = new Map<Identifier, Reference>();
  const tallying = syntax.tallying.map((phrase) => {
    const count =
      counters.get(phrase.count) ?? checkReferenceOf(phrase.count, ["numeric"], "numeric", scope);
    counters.set(phrase.count, count);
    return { ...checkPhrase(phrase, scope), count };
  });
  const replacing = syntax.replacing.map((phraseSyntax) => {
    const phrase = checkPhrase(phraseSyntax, scope);
    return { ...phrase, by: checkReplacement(phraseSyntax.by, phrase.sought, scope) };
  });
  return [{ kind: "inspect", subject, tallying, replacing }];
}

export function checkConvert(syntax: SyntaxOf<"convert">, scope: Scope): StatementModel[] {
  const subject = checkChanged(syntax.subject, scope);
  const from = checkPattern(syntax.from, scope);
  const to = checkReplacement(syntax.to, from, scope);
  return [{ kind: "convert", subject, from, to, ...checkBounds(syntax, scope) }];
}

export function checkString(syntax: SyntaxOf<"string">, scope: StatementScope): StatementModel[] {
  const delimiters = new Map<Expression | undefined, Value | undefined>();
  const parts = syntax.parts.map(({ source, delimiter }) => {
    if (delimiter && !delimiters.has(delimiter))
      delimiters.set(delimiter, checkPattern(delimiter, scope));
    return { source: checkPattern(source, scope), delimiter: delimiters.get(delimiter) };
  });
  const target = checkChanged(syntax.target, scope);
  const isJustified = target.kind === "item" && target.item.justified && !target.slice;
  if (isJustified || categoryOf(target).endsWith("Edited")) {
    scope.report(
      syntax.target.origin,
      wrongOperand(describe(target), "neither edited nor justified"),
    );
  }
  const pointer = syntax.pointer && checkCounter(syntax.pointer, scope);
  return [{ kind: "string", parts, target, pointer, handlers: checkHandlers(syntax, scope) }];
}

export function checkUnstring(
  syntax: SyntaxOf<"unstring">,
  scope: StatementScope,
): StatementModel[] {
  const written = checkText(syntax.source, scope);
  const source = isConstant(written) ? singleOccurrence(written) : written;
  const delimiters = syntax.delimiters.map(({ value, all }) => ({
    value: checkPattern(value, scope),
    all,
  }));
  const receivers = syntax.receivers.map(({ target, delimiter, count }) => {
    const extra = delimiter ?? count;
    if (extra && delimiters.length === 0) scope.report(extra.origin, needsDelimitedBy());
    return {
      target: checkChanged(target, scope),
      delimiter: delimiter && checkChanged(delimiter, scope),
      count: count && checkCounter(count, scope),
    };
  });
  const [pointer, tallying] = [syntax.pointer, syntax.tallying].map(
    (it) => it && checkCounter(it, scope),
  );
  const handlers = checkHandlers(syntax, scope);
  return [{ kind: "unstring", source, delimiters, receivers, pointer, tallying, handlers }];
}
