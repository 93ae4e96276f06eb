import * as problems from "../../diagnostics/statement-problems.js";
import type { DataItem } from "../model/data.js";
import type { Reference } from "../model/values.js";
import { isUnknown } from "../operands.js";
import type { Scope } from "../scope.js";

export type Pair = readonly [source: Reference, target: Reference];

/** The pairs of like-named items in two groups that `suits` accepts. */
export function correspondingPairs(
  source: Reference,
  target: Reference,
  suits: (...pair: Pair) => boolean,
  scope: Scope,
): Pair[] {
  const pairs = pairsWithin(source, target).filter((pair) => suits(...pair));
  if (pairs.length === 0 && !isUnknown(source) && !isUnknown(target)) {
    scope.report(source.origin, problems.nothingCorresponds(source.item.name, target.item.name));
  }
  return pairs;
}

function pairsWithin(source: Reference, target: Reference): Pair[] {
  const targets = membersOf(target.item);
  return membersOf(source.item).flatMap((from) => {
    const to = targets.find(({ name }) => name === from.name);
    if (!to) return [];
    const pair: Pair = [
      { ...source, item: from },
      { ...target, item: to },
    ];
    return from.category === "group" && to.category === "group" ? pairsWithin(...pair) : [pair];
  });
}

function membersOf(group: DataItem): DataItem[] {
  return (group.renames && !group.renames.last ? group.renames.first : group).children.filter(
    ({ name, redefines, occurs, usage }) =>
      name && !redefines && !occurs && usage !== "index" && usage !== "pointer",
  );
}
