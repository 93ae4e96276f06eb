import {
  LONGEST_KEY,
  LONGEST_PARTIAL_RECORD,
  NUMBER_SIZE,
} from "../../../runtime/files/infos/layout.js";
import * as problems from "../../diagnostics/file-problems.js";
import { outOfRange } from "../../diagnostics/vxcobol-problems.js";
import type { Options } from "../../options.js";
import type { Expression } from "../../syntax/ast/expressions.js";
import type { FileDescription, KeyClause, SelectEntry } from "../../syntax/ast/files.js";
import { FILE_RULES } from "../../../runtime/files/dialect-rules.js";
import { type DataItem, variableTable } from "../model/data.js";
import type { DataFile } from "../model/files.js";
import type { InfosClauses, InfosKey } from "../model/infos.js";
import type { Value } from "../model/values.js";
import { checkInteger } from "../operands.js";
import type { Scope } from "../scope.js";
import { CHARACTERS, checkFileItem, INTEGER, type Requirement } from "./items.js";

const MOST_LEVELS = 8;

const KEY: Requirement = {
  description: `an item of fixed size, up to ${LONGEST_KEY} characters`,
  holds: (item) => item.size <= LONGEST_KEY && !variableTable(item),
};

const OCCURRENCE: Requirement = {
  description: "an integer or an alphanumeric item",
  holds: (item) => INTEGER.holds(item) || item.category === "alphanumeric",
};

const PARTIAL_RECORD: Requirement = {
  description: `an item of up to ${LONGEST_PARTIAL_RECORD} characters`,
  holds: ({ size }) => size <= LONGEST_PARTIAL_RECORD,
};

const FEEDBACK: Requirement = {
  description: `an item of ${NUMBER_SIZE} bytes`,
  holds: ({ size }) => size === NUMBER_SIZE,
};

export const INFOS_STATUS: Requirement = {
  description: "an alphanumeric item of 4 to 11 characters",
  holds: (item) => CHARACTERS.holds(item) && item.size >= 4 && item.size <= 11,
};

/**
 * Alternate keys make an indexed file ICISAM. So does `-G s`, unless the entries ask for what only
 * INFOS has.
 */
export function isInfos(select: SelectEntry, file: FileDescription, options: Options): boolean {
  const { organization, alternateKeys, recordKey } = select;
  if (!FILE_RULES[options.dialect].hasInfos) return false;
  if (organization !== "indexed" || alternateKeys.length > 0) return false;
  if (recordKey?.root || recordKey?.descending || recordKey?.upperCase || select.delete)
    return false;
  return (
    !options.singleKeyIsam || infosOnlyClause(select, file) !== undefined || !!select.assignData
  );
}

/** The first clause that an indexed file of ICISAM cannot have. */
export function infosOnlyClause(select: SelectEntry, file: FileDescription): string | undefined {
  const { recordKey, alternateKeys } = select;
  const keys = [recordKey ?? [], alternateKeys].flat();
  const clauses: readonly (readonly [clause: string, present: unknown])[] = [
    ["ALLOW SUB-INDEX", select.allowSubindex || select.levels !== undefined],
    ["PARTIAL RECORD", file.partialRecord],
    ["more than one RECORD KEY", recordKey?.others?.length],
    ["OCCURRENCE", keys.some(({ occurrence }) => occurrence)],
    ["a KEY LENGTH item", keys.some(({ length }) => length?.kind === "identifier")],
  ];
  return clauses.find(([, present]) => present)?.[0];
}

export function checkInfosClauses(
  file: DataFile,
  select: SelectEntry,
  description: FileDescription,
  scope: Scope,
): InfosClauses {
  const { recordKey, levels } = select;
  if (!recordKey) scope.report(file.origin, problems.missingClause(file.name, "RECORD KEY"));
  if (levels !== undefined && (levels < 1 || levels > MOST_LEVELS)) {
    scope.report(file.origin, outOfRange("LEVELS", 1, MOST_LEVELS));
  }
  if (levels !== undefined && !select.allowSubindex) {
    scope.report(file.origin, problems.needsFile("LEVELS", "ALLOW SUB-INDEX"));
  }
  const clauses = recordKey ? [recordKey, ...(recordKey.others ?? [])] : [];
  return {
    database: checkDatabaseName(file, select, scope),
    levels: select.allowSubindex ? (levels ?? Math.min(clauses.length, MOST_LEVELS)) : undefined,
    keys: clauses.flatMap((clause) => checkKey(clause, file, scope) ?? []),
    partialRecord: checkFileItem(description.partialRecord, PARTIAL_RECORD, file, scope),
    feedback: checkFileItem(description.feedback, FEEDBACK, file, scope),
  };
}

/** Any further names are those of more volumes. */
function checkDatabaseName(file: DataFile, select: SelectEntry, scope: Scope): Value | undefined {
  const given = select.assignData?.find(({ kind }) => kind !== "medium");
  if (given?.kind === "string") return { kind: "string", value: given.value };
  return given?.kind === "identifier"
    ? checkFileItem(given.name, CHARACTERS, file, scope)
    : undefined;
}

function checkKey(clause: KeyClause, file: DataFile, scope: Scope): InfosKey | undefined {
  const key = checkFileItem(clause.name, KEY, file, scope);
  if (clause.suppress || clause.descending || clause.upperCase) {
    scope.report(clause.name.origin, problems.badKey("an INFOS key has no SUPPRESS or ordering"));
  }
  const length = key && clause.length && checkKeyLength(clause.length, key.item, file, scope);
  const occurrence = checkFileItem(clause.occurrence, OCCURRENCE, file, scope);
  return key && { key, length, duplicates: clause.duplicates, occurrence };
}

function checkKeyLength(
  length: Expression,
  key: DataItem,
  file: DataFile,
  scope: Scope,
): Value | undefined {
  if (length.kind === "identifier") return checkFileItem(length.name, INTEGER, file, scope);
  return checkSize(length, "KEY LENGTH", 1, key.size, scope);
}

/** An integer whose range is checked now if it is a literal, and otherwise when it is used. */
export function checkSize(
  syntax: Expression,
  phrase: string,
  least: number,
  most: number,
  scope: Scope,
): Value {
  const value = checkInteger(syntax, scope);
  const size = value.kind === "number" ? Number(value.text) : least;
  if (size < least || size > most) scope.report(syntax.origin, outOfRange(phrase, least, most));
  return value;
}
