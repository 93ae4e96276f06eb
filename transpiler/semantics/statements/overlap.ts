import { type DataItem, dimensions, storageOwner, variableTable } from "../model/data.js";
import type { StatementModel } from "../model/statements.js";
import { partsOf, type Reference, type Value } from "../model/values.js";

function span(item: DataItem): readonly [start: number, end: number] {
  const [table] = dimensions(item);
  const { offset, size, occurs } = table ?? item;
  return [offset, offset + size * (occurs?.most ?? 1)];
}

function mayOverlap(first: DataItem, second: DataItem): boolean {
  const owners = [first, second].map(storageOwner);
  if (owners[0] !== owners[1]) {
    // A caller can pass the same item twice, or one that this program also sees.
    const isShared = owners.map((it) => it.section === "linkage" || it.external || it.global);
    return isShared.every(Boolean) && owners.some((it) => it.section === "linkage");
  }
  const [a, b] = [span(first), span(second)];
  return a[0] < b[1] && b[0] < a[1];
}

/** Whether storing into `target` could change `value`, or which item it is. */
export function dependsOn(value: Value, target: Reference): boolean {
  if (value.kind === "item") {
    const count = variableTable(value.item)?.occurs?.dependingOn;
    if ([value.item, count].some((item) => item && mayOverlap(item, target.item))) return true;
  }
  return partsOf(value).some((part) => dependsOn(part, target));
}

/** Whether evaluating it twice could give two results, as a clock or RANDOM does. */
export function callsRuntime(value: Value): boolean {
  return value.kind === "runtime" || partsOf(value).some(callsRuntime);
}

/** Evaluates a value once, now. Returns the statement that does so, and the stand-in. */
export function remember(name: string, value: Value, snapshot: boolean): [StatementModel, Value] {
  const temporary = { kind: "temporary", name, value } as const;
  return [{ kind: "remember", temporary, snapshot }, temporary];
}
