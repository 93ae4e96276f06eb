import { builtinExport } from "../../../runtime/builtins/table.js";
import {
  HIGHEST_EXIT_CODE,
  LOWEST_CHOSEN_EXIT_CODE,
} from "../../../runtime/environment/exit-codes.js";
import * as problems from "../../diagnostics/statement-problems.js";
import type { Expression } from "../../syntax/ast/expressions.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import { checkConstant, FIGURATIVE_CHARACTERS } from "../constants.js";
import type { StatementModel } from "../model/statements.js";
import { isConstant, isNumeric, type Value } from "../model/values.js";
import { checkCharacters, checkValue, describe, isUnknown, unknownValue } from "../operands.js";
import { noteCall } from "../program-calls.js";
import type { Scope, StatementScope } from "../scope.js";
import { checkHandlers } from "./handlers.js";

function checkProgramName(syntax: Expression, scope: Scope): Value {
  const name = checkValue(syntax, scope);
  if (!isNumeric(name) && (!isConstant(name) || name.kind === "string")) return name;
  scope.report(syntax.origin, problems.wrongOperand(describe(name), "a program's name"));
  return unknownValue(syntax.origin);
}

export function checkCall(syntax: SyntaxOf<"call">, scope: StatementScope): StatementModel[] {
  const program = checkProgramName(syntax.program, scope);
  const name = program.kind === "string" ? program.value : undefined;
  const { chains } = syntax;
  if (!isUnknown(program)) noteCall(name, chains, syntax.program.origin, scope);
  const isBuiltin = name !== undefined && /^\w/.test(name) && builtinExport(name) !== undefined;
  let mode = "reference";
  const args = syntax.args.map(({ by, value: written }) => {
    mode = by ?? mode;
    const value = checkCharacters(written, scope);
    const isText = value.kind === "string" || (value.kind === "runtime" && !isNumeric(value));
    if (value.kind !== "item" && !isText) {
      scope.report(written.origin, problems.wrongOperand(describe(value), "a data item or text"));
    } else if (isBuiltin && written.kind === "number") {
      // It would arrive as characters, which a builtin refuses or reads as binary.
      scope.report(written.origin, problems.wrongOperand(written.text, "a numeric data item"));
    }
    return { value, byContent: mode === "content" || value.kind !== "item" };
  });
  return [{ kind: "call", chains, program, args, handlers: checkHandlers(syntax, scope) }];
}

export function checkCancel(syntax: SyntaxOf<"cancel">, scope: Scope): StatementModel[] {
  return syntax.programs.map((name) => ({
    kind: "runtime",
    callee: "cancel",
    args: [checkProgramName(name, scope)],
  }));
}

function messageOf(literal: Expression, scope: Scope): Value {
  const constant = checkConstant(literal, scope);
  if (constant.kind === "number") {
    const point = scope.settings.decimalComma ? "," : ".";
    return { kind: "string", value: constant.text.replace(".", point) };
  }
  if (constant.kind !== "figurative") return constant;
  return { kind: "string", value: FIGURATIVE_CHARACTERS[constant.name] };
}

export function checkStopRun({ value }: SyntaxOf<"stopRun">, scope: Scope): StatementModel[] {
  if (!value) return [{ kind: "stopRun", exitCode: 0 }];
  const wanted = value.kind === "number" ? Math.trunc(Number(value.text)) : 0;
  const isAllowed = wanted >= LOWEST_CHOSEN_EXIT_CODE && wanted <= HIGHEST_EXIT_CODE;
  return [
    { kind: "runtime", callee: "display", args: [messageOf(value, scope)] },
    { kind: "stopRun", exitCode: isAllowed ? wanted : LOWEST_CHOSEN_EXIT_CODE },
  ];
}

export function checkPause({ message }: SyntaxOf<"pause">, scope: Scope): StatementModel[] {
  return [{ kind: "runtime", callee: "pause", args: [messageOf(message, scope)] }];
}
