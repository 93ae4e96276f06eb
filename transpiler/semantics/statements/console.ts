import * as problems from "../../diagnostics/statement-problems.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import type { StatementModel } from "../model/statements.js";
import type { Value } from "../model/values.js";
import { checkReference, checkValue } from "../operands.js";
import type { Scope, StatementScope } from "../scope.js";
import { checkHandlers } from "./handlers.js";
import { moveTo } from "./move.js";

export function checkDisplay(syntax: SyntaxOf<"display">, scope: Scope): StatementModel[] {
  const args = syntax.operands.map((operand): Value => {
    const value = checkValue(operand, scope);
    if (
      value.kind === "item" &&
      value.item.usage !== "display" &&
      value.item.category !== "group"
    ) {
      scope.report(operand.origin, problems.rawDisplay(value.item.name));
    }
    if (value.kind !== "number") return value;
    const point = scope.settings.decimalComma ? "," : ".";
    return { kind: "string", value: value.text.replace(".", point) };
  });
  const upon = syntax.upon && scope.symbols.resolve(syntax.upon, ["device"], "a device");
  // With no audit log, what is sent to it goes nowhere.
  if (upon?.device === "@AUDIT") return [];
  return [{ kind: "runtime", callee: syntax.advancing ? "display" : "displayNoAdvancing", args }];
}

export function checkAccept(syntax: SyntaxOf<"accept">, scope: StatementScope): StatementModel[] {
  if (syntax.from) scope.symbols.resolve(syntax.from, ["device"], "a device");
  const args = [checkReference(syntax.target, scope)];
  return [{ kind: "runtime", callee: "accept", args, handlers: checkHandlers(syntax, scope) }];
}

export function checkAcceptFrom(syntax: SyntaxOf<"acceptFrom">, scope: Scope): StatementModel[] {
  const callee = `system.${syntax.value}`;
  const source: Value = { kind: "runtime", callee, args: [], category: "alphanumeric" };
  return [moveTo(checkReference(syntax.target, scope), source, scope)];
}
