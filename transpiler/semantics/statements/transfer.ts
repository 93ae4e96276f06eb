import { dialectOf } from "../../../runtime/settings.js";
import * as problems from "../../diagnostics/statement-problems.js";
import type { QualifiedName } from "../../syntax/ast/expressions.js";
import type { RepetitionSyntax, SyntaxOf } from "../../syntax/ast/statements.js";
import { checkCondition } from "../conditions.js";
import type { Paragraph } from "../model/program.js";
import type { Counter, Repetition, Statement, StatementModel, Store } from "../model/statements.js";
import { categoryOf } from "../model/values.js";
import { checkInteger, checkNumber } from "../operands.js";
import type { StatementScope } from "../scope.js";
import { checkDestination } from "./arithmetic.js";

export function checkPerform(syntax: SyntaxOf<"perform">, scope: StatementScope): StatementModel[] {
  const { origin } = syntax;
  const range = syntax.range && scope.procedures.range(syntax.range, scope.paragraph);
  const repetition = syntax.repetition && checkRepetition(syntax.repetition, scope);
  const body: readonly Statement[] = range
    ? [{ kind: "perform", range, origin, comments: [] }]
    : scope.block(syntax.body);
  return repetition ? [{ kind: "repeat", repetition, body }] : [...body];
}

function checkRepetition(syntax: RepetitionSyntax, scope: StatementScope): Repetition {
  if (syntax.kind === "times") return { kind: "times", count: checkInteger(syntax.count, scope) };
  if (syntax.kind === "until") return { ...syntax, until: checkCondition(syntax.until, scope) };
  const counters = syntax.counters.map(({ target, from, by, until }): Counter => {
    const destination = checkDestination({ target, rounded: false }, false, scope);
    const store = (operation: Store["operation"], value: Store["value"]): Statement => ({
      kind: "arithmetic",
      stores: [{ ...destination, operation, value }],
      origin: target.origin,
      comments: [],
    });
    const isIndex = categoryOf(destination.target) === "index";
    const [first, step] = [from, by].map((operand) =>
      isIndex ? checkInteger(operand, scope) : checkNumber(operand, scope),
    );
    if (step.kind === "number" && Number(step.text) === 0) {
      scope.report(by.origin, problems.forbiddenUse("a step of zero", "the loop may never end"));
    }
    return {
      start: store("set", first),
      step: store("add", step),
      until: checkCondition(until, scope),
    };
  });
  return { ...syntax, counters };
}

function checkJump(name: QualifiedName, from: Paragraph, scope: StatementScope): Paragraph[] {
  const target = scope.procedures.entry(name, scope.paragraph);
  if (!target) return [];
  if (target.section !== from.section && (target.section.declarative || from.section.declarative)) {
    const isAllowed = scope.options.goToAcrossDeclaratives || dialectOf(scope.settings).lenientGoTo;
    scope.report(name.origin, problems.goToAcrossDeclaratives(!isAllowed));
  }
  from.jumps.add(target);
  return [target];
}

function isLoneGoTo(paragraph: Paragraph, { procedures }: StatementScope): boolean {
  const statements = procedures.paragraphs.get(paragraph)?.sentences.flat() ?? [];
  return statements.length === 1 && statements[0].kind === "goTo";
}

export function checkGoTo(syntax: SyntaxOf<"goTo">, scope: StatementScope): StatementModel[] {
  const { paragraph } = scope;
  if (syntax.target)
    return [{ kind: "goTo", target: checkJump(syntax.target, paragraph, scope)[0] }];
  if (!isLoneGoTo(paragraph, scope)) scope.report(syntax.origin, problems.goToWithoutTarget());
  paragraph.altered = true;
  return [{ kind: "goTo" }];
}

export function checkGoToDepending(
  syntax: SyntaxOf<"goToDepending">,
  scope: StatementScope,
): StatementModel[] {
  const targets = syntax.targets.flatMap((name) => checkJump(name, scope.paragraph, scope));
  return [{ kind: "goToDepending", targets, selector: checkInteger(syntax.selector, scope) }];
}

export function checkAlter(syntax: SyntaxOf<"alter">, scope: StatementScope): StatementModel[] {
  return syntax.changes.flatMap((change) => {
    const paragraph = scope.procedures.entry(change.paragraph, scope.paragraph);
    if (!paragraph) return [];
    if (!isLoneGoTo(paragraph, scope)) {
      scope.report(change.paragraph.origin, problems.notAlterable(change.paragraph.text));
    }
    paragraph.altered = true;
    const targets = checkJump(change.target, paragraph, scope);
    return targets.map((target) => ({ kind: "alter", paragraph, target }) as const);
  });
}
