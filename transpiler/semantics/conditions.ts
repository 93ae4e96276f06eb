import * as problems from "../diagnostics/statement-problems.js";
import type { Origin } from "../source/origin.js";
import type { Expression, RelationalOperator } from "../syntax/ast/expressions.js";
import { adaptConstant } from "./constants.js";
import {
  categoryOf,
  type ClassTest,
  combine,
  type Condition,
  integer,
  isConstant,
  isNumeric,
  not,
  type Relation,
  type Value,
} from "./model/values.js";
import {
  checkAccess,
  checkNumber,
  checkValue,
  describe,
  hasDecimals,
  isUnknown,
} from "./operands.js";
import type { Scope } from "./scope.js";

/** The subject and operator that an abbreviated relation takes over from the one before it. */
interface Abbreviation {
  subject?: Value;
  operator?: RelationalOperator;
}

const UNKNOWN: Condition = { kind: "truth", truth: true };

const CLASS_TESTS: Readonly<Record<string, ClassTest>> = {
  NUMERIC: "isNumeric",
  ALPHABETIC: "isAlphabetic",
  "ALPHABETIC-UPPER": "isAlphabeticUpper",
  "ALPHABETIC-LOWER": "isAlphabeticLower",
};

const SIGN_TESTS: Readonly<Record<string, RelationalOperator>> = {
  POSITIVE: ">",
  NEGATIVE: "<",
  ZERO: "=",
};

export function checkCondition(
  syntax: Expression,
  scope: Scope,
  earlier: Abbreviation = {},
): Condition {
  switch (syntax.kind) {
    case "and":
    case "or": {
      const left = checkCondition(syntax.left, scope, earlier);
      return combine(syntax.kind, [left, checkCondition(syntax.right, scope, earlier)]);
    }
    case "not":
      return not(checkCondition(syntax.operand, scope, earlier));
    case "parenthesized":
      return checkCondition(syntax.inner, scope, earlier);
    case "class": {
      const test = checkClassTest(syntax, scope);
      return syntax.negated ? not(test) : test;
    }
    case "relation":
      if (syntax.left) earlier.subject = checkValue(syntax.left, scope);
      earlier.operator = syntax.operator;
      return completeRelation(syntax.right, earlier, scope);
    default:
      return checkConditionName(syntax, scope) ?? completeRelation(syntax, earlier, scope);
  }
}

/** Whether it has a truth value, rather than being a value to compare. */
export function isCondition(syntax: Expression, scope: Scope): boolean {
  if (syntax.kind === "parenthesized") return isCondition(syntax.inner, scope);
  if (syntax.kind === "not") return isCondition(syntax.operand, scope);
  if (syntax.kind !== "identifier") return ["and", "or", "relation", "class"].includes(syntax.kind);
  const candidates = scope.symbols.candidates(syntax.name);
  return candidates.some(({ kind }) => kind === "condition" || kind === "switchStatus");
}

function checkConditionName(syntax: Expression, scope: Scope): Condition | undefined {
  if (syntax.kind !== "identifier" || !isCondition(syntax, scope)) return undefined;
  const symbol = scope.symbols.resolve(syntax.name, ["condition", "switchStatus"], "a condition");
  if (!symbol) return UNKNOWN;
  if (symbol.kind === "switchStatus") {
    const isOn: Condition = { kind: "switch", switchName: symbol.switchName };
    return symbol.on ? isOn : not(isOn);
  }
  if (syntax.slice) scope.report(syntax.origin, problems.notACondition(`a part of ${symbol.name}`));
  return {
    kind: "named",
    condition: symbol,
    variable: checkAccess(symbol.variable, syntax, scope),
  };
}

function completeRelation(object: Expression, earlier: Abbreviation, scope: Scope): Condition {
  const right = checkValue(object, scope);
  const { subject, operator } = earlier;
  if (subject && operator) return relation(subject, operator, right, object.origin, scope);
  if (!isUnknown(right)) scope.report(object.origin, problems.notACondition(describe(right)));
  return UNKNOWN;
}

export function relation(
  subject: Value,
  operator: RelationalOperator,
  object: Value,
  origin: Origin,
  scope: Scope,
): Relation {
  const left = adaptTo(subject, object);
  const right = adaptTo(object, subject);
  if (!isUnknown(left) && !isUnknown(right) && !areComparable(left, operator, right)) {
    scope.report(origin, problems.incomparable(describe(subject), describe(object)));
  } else if (isFractionAndText(left, right) || isFractionAndText(right, left)) {
    const use = `comparing ${describe(subject)} with ${describe(object)}`;
    scope.report(origin, problems.forbiddenUse(use, "the decimal point is ignored"));
  }
  return { kind: "relation", operator, left, right };
}

function isFractionAndText(number: Value, text: Value): boolean {
  // A figurative constant is compared with the bytes, to see whether they were ever set.
  return hasDecimals(number) && text.kind !== "figurative" && !isNumeric(text) && !isUnknown(text);
}

function adaptTo(value: Value, other: Value): Value {
  const isZero = other.kind === "figurative" && other.name === "zero";
  return isConstant(value) ? adaptConstant(value, isNumeric(other) || isZero) : value;
}

function areComparable(left: Value, operator: RelationalOperator, right: Value): boolean {
  const pointers = [left, right].filter((side) => categoryOf(side) === "pointer");
  if (pointers.length > 0) return pointers.length === 2 && (operator === "=" || operator === "<>");
  if (isNumeric(left) === isNumeric(right)) return true;
  // Only an item has digits that can be compared with text.
  const number = isNumeric(left) ? left : right;
  return number.kind === "item" && number.item.category === "numeric";
}

function checkClassTest(syntax: Expression & { kind: "class" }, scope: Scope): Condition {
  const operator = SIGN_TESTS[syntax.test.text];
  if (operator) {
    return {
      kind: "relation",
      operator,
      left: checkNumber(syntax.subject, scope),
      right: integer(0),
    };
  }
  const subject = checkValue(syntax.subject, scope);
  const test =
    CLASS_TESTS[syntax.test.text] ?? scope.symbols.resolve(syntax.test, ["class"], "a class");
  const isItemOrText =
    subject.kind === "item" || (subject.kind === "runtime" && !isNumeric(subject));
  if (!isItemOrText) {
    scope.report(syntax.origin, problems.wrongOperand(describe(subject), "a data item"));
  }
  const isComputational = subject.kind === "item" && subject.item.usage !== "display";
  if (isComputational && scope.settings.strictAnsi && categoryOf(subject) !== "group") {
    scope.report(syntax.origin, problems.wrongOperand(describe(subject), "of USAGE DISPLAY"));
  }
  return test ? { kind: "class", test, subject } : UNKNOWN;
}
