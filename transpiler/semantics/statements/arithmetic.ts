import type { ArithmeticOperator, Expression } from "../../syntax/ast/expressions.js";
import type { Receiver, StatementSyntax, SyntaxOf } from "../../syntax/ast/statements.js";
import { noticingBadArguments } from "../functions.js";
import type { StatementModel, Store } from "../model/statements.js";
import { isNumeric, type Reference, type Value } from "../model/values.js";
import { checkNumber, checkReferenceOf } from "../operands.js";
import type { Scope, StatementScope } from "../scope.js";
import { correspondingPairs } from "./corresponding.js";
import { checkHandlers } from "./handlers.js";
import { dependsOn, remember } from "./overlap.js";

type Destination = Pick<Store, "target" | "rounded">;

export function checkDestination(
  { target, rounded }: Receiver,
  mayBeEdited: boolean,
  scope: Scope,
): Destination {
  const categories = [
    "numeric",
    "index",
    ...(mayBeEdited ? (["numericEdited"] as const) : []),
  ] as const;
  return { target: checkReferenceOf(target, categories, "numeric", scope), rounded };
}

function checkOperand(operand: Expression, { phrases }: StatementSyntax, scope: Scope): Value {
  const value = checkNumber(operand, scope);
  return phrases.length > 0 ? noticingBadArguments(value) : value;
}

/** All receivers get the value that the operands had before any of them changed. */
function share(value: Value, destinations: readonly Destination[]): [StatementModel[], Value] {
  const isComputed = ["arithmetic", "negative", "runtime", "checked"].includes(value.kind);
  const earlier = destinations.slice(0, -1);
  if (!earlier.some(({ target }) => isComputed || dependsOn(value, target))) return [[], value];
  const [statement, temporary] = remember("result", value, true);
  return [[statement], temporary];
}

export function update(
  destination: Destination,
  operator: ArithmeticOperator,
  operand: Value,
): Store {
  if (operator === "+" || operator === "-") {
    return { ...destination, operation: operator === "+" ? "add" : "subtract", value: operand };
  }
  const value: Value = { kind: "arithmetic", operator, left: destination.target, right: operand };
  return { ...destination, operation: "set", value };
}

export function checkCompute(syntax: SyntaxOf<"compute">, scope: StatementScope): StatementModel[] {
  const destinations = syntax.receivers.map((receiver) => checkDestination(receiver, true, scope));
  const [prelude, value] = share(checkOperand(syntax.value, syntax, scope), destinations);
  const stores = destinations.map((it): Store => ({ ...it, operation: "set", value }));
  return [...prelude, { kind: "arithmetic", stores, handlers: checkHandlers(syntax, scope) }];
}

export function checkUpdate(syntax: SyntaxOf<"update">, scope: StatementScope): StatementModel[] {
  const total = syntax.operands
    .map((operand) => checkOperand(operand, syntax, scope))
    .reduce((left, right) => ({ kind: "arithmetic", operator: "+", left, right }));
  const destinations = syntax.receivers.map((receiver) => checkDestination(receiver, false, scope));
  const [prelude, value] = share(total, destinations);
  const stores = destinations.map((destination) => update(destination, syntax.operator, value));
  return [...prelude, { kind: "arithmetic", stores, handlers: checkHandlers(syntax, scope) }];
}

export function checkUpdateCorresponding(
  syntax: SyntaxOf<"updateCorresponding">,
  scope: StatementScope,
): StatementModel[] {
  const { receiver, operator } = syntax;
  const [source, target] = [syntax.source, receiver.target].map((group) =>
    checkReferenceOf(group, ["group"], "a group", scope),
  );
  const bothNumeric = (...pair: readonly Reference[]): boolean => pair.every(isNumeric);
  const stores = correspondingPairs(source, target, bothNumeric, scope).map(([from, to]) =>
    update({ target: to, rounded: receiver.rounded }, operator, from),
  );
  return [{ kind: "arithmetic", stores, handlers: checkHandlers(syntax, scope) }];
}

export function checkDivideWithRemainder(
  syntax: SyntaxOf<"divideWithRemainder">,
  scope: StatementScope,
): StatementModel[] {
  const [left, right] = [syntax.dividend, syntax.divisor].map((it) =>
    checkOperand(it, syntax, scope),
  );
  const quotient = checkDestination(syntax.quotient, true, scope);
  const remainder = checkDestination({ target: syntax.remainder, rounded: false }, true, scope);
  const args = [left, right, quotient.target];
  const leftOver: Value = { kind: "runtime", callee: "remainderOf", args, category: "numeric" };
  // Of the quotient's item, only the picture counts.
  const inputs = [left, right, ...quotient.target.subscripts];
  const isAtRisk = inputs.some((input) => dependsOn(input, quotient.target));
  const [statement, remembered] = remember("remainder", leftOver, true);
  const stores: Store[] = [
    { ...quotient, operation: "set", value: { kind: "arithmetic", operator: "/", left, right } },
    { ...remainder, operation: "set", value: isAtRisk ? remembered : leftOver },
  ];
  const handlers = checkHandlers(syntax, scope);
  return [
    ...(isAtRisk ? [statement] : []),
    { kind: "arithmetic", stores, handlers, dependent: true },
  ];
}
