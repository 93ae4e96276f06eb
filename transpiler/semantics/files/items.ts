import * as problems from "../../diagnostics/file-problems.js";
import type { QualifiedName } from "../../syntax/ast/expressions.js";
import { type DataItem, dimensions, storageOwner } from "../model/data.js";
import type { DataFile } from "../model/files.js";
import { type Reference, referenceTo } from "../model/values.js";
import type { Scope } from "../scope.js";

/** What an item named in a SELECT or FD must be. */
export interface Requirement {
  readonly description: string;
  holds(item: DataItem): boolean;
}

export const INTEGER: Requirement = {
  description: "an integer",
  holds: ({ category, picture }) => category === "numeric" && picture?.scale === 0,
};

export const CHARACTERS: Requirement = {
  description: "an alphanumeric item",
  holds: ({ category, usage }) => category === "group" || usage === "display",
};

export function ofSize(size: number): Requirement {
  return {
    description: `an item of ${size} character${size === 1 ? "" : "s"}`,
    holds: (item) => CHARACTERS.holds(item) && item.size === size,
  };
}

/** An item that a file's entries name, which cannot lie in a table. Undefined after a report. */
export function checkFileItem(
  name: QualifiedName | undefined,
  requirement: Requirement,
  file: DataFile,
  { symbols, report }: Scope,
): Reference | undefined {
  const item = name && symbols.resolve(name, ["item"], "a data item");
  if (!name || !item || item.category === "unknown") return undefined;
  if (!requirement.holds(item) || dimensions(item).length > 0) {
    const description = requirement.holds(item) ? "outside any table" : requirement.description;
    report(name.origin, problems.badFileItem(name.text, description));
    return undefined;
  }
  if (file.external && !storageOwner(item).external) {
    report(name.origin, problems.notExternal(name.text, file.name));
  }
  return referenceTo(item, name.origin);
}

/** Whether an item lies in the file's record area. */
export function isInRecordArea(item: DataItem, { records }: DataFile): boolean {
  return records.length > 0 && storageOwner(item) === storageOwner(records[0]);
}
