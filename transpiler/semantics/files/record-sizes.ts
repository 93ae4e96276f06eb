import * as problems from "../../diagnostics/file-problems.js";
import type { FileDescription, SelectEntry } from "../../syntax/ast/files.js";
import { type DataItem, variableTable } from "../model/data.js";
import type { DataFile, RecordSizes } from "../model/files.js";
import type { Scope } from "../scope.js";
import { checkFileItem, INTEGER } from "./items.js";

/** With any variable table at its smallest. */
function leastSize(record: DataItem): number {
  const table = variableTable(record);
  return table?.occurs ? table.offset + table.occurs.least * table.size : record.size;
}

/**
 * Records are fixed unless a clause makes them vary. Neither RECORD CONTAINS with a range nor
 * records of several sizes do that in ICOBOL.
 */
export function checkRecordSizes(
  file: DataFile,
  { recordDelimiter }: SelectEntry,
  { record, recordingMode, name }: FileDescription,
  scope: Scope,
): RecordSizes {
  const fail = (reason: string): void => scope.report(name.origin, problems.badRecordSize(reason));
  const longest = file.records.reduce((found, each) => (each.size > found.size ? each : found));
  const most = record?.most ?? longest.size;
  if (longest.size > most)
    fail(`${longest.name} has ${longest.size} characters, more than ${most}`);
  if ((record?.least ?? 0) > most) fail(`${record?.least} is more than ${most}`);
  if (record?.varying && recordingMode === "fixed") {
    scope.report(name.origin, problems.conflictingClauses("VARYING", "RECORDING MODE FIXED"));
  }
  if (!record?.varying && recordingMode !== "variable" && !recordDelimiter) {
    return { varying: false, least: most, most };
  }
  return {
    varying: true,
    least: record?.least ?? Math.min(...file.records.map(leastSize)),
    most,
    dependingOn: checkFileItem(record?.dependingOn, INTEGER, file, scope),
  };
}
