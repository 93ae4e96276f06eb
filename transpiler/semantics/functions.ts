import { timestampOf } from "../../runtime/functions/dates.js";
import { now } from "../../runtime/program/clock.js";
import * as problems from "../diagnostics/function-problems.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { wrongOperand } from "../diagnostics/statement-problems.js";
import { unsupported } from "../diagnostics/syntax-problems.js";
import type { Options } from "../options.js";
import type { Origin } from "../source/origin.js";
import type { FunctionCall } from "../syntax/ast/expressions.js";
import { singleOccurrence } from "./constants.js";
import {
  FUNCTION_SIGNATURES,
  type FunctionSignature,
  type ParameterKind,
  SQL_FUNCTIONS,
} from "./function-signatures.js";
import {
  categoryOf,
  hasCharacters,
  integer,
  isConstant,
  isNumeric,
  isZero,
  partsOf,
  type RuntimeValue,
  type Value,
} from "./model/values.js";
import type { Scope } from "./scope.js";

export interface Argument {
  readonly value: Value;
  /** As a message names it. */
  readonly description: string;
  readonly origin: Origin;
}

const EXPECTATIONS: Readonly<Record<ParameterKind, string>> = {
  integer: "an integer",
  numeric: "numeric",
  alphanumeric: "alphanumeric",
  comparable: "numeric or alphanumeric",
  sized: "a data item or a text literal",
  numericItem: "a numeric or numeric edited item",
};

/** Whether the function looks only at its argument's size. */
export function measuresArgument({ name }: FunctionCall): boolean {
  return FUNCTION_SIGNATURES.get(name.text)?.parameters[0] === "sized";
}

/** Undefined after a mistake. The caller adds any reference modification. */
export function applyFunction(
  syntax: FunctionCall,
  args: readonly Argument[],
  scope: Scope,
): RuntimeValue | undefined {
  const signature = findSignature(syntax, scope);
  if (!signature || !hasRightCount(syntax, signature, scope)) return undefined;
  if (args.some(({ value }) => categoryOf(value) === "unknown")) return undefined;

  const { parameters, result, textName } = signature;
  // ZERO goes with either kind, so the first other argument decides.
  const deciding = args.find(({ value }) => !isZero(value))?.value;
  const comparesText = textName !== undefined && deciding !== undefined && !isNumeric(deciding);
  const values = args.flatMap(({ value, description, origin }, index) => {
    const declared = parameters[Math.min(index, parameters.length - 1)];
    const kind = declared !== "comparable" ? declared : comparesText ? "alphanumeric" : "numeric";
    if (value.kind === "elements" && !(signature.repeats && index >= parameters.length - 1)) {
      scope.report(origin, problems.wholeTableNotAllowed(syntax.name.text));
      return [];
    }
    const adapted = adaptArgument(value, kind);
    if (!adapted) scope.report(origin, wrongOperand(description, EXPECTATIONS[kind]));
    return adapted ?? [];
  });
  if (values.length < args.length) return undefined;

  const givesText = result === "alphanumeric" || (result === "asArguments" && comparesText);
  if (syntax.slice && !givesText) {
    scope.report(syntax.origin, problems.numericResultSliced(syntax.name.text));
    return undefined;
  }
  const callee = comparesText ? textName : signature.runtimeName;
  const category = givesText ? "alphanumeric" : "numeric";
  if (callee === "whenCompiled") values.push({ kind: "string", value: compiledAt(scope.options) });
  // A table element's size is known without subscripts, and so without an item to ask.
  const isMeasured = callee === "lengthOf" && values[0].kind === "number";
  return { kind: "runtime", callee: isMeasured ? "decimal" : callee, args: values, category };
}

function findSignature({ name }: FunctionCall, scope: Scope): FunctionSignature | undefined {
  const signature = FUNCTION_SIGNATURES.get(name.text);
  if (signature) return signature;
  const problem = SQL_FUNCTIONS.includes(name.text)
    ? unsupported(`FUNCTION ${name.text}`, "It is part of ICOBOL's integrated SQL.")
    : problems.unknownFunction(name.text, didYouMean(name.text, FUNCTION_SIGNATURES.keys()));
  scope.report(name.origin, problem);
  return undefined;
}

function hasRightCount(
  { name, args }: FunctionCall,
  signature: FunctionSignature,
  scope: Scope,
): boolean {
  const least = signature.parameters.length - (signature.optional ?? 0);
  const most = signature.repeats ? Infinity : signature.parameters.length;
  if (args.length >= least && args.length <= most) return true;
  scope.report(name.origin, problems.wrongArgumentCount(name.text, least, most, args.length));
  return false;
}

/** The argument as the runtime takes it, or undefined when it is not of the kind. */
function adaptArgument(
  value: Value,
  kind: Exclude<ParameterKind, "comparable">,
): Value | undefined {
  if (kind === "integer" || kind === "numeric") {
    if (isZero(value)) return integer(0);
    // Whether an item or an expression is whole shows only when the program runs.
    const isFraction =
      kind === "integer" && value.kind === "number" && /\.\d*[1-9]/.test(value.text);
    return isNumeric(value) && !isFraction ? value : undefined;
  }
  if (kind === "numericItem") {
    return value.kind === "item" && categoryOf(value).startsWith("numeric") ? value : undefined;
  }
  if (kind === "sized" && (value.kind === "item" || value.kind === "number")) return value;
  if (!hasCharacters(value)) return undefined;
  return isConstant(value) ? singleOccurrence(value) : value;
}

const compilationTimes = new WeakMap<Options, string>();

/** The clock is read only for a program that asks, so that all other output is reproducible. */
function compiledAt(options: Options): string {
  const time = compilationTimes.get(options) ?? timestampOf(now());
  compilationTimes.set(options, time);
  return time;
}

/** For ON SIZE ERROR, which a function's bad argument must reach. */
export function noticingBadArguments(value: Value): Value {
  const callsFunction = (part: Value): boolean =>
    (part.kind === "runtime" && part.callee !== "lengthOf") || partsOf(part).some(callsFunction);
  return callsFunction(value) ? { kind: "checked", operand: value } : value;
}
