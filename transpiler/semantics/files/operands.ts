import * as problems from "../../diagnostics/file-problems.js";
import type { Name, QualifiedName } from "../../syntax/ast/expressions.js";
import type { DataItem } from "../model/data.js";
import { type DataFile, fileOf } from "../model/files.js";
import type { Scope } from "../scope.js";

/** A file that is not a sort file. Undefined after a report. */
export function resolveFile(name: Name, { symbols, report }: Scope): DataFile | undefined {
  const file = symbols.resolve(name, ["file"], "a file");
  if (!file?.sort) return file;
  report(name.origin, problems.sortFileUsed(name.text));
  return undefined;
}

/** A level 01 record, and the file or sort file that it belongs to. Undefined after a report. */
export function resolveRecord(
  name: QualifiedName,
  { symbols, report }: Scope,
): { record: DataItem; file: DataFile } | undefined {
  const [named, ...others] = symbols.candidates(name);
  if (named?.kind === "file" && named.records.length > 0 && others.length === 0) {
    report(name.origin, problems.fileAsRecord(name.text, named.records[0].name));
    return undefined;
  }
  const record = symbols.resolve(name, ["item"], "a record");
  const file = record && fileOf(record);
  if (record && file?.records.includes(record)) return { record, file };
  if (record) report(name.origin, problems.notARecord(name.text));
  return undefined;
}
