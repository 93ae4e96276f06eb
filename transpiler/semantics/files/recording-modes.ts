import { FILE_RULES } from "../../../runtime/files/dialect-rules.js";
import type { RecordFormat } from "../../../runtime/files/sequential/options.js";
import * as problems from "../../diagnostics/file-problems.js";
import { badDelimiter } from "../../diagnostics/vxcobol-problems.js";
import type { FileDescription, RecordingMode, SelectEntry } from "../../syntax/ast/files.js";
import { checkConstant, singleOccurrence } from "../constants.js";
import type { DataItem } from "../model/data.js";
import type { DataFile, RecordSizes } from "../model/files.js";
import type { Scope } from "../scope.js";
import { checkFileItem, INTEGER, isInRecordArea } from "./items.js";

// VXCOBOL's records, whose form RECORDING MODE decides. RECORD CONTAINS is only documentation.

const FORMATS: Readonly<Record<RecordingMode, RecordFormat>> = {
  fixed: "fixed",
  variable: "asciiLength",
  dynamic: "size",
  undefined: "stream",
  "data-sensitive": "dataSensitive",
};

/** The modes that each organization allows, its default first. */
const MODES: Readonly<Record<DataFile["organization"], readonly RecordingMode[]>> = {
  sequential: ["fixed", "variable", "dynamic", "undefined", "data-sensitive"],
  relative: ["fixed"],
  indexed: ["variable", "fixed"],
  infos: ["variable"],
};

const HIGHEST_CODE = 0xff;

/** False where the entries use the clauses of the other dialects instead. */
export function goesByRecordingMode(
  { sort }: DataFile,
  select: SelectEntry,
  { record }: FileDescription,
  { options }: Scope,
): boolean {
  if (sort || !FILE_RULES[options.dialect].goesByRecordingMode) return false;
  return !record?.varying && !select.recordDelimiter && select.organization !== "line sequential";
}

function isPrinter({ medium }: DataFile): boolean {
  return medium === "printer" || medium === "printer1" || medium === "display";
}

function modeOf(file: DataFile, { recordingMode, delimiter }: FileDescription): RecordingMode {
  if (file.medium === "keyboard") return "data-sensitive";
  if (recordingMode === "data-sensitive" && isPrinter(file) && !delimiter) return "fixed";
  return recordingMode ?? MODES[file.organization][0];
}

export function checkRecordingMode(
  file: DataFile,
  select: SelectEntry,
  description: FileDescription,
  scope: Scope,
): RecordSizes {
  const { recordingMode, recordLength, delimiter, name } = description;
  const needs = (subject: string, what: string): void =>
    scope.report(name.origin, problems.needsFile(subject, what));
  const mode = modeOf(file, description);
  if (!MODES[file.organization].includes(mode)) {
    const allowed = MODES[file.organization].join(" or ").toUpperCase();
    needs(`${file.name}, by its organization,`, `RECORDING MODE ${allowed}`);
  }
  if (delimiter && recordingMode !== "data-sensitive") {
    needs("DELIMITER", "RECORDING MODE DATA-SENSITIVE");
  }
  if (mode === "dynamic" && !recordLength) needs("RECORDING MODE DYNAMIC", "RECORD LENGTH");
  if (recordLength && (recordingMode ?? mode) === "fixed") {
    needs("RECORD LENGTH", "a RECORDING MODE other than FIXED");
  }
  const sizes = file.records.map(({ size }) => size);
  const most = Math.max(...sizes);
  const dependingOn = checkFileItem(recordLength, INTEGER, file, scope);
  if (mode === "fixed") return { varying: false, least: most, most };
  if (file.organization !== "indexed") return { varying: true, least: 1, most, dependingOn };
  const least = Math.max(recordLength ? 1 : Math.min(...sizes), endOfKeys(file, select, scope));
  return { varying: least < most || !!dependingOn, least, most, dependingOn };
}

/** Every record of an indexed file must hold all its keys. */
function endOfKeys(file: DataFile, select: SelectEntry, { symbols }: Scope): number {
  const ends = [select.recordKey ?? [], select.alternateKeys]
    .flat()
    .flatMap(({ name, root, plus = [], also = [] }) => [root ?? name, ...plus, ...also])
    .flatMap((name) => symbols.candidates(name))
    .filter((symbol): symbol is DataItem => symbol.kind === "item" && isInRecordArea(symbol, file))
    .map(({ offset, size }) => offset + size);
  return Math.max(1, ...ends);
}

export function formatOfMode(file: DataFile, description: FileDescription): RecordFormat {
  const mode = modeOf(file, description);
  const prints = description.linage || (isPrinter(file) && mode !== "data-sensitive");
  return prints ? "print" : FORMATS[mode];
}

/** The characters of DELIMITER IS. A number is a character's code. */
export function checkDelimiter({ delimiter }: FileDescription, scope: Scope): string | undefined {
  if (!delimiter) return undefined;
  const constant = checkConstant(delimiter, scope);
  if (constant.kind === "number") {
    const code = Number(constant.text);
    if (Number.isInteger(code) && code >= 0 && code <= HIGHEST_CODE)
      return String.fromCharCode(code);
  } else {
    const characters = singleOccurrence(constant);
    if (characters.kind === "string" && characters.value) return characters.value;
  }
  scope.report(delimiter.origin, badDelimiter());
  return undefined;
}
