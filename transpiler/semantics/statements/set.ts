import { dialectOf } from "../../../runtime/settings.js";
import * as problems from "../../diagnostics/statement-problems.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import type { StatementModel } from "../model/statements.js";
import { categoryOf } from "../model/values.js";
import { checkAccess, checkReferenceOf, checkValue, describe, isUnknown } from "../operands.js";
import type { Scope, StatementScope } from "../scope.js";
import { checkCompute } from "./arithmetic.js";
import { checkMove } from "./move.js";

export function checkSet(syntax: SyntaxOf<"set">, scope: StatementScope): StatementModel[] {
  const [first] = scope.symbols.candidates(syntax.targets[0].name);
  if (dialectOf(scope.settings).setMoves && !isIndexArithmetic(syntax, scope)) {
    return checkMove({ ...syntax, kind: "move" }, scope);
  }
  if (first?.kind !== "item" || first.category !== "pointer") {
    const receivers = syntax.targets.map((target) => ({ target, rounded: false }));
    return checkCompute({ ...syntax, kind: "compute", value: syntax.source, receivers }, scope);
  }
  const source = checkValue(syntax.source, scope);
  if (categoryOf(source) !== "pointer" && !isUnknown(source)) {
    scope.report(syntax.source.origin, problems.wrongOperand(describe(source), "a pointer"));
  }
  return syntax.targets.map((target) => ({
    kind: "move",
    source,
    target: checkReferenceOf(target, ["pointer"], "a pointer", scope),
  }));
}

/** Between indexes and numbers, SET is the same in every dialect. */
function isIndexArithmetic({ targets, source }: SyntaxOf<"set">, { symbols }: Scope): boolean {
  const categories = [...targets, source]
    .flatMap((operand) => (operand.kind === "identifier" ? symbols.candidates(operand.name) : []))
    .flatMap((symbol) => (symbol.kind === "item" ? [symbol.category] : []));
  return (
    categories.includes("index") && categories.every((it) => it === "index" || it === "numeric")
  );
}

export function checkSetTrue(syntax: SyntaxOf<"setTrue">, scope: Scope): StatementModel[] {
  return syntax.conditions.flatMap((written) => {
    const condition = scope.symbols.resolve(written.name, ["condition"], "a condition-name");
    if (!condition) return [];
    const variable = checkAccess(condition.variable, { ...written, slice: undefined }, scope);
    return { kind: "setTrue", condition, variable };
  });
}

export function checkSetSwitches(syntax: SyntaxOf<"setSwitches">, scope: Scope): StatementModel[] {
  return syntax.settings.flatMap(({ name, on }) => {
    const mnemonic = scope.symbols.resolve(name, ["switch"], "a switch");
    return mnemonic ? { kind: "setSwitch", switchName: mnemonic.switchName, on } : [];
  });
}
