import * as problems from "../diagnostics/statement-problems.js";
import type { Origin } from "../source/origin.js";
import type {
  Expression,
  FunctionCall,
  Identifier,
  SliceSyntax,
} from "../syntax/ast/expressions.js";
import { adaptConstant, checkConstant } from "./constants.js";
import { newItem } from "./data/records.js";
import { applyFunction, measuresArgument } from "./functions.js";
import { type DataCategory, type DataItem, dimensions, variableTable } from "./model/data.js";
import {
  categoryOf,
  integer,
  isConstant,
  isNumeric,
  isZero,
  type Reference,
  referenceTo,
  type Slice,
  type Value,
} from "./model/values.js";
import type { Scope } from "./scope.js";

/** Stands for an operand whose mistake is already reported. */
export function unknownValue(origin: Origin): Reference {
  return referenceTo(newItem({ level: 77, origin, comments: [] }, { section: "workingStorage" }));
}

export function isUnknown(value: Value): boolean {
  return categoryOf(value) === "unknown";
}

export function checkReference(syntax: Identifier, scope: Scope): Reference {
  const item = scope.symbols.resolve(syntax.name, ["item"], "a data item");
  return item ? checkAccess(item, syntax, scope) : unknownValue(syntax.origin);
}

/** A reference that must be of one of some categories; `expected` says so in words. */
export function checkReferenceOf(
  syntax: Identifier,
  categories: readonly DataCategory[],
  expected: string,
  scope: Scope,
): Reference {
  const reference = checkReference(syntax, scope);
  if (isUnknown(reference) || categories.includes(categoryOf(reference))) return reference;
  scope.report(syntax.origin, problems.wrongOperand(describe(reference), expected));
  return unknownValue(syntax.origin);
}

/** Checks the subscripts and reference modification written after an item's name. */
export function checkAccess(item: DataItem, syntax: Identifier, scope: Scope): Reference {
  const { origin } = syntax;
  const tables = dimensions(item);
  const written = joinOffsets(syntax.subscripts, tables.length);
  if (written.length !== tables.length && item.category !== "unknown") {
    const problem = problems.wrongSubscriptCount(syntax.name.text, tables.length, written.length);
    scope.report(origin, problem);
    return unknownValue(origin);
  }
  const subscripts = written.map((subscript, level) =>
    checkPosition(subscript, "subscript", tables[level]?.occurs?.most ?? Infinity, scope),
  );
  subscripts.forEach((subscript, level) => checkIndexOf(tables[level], subscript, scope));
  const size = item.category === "unknown" ? Infinity : item.size;
  const slice = syntax.slice && checkSlice(syntax.slice, size, scope);
  if (slice && item.usage !== "display" && item.category !== "group") {
    scope.report(origin, problems.wrongOperand(item.name, "of USAGE DISPLAY"));
  }
  return { kind: "item", item, subscripts, slice, origin };
}

function checkIndexOf(table: DataItem | undefined, subscript: Value, scope: Scope): void {
  if (subscript.kind !== "item" || !table) return;
  const { item, origin } = subscript;
  const isIndexName = item.category === "index" && item.level === 77 && item.qualifier;
  if (!isIndexName || item.qualifier === table) return;
  const use = `subscripting ${table.name || "FILLER"} by ${item.name}, an index of another table`;
  scope.report(origin, problems.forbiddenUse(use, "its occurrence number is used"));
}

/** `(I +1)` is two subscripts by the rules, but where that is too many, it can only mean a sum. */
function joinOffsets(subscripts: readonly Expression[], needed: number): readonly Expression[] {
  const joined: Expression[] = [];
  for (const right of subscripts) {
    const left = joined.at(-1);
    if (left?.kind === "identifier" && right.kind === "number" && /^[+-]/.test(right.text)) {
      joined.splice(-1, 1, { kind: "binary", operator: "+", left, right, origin: left.origin });
    } else {
      joined.push(right);
    }
  }
  return subscripts.length > needed && joined.length === needed ? joined : subscripts;
}

function checkSlice({ start, length }: SliceSyntax, size: number, scope: Scope): Slice {
  const first = checkPosition(start, "position", size, scope);
  const room = first.kind === "number" ? Math.max(size - Number(first.text) + 1, 1) : size;
  return { start: first, length: length && checkPosition(length, "length", room, scope) };
}

function checkPosition(syntax: Expression, what: string, most: number, scope: Scope): Value {
  const value = checkNumber(syntax, scope);
  if (value.kind !== "number") return value;
  const position = Number(value.text);
  if (!Number.isInteger(position) || position < 1 || position > most) {
    scope.report(syntax.origin, problems.constantOutOfRange(what, value.text, most));
  }
  return value;
}

export function checkValue(syntax: Expression, scope: Scope): Value {
  switch (syntax.kind) {
    case "identifier": {
      const [symbol] = scope.symbols.candidates(syntax.name);
      if (symbol?.kind === "symbolic") return checkConstant(syntax, scope);
      return checkReference(syntax, scope);
    }
    case "number":
    case "string":
    case "figurative":
    case "all":
      return checkConstant(syntax, scope);
    case "function":
      return checkFunction(syntax, scope);
    case "lengthOf":
      return lengthOf(syntax.item, scope);
    case "addressOf": {
      const args = [checkReference(syntax.item, scope)];
      return { kind: "runtime", callee: "addressOf", args, category: "pointer" };
    }
    case "parenthesized":
      return checkValue(syntax.inner, scope);
    case "negative":
      return { kind: "negative", operand: checkNumber(syntax.operand, scope) };
    case "binary": {
      const [left, right] = [syntax.left, syntax.right].map((side) => checkNumber(side, scope));
      return { kind: "arithmetic", operator: syntax.operator, left, right };
    }
    case "everyElement":
      scope.report(
        syntax.origin,
        problems.wrongOperand("ALL", "a subscript of a function's argument"),
      );
      return unknownValue(syntax.origin);
    case "relation":
    case "class":
    case "not":
    case "and":
    case "or":
      scope.report(syntax.origin, problems.notAValue());
      return unknownValue(syntax.origin);
  }
}

function checkFunction(syntax: FunctionCall, scope: Scope): Value {
  const args = syntax.args.map((argument) => {
    const value = measuresArgument(syntax)
      ? checkMeasured(argument, scope)
      : checkArgument(argument, scope);
    const description = describe(value.kind === "elements" ? value.reference : value);
    return { value, description, origin: argument.origin };
  });
  const result = applyFunction(syntax, args, scope);
  const slice = syntax.slice && checkSlice(syntax.slice, Infinity, scope);
  return result ? { ...result, slice } : unknownValue(syntax.origin);
}

/** An argument of which only the size matters. A number stands for a size that is known. */
function checkMeasured(syntax: Expression, scope: Scope): Value {
  const isItem =
    syntax.kind === "identifier" && scope.symbols.candidates(syntax.name)[0]?.kind !== "symbolic";
  if (!isItem) return checkCharacters(syntax, scope);
  const length = lengthOf(syntax, scope);
  return length.kind === "lengthOf" ? length.reference : length;
}

function checkArgument(syntax: Expression, scope: Scope): Value {
  if (syntax.kind !== "identifier") return checkValue(syntax, scope);
  const every = syntax.subscripts.map(({ kind }) => kind === "everyElement");
  if (!every.includes(true)) return checkValue(syntax, scope);
  const first: Expression = { kind: "number", text: "1", origin: syntax.origin };
  const written = syntax.subscripts.map((subscript, level) => (every[level] ? first : subscript));
  const reference = checkReference({ ...syntax, subscripts: written }, scope);
  const levels = joinOffsets(written, reference.subscripts.length);
  return { kind: "elements", reference, every: levels.map((subscript) => subscript === first) };
}

/** A table element's length needs no subscripts. */
export function lengthOf(syntax: Identifier, scope: Scope): Value {
  const item = scope.symbols.resolve(syntax.name, ["item"], "a data item");
  if (!item) return unknownValue(syntax.origin);
  const isFixed = !syntax.slice && !variableTable(item);
  if (isFixed && syntax.subscripts.length === 0 && dimensions(item).length > 0) {
    return integer(item.size);
  }
  return { kind: "lengthOf", reference: checkAccess(item, syntax, scope) };
}

export function checkNumber(syntax: Expression, scope: Scope): Value {
  const value = checkValue(syntax, scope);
  if (isZero(value)) return integer(0);
  if (isNumeric(value) || isUnknown(value)) return value;
  scope.report(syntax.origin, problems.wrongOperand(describe(value), "numeric"));
  return unknownValue(syntax.origin);
}

export function checkInteger(syntax: Expression, scope: Scope): Value {
  const value = checkNumber(syntax, scope);
  if (hasDecimals(value)) {
    scope.report(syntax.origin, problems.wrongOperand(describe(value), "an integer"));
  }
  return value;
}

/** An operand used for its characters: a number stands for its digits. */
export function checkCharacters(syntax: Expression, scope: Scope): Value {
  const value = checkValue(syntax, scope);
  return isConstant(value) ? adaptConstant(value, false) : value;
}

export function hasDecimals(value: Value): boolean {
  if (value.kind === "number") return value.text.includes(".");
  return value.kind === "item" && isNumeric(value) && (value.item.picture?.scale ?? 0) > 0;
}

/** An operand as a message names it. */
export function describe(value: Value): string {
  switch (value.kind) {
    case "item":
      return value.slice ? `a part of ${value.item.name}` : value.item.name;
    case "number":
      return value.text;
    case "string":
      return JSON.stringify(value.value.slice(0, 30));
    case "figurative":
      return value.name.replace("Value", "-value").toUpperCase();
    case "repeated":
      return "a figurative constant";
    case "lengthOf":
      return `LENGTH OF ${value.reference.item.name}`;
    default:
      return isNumeric(value) ? "a computed number" : "this value";
  }
}
