import * as problems from "../../diagnostics/statement-problems.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import { adaptConstant } from "../constants.js";
import type { DataCategory } from "../model/data.js";
import type { StatementModel } from "../model/statements.js";
import { categoryOf, isConstant, isNumeric, type Reference, type Value } from "../model/values.js";
import {
  checkReference,
  checkReferenceOf,
  checkValue,
  describe,
  hasDecimals,
  isUnknown,
} from "../operands.js";
import type { Scope } from "../scope.js";
import { correspondingPairs } from "./corresponding.js";
import { callsRuntime, dependsOn, remember } from "./overlap.js";

/** Whether COBOL allows a move between two items. */
function isLegal(source: Value, target: Reference): boolean {
  const [from, to] = [categoryOf(source), categoryOf(target)];
  if (from === "group" || to === "group") return true;
  if (to.startsWith("numeric")) return from !== "alphabetic" && from !== "alphanumericEdited";
  return to === "alphabetic" ? !from.startsWith("numeric") : !hasDecimals(source);
}

/** One MOVE, for any statement that implies one. */
export function moveTo(target: Reference, source: Value, scope: Scope): StatementModel {
  const categories = [categoryOf(source), categoryOf(target)];
  const names = [describe(source), describe(target)] as const;
  if (isUnknown(source) || isUnknown(target)) return { kind: "move", source, target };
  if (categories.includes("pointer")) {
    scope.report(target.origin, problems.illegalMove(...names, "Use SET for pointers."));
  } else if (categories.includes("index")) {
    scope.report(target.origin, problems.movedIndex());
  } else if (!isLegal(source, target)) {
    scope.report(target.origin, problems.doubtfulMove(...names));
  }
  return {
    kind: "move",
    source: adaptSource(source, categories[1]),
    target,
    withinPicture: mayOutgrowPicture(source, target),
  };
}

export function adaptSource(source: Value, receiving: DataCategory): Value {
  const toNumber = receiving.startsWith("numeric") || receiving === "index";
  return isConstant(source) ? adaptConstant(source, toNumber) : source;
}

/** COMP-3 with an even digit count has room for a digit that a MOVE must still drop. */
function mayOutgrowPicture(source: Value, { item: { usage, picture } }: Reference): boolean {
  if (usage !== "comp3" || !picture || picture.digits % 2 === 1) return false;
  const room = picture.digits - picture.scale;
  if (source.kind === "number") return Math.abs(Number(source.text)) >= 10 ** room;
  if (source.kind !== "item") return source.kind !== "figurative";
  const from = source.item.picture;
  if (source.item.usage === "float") return true;
  if (!isNumeric(source) || !from) return categoryOf(source) !== "group";
  return from.digits - from.scale > room;
}

export function checkMove(syntax: SyntaxOf<"move">, scope: Scope): StatementModel[] {
  const written = checkValue(syntax.source, scope);
  const targets = syntax.targets.map((target) => checkReference(target, scope));
  const mayChange = targets
    .slice(0, -1)
    .some((it) => callsRuntime(written) || dependsOn(written, it));
  if (!mayChange) return targets.map((target) => moveTo(target, written, scope));
  const [statement, source] = remember("source", written, false);
  return [statement, ...targets.map((target) => moveTo(target, source, scope))];
}

export function checkMoveCorresponding(
  syntax: SyntaxOf<"moveCorresponding">,
  scope: Scope,
): StatementModel[] {
  const [source, ...targets] = [syntax.source, ...syntax.targets].map((group) =>
    checkReferenceOf(group, ["group"], "a group", scope),
  );
  return targets
    .flatMap((target) => correspondingPairs(source, target, isLegal, scope))
    .map(([from, to]) => moveTo(to, from, scope));
}
