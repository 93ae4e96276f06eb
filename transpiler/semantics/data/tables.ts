import * as problems from "../../diagnostics/data-problems.js";
import type { DataEntry, OccursClause } from "../../syntax/ast/data.js";
import { type DataItem, dimensions, lineage, type Occurs } from "../model/data.js";
import type { Scope } from "../scope.js";

export function checkOccurs(
  { origin }: DataEntry,
  { least, most, dependingOn }: OccursClause,
  indexes: readonly DataItem[],
  { report }: Scope,
): Occurs {
  if (most < 1) report(origin, problems.badOccurs("a table needs at least one element"));
  if (least !== undefined && least > most) {
    report(origin, problems.badOccurs(`${least} is more than ${most}`));
  }
  if (least !== undefined && !dependingOn) {
    report(origin, problems.badOccurs("a range of counts needs DEPENDING ON"));
  }
  return { least: least ?? (dependingOn ? 0 : most), most, keys: [], indexes };
}

/** Resolves the names in an OCCURS clause. */
export function linkTable(table: DataItem, entry: DataEntry, { symbols, report }: Scope): void {
  const { occurs } = table;
  if (!occurs || !entry.occurs) return;
  for (const { name, descending } of entry.occurs.keys) {
    const [item] = symbols
      .candidates(name)
      .filter((key): key is DataItem => key.kind === "item" && dimensions(key).at(-1) === table);
    if (item) occurs.keys.push({ item, descending });
    else report(name.origin, problems.badOccurs(`the key ${name.text} is not part of the element`));
  }

  const name = entry.occurs.dependingOn;
  const count = name && symbols.resolve(name, ["item"], "a data item");
  if (!name || !count || count.category === "unknown") return;
  if (count.category !== "numeric" || count.picture?.scale !== 0 || dimensions(count).length > 0) {
    report(name.origin, problems.badOccurs(`${name.text} must be an integer outside any table`));
  } else if (dimensions(table).length > 1) {
    report(table.origin, problems.badOccurs("a variable table cannot lie inside another table"));
  } else if (lineage(table).some((item) => item.parent && item.parent.children.at(-1) !== item)) {
    report(table.origin, problems.badOccurs("a variable table must come last in its record"));
  } else {
    occurs.dependingOn = count;
  }
}
