import { FLOAT_LIMIT } from "../../../runtime/data/formats/floating.js";
import { numericFormat } from "../../../runtime/data/usage.js";
import { fraction, parseDecimal, wideUnitsAt } from "../../../runtime/decimal/decimal.js";
import * as problems from "../../diagnostics/data-problems.js";
import type { DataEntry } from "../../syntax/ast/data.js";
import type { Expression } from "../../syntax/ast/expressions.js";
import { adaptConstant, checkConstant } from "../constants.js";
import { type ConditionName, type DataItem, lineage } from "../model/data.js";
import type { Constant } from "../model/values.js";
import type { Scope } from "../scope.js";

export function checkInitialValue(
  item: DataItem,
  entry: DataEntry,
  isBelowValue: boolean,
  scope: Scope,
): Constant | undefined {
  if (!entry.values || item.category === "unknown") return undefined;
  const { report } = scope;
  const [{ first, last }, second] = entry.values;
  const name = item.name || "FILLER";
  if (last || second) {
    report(first.origin, problems.misplacedClause("a list or range of values", "at level 88"));
  }
  if (lineage(item).some((level) => level.redefines)) {
    report(first.origin, problems.valueIgnored("under REDEFINES"));
    return undefined;
  }
  if (isBelowValue) report(first.origin, problems.valueIgnored("below a group's VALUE"));
  const written = checkConstant(first, scope);
  const isNull = written.kind === "figurative" && written.name === "null";
  if (item.category === "pointer" || item.category === "index") {
    if (!isNull) report(first.origin, problems.wrongValueClass(name, "NULL or absent"));
    return undefined;
  }
  const isEditedNumber = item.category === "numericEdited" && written.kind === "number";
  const value = isEditedNumber ? written : adaptConstant(written, item.category === "numeric");
  if (value.kind === "string" && item.category === "numeric" && item.usage !== "display") {
    report(first.origin, problems.wrongValueClass(name, "a number"));
  } else if (value.kind === "string" && item.category === "numeric") {
    report(first.origin, problems.textAsNumber(name));
  } else if (!fits(value, item, scope)) {
    report(first.origin, problems.valueDoesNotFit(name));
  }
  return value;
}

function fits(value: Constant, { picture, usage, size }: DataItem, scope: Scope): boolean {
  if (value.kind === "string") return value.value.trimEnd().length <= size;
  if (value.kind !== "number" || !picture || usage === "pointer") return true;
  if (usage === "float") return Math.abs(Number(value.text)) < FLOAT_LIMIT;
  const format = numericFormat(usage, picture, scope.settings);
  const number = parseDecimal(value.text);
  const units = wideUnitsAt(number, format.scale, false) ?? 0n;
  const isExact = fraction(units, 1n, format.scale).equals(number);
  return isExact && units >= format.wideLowest && units <= format.wideHighest;
}

function isAbove(first: Constant, last: Constant): boolean {
  if (first.kind === "number" && last.kind === "number") {
    return parseDecimal(first.text).greaterThan(parseDecimal(last.text));
  }
  if (first.kind !== "string" || last.kind !== "string") return false;
  return first.value.padEnd(last.value.length) > last.value.padEnd(first.value.length);
}

export function declareCondition(entry: DataEntry, variable: DataItem, scope: Scope): void {
  const { name, values, origin, comments } = entry;
  if (!entry.broken && (!name || !values || entry.picture || entry.usage || entry.occurs)) {
    scope.report(origin, problems.badConditionEntry());
  }
  if (variable.category === "pointer" || variable.category === "index") {
    scope.report(origin, problems.misplacedClause("level 88", "without USAGE INDEX or POINTER"));
  }
  const constant = (syntax: Expression): Constant =>
    adaptConstant(checkConstant(syntax, scope), variable.category === "numeric");
  const condition: ConditionName = {
    kind: "condition",
    name: name?.text ?? "",
    origin,
    comments,
    qualifier: variable,
    global: variable.global,
    variable,
    values: (values ?? []).map(({ first, last }) => {
      const range = { first: constant(first), last: last && constant(last) };
      if (range.last && isAbove(range.first, range.last)) {
        scope.report(first.origin, problems.emptyRange());
      }
      return range;
    }),
  };
  variable.conditions.push(condition);
  scope.symbols.declare(condition);
}
