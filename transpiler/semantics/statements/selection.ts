import * as problems from "../../diagnostics/statement-problems.js";
import type { Origin } from "../../source/origin.js";
import type { SelectionObject, SelectionSubject, SyntaxOf } from "../../syntax/ast/statements.js";
import { checkCondition, isCondition, relation } from "../conditions.js";
import type { Block, Branch, StatementModel } from "../model/statements.js";
import { combine, type Condition, not, type Value } from "../model/values.js";
import { checkValue } from "../operands.js";
import type { Scope, StatementScope } from "../scope.js";
import { callsRuntime, remember } from "./overlap.js";

export function checkIf(syntax: SyntaxOf<"if">, scope: StatementScope): StatementModel[] {
  const condition = checkCondition(syntax.condition, scope);
  const branch = { condition, body: scope.block(syntax.body), origin: syntax.origin, comments: [] };
  return [chain([branch], scope.block(syntax.otherwise ?? []))];
}

/** An ELSE that holds only another IF continues the chain. */
function chain(branches: readonly Branch[], otherwise: Block): StatementModel {
  const [inner, second] = otherwise;
  if (inner?.kind !== "if" || second || inner.branches.length === 0) {
    return { kind: "if", branches, otherwise };
  }
  const [first, ...rest] = inner.branches;
  const continued = { ...first, comments: [...inner.comments, ...first.comments] };
  return { kind: "if", branches: [...branches, continued, ...rest], otherwise: inner.otherwise };
}

type Subject = { readonly value: Value } | { readonly condition: Condition };

export function checkEvaluate(
  syntax: SyntaxOf<"evaluate">,
  scope: StatementScope,
): StatementModel[] {
  const prelude: StatementModel[] = [];
  const subjects = syntax.subjects.map((written): Subject => {
    if (written.kind === "truth" || isCondition(written.value, scope)) {
      return { condition: truthOf(written, scope) };
    }
    const value = checkValue(written.value, scope);
    if (!callsRuntime(value) && value.kind !== "arithmetic") return { value };
    const [statement, temporary] = remember("subject", value, false);
    prelude.push(statement);
    return { value: temporary };
  });
  const branches = syntax.cases.map(({ tests, body, origin, comments }): Branch => {
    const alternatives = tests.map((objects) => {
      if (objects.length !== subjects.length) {
        scope.report(origin, problems.wrongSelectionCount(subjects.length));
      }
      const paired = objects.slice(0, subjects.length);
      return combine(
        "and",
        paired.map((it, index) => matches(subjects[index], it, origin, scope)),
      );
    });
    return { condition: combine("or", alternatives), body: scope.block(body), origin, comments };
  });
  return [...prelude, { kind: "if", branches, otherwise: scope.block(syntax.otherwise ?? []) }];
}

function truthOf(syntax: SelectionSubject, scope: Scope): Condition {
  return syntax.kind === "truth" ? syntax : checkCondition(syntax.value, scope);
}

function matches(
  subject: Subject,
  object: SelectionObject,
  origin: Origin,
  scope: Scope,
): Condition {
  const always: Condition = { kind: "truth", truth: true };
  if (object.kind === "any") return always;
  if ("condition" in subject) {
    if (object.kind !== "range") return agree(subject.condition, truthOf(object, scope));
  } else if (object.kind === "range") {
    const within = combine("and", [
      relation(subject.value, ">=", checkValue(object.low, scope), origin, scope),
      relation(subject.value, "<=", checkValue(object.high, scope), origin, scope),
    ]);
    return object.negated ? not(within) : within;
  } else if (object.kind === "value") {
    // The object reads as an abbreviated relation, which also allows WHEN > 5.
    return checkCondition(object.value, scope, { subject: subject.value, operator: "=" });
  }
  scope.report(origin, problems.mismatchedSelection());
  return always;
}

function agree(first: Condition, second: Condition): Condition {
  if (first.kind === "truth") return first.truth ? second : not(second);
  if (second.kind === "truth") return agree(second, first);
  return combine("or", [
    combine("and", [first, second]),
    combine("and", [not(first), not(second)]),
  ]);
}
