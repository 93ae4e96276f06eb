import * as problems from "../../diagnostics/data-problems.js";
import type { DataEntry } from "../../syntax/ast/data.js";
import type { QualifiedName } from "../../syntax/ast/expressions.js";
import { type DataItem, dimensions } from "../model/data.js";
import type { Scope } from "../scope.js";

/** Describes a level 66 item. */
export function checkRenames(
  item: DataItem,
  entry: DataEntry,
  record: DataItem,
  scope: Scope,
): void {
  const refuse = (reason: string): void => scope.report(entry.origin, problems.badRenames(reason));
  if (entry.broken) return;
  if (!entry.renames || !entry.name) return refuse("level 66 needs a name and a RENAMES clause");

  const find = (name: QualifiedName): DataItem | undefined => {
    const isQualified = !record.name || [name, ...name.qualifiers].at(-1)?.text === record.name;
    const inRecord = { ...name, qualifiers: [...name.qualifiers, { ...name, text: record.name }] };
    const found = scope.symbols.resolve(isQualified ? name : inRecord, ["item"], "a data item");
    if (!found || (dimensions(found).length === 0 && !found.renames)) return found;
    refuse(`${name.text} is in a table, or is itself level 66`);
    return undefined;
  };
  const first = find(entry.renames.first);
  const last = entry.renames.last && find(entry.renames.last);
  if (!first || (entry.renames.last && !last)) return;

  item.renames = { first, last };
  item.offset = first.offset;
  if (!last) {
    const { category, usage, picture, sign, justified, size } = first;
    Object.assign(item, { category, usage, picture, sign, justified, size });
    return;
  }
  item.category = "group";
  item.size = last.offset + last.size - first.offset;
  if (last.offset < first.offset || item.size < first.size) {
    refuse(`${last.name} must lie after ${first.name}`);
  }
}
