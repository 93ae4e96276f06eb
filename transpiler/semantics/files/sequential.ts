import { HIGHEST_UNIT } from "../../../runtime/environment/configuration-types.js";
import type { RecordFormat } from "../../../runtime/files/sequential/options.js";
import { dialectOf } from "../../../runtime/settings.js";
import { badQueueNumber } from "../../diagnostics/environment-problems.js";
import * as problems from "../../diagnostics/file-problems.js";
import type { DataEntry } from "../../syntax/ast/data.js";
import type { Expression } from "../../syntax/ast/expressions.js";
import type { FileDescription, LinageClause, SelectEntry } from "../../syntax/ast/files.js";
import type { Records } from "../data/records.js";
import type { DataItem } from "../model/data.js";
import type { DataFile, SequentialClauses } from "../model/files.js";
import type { Value } from "../model/values.js";
import { checkInteger } from "../operands.js";
import type { Scope } from "../scope.js";
import { CHARACTERS, checkFileItem, INTEGER, isInRecordArea, ofSize } from "./items.js";
import { checkDelimiter, formatOfMode, goesByRecordingMode } from "./recording-modes.js";

const LINAGE_COUNTER_PICTURE = "9(5)";

export function declareLinageCounter(file: DataFile, records: Records): DataItem {
  const { origin } = file;
  const entry: DataEntry = {
    level: 1,
    name: { text: "LINAGE-COUNTER", origin },
    picture: { text: LINAGE_COUNTER_PICTURE, origin },
    origin,
    comments: [],
  };
  const [counter] = records.declare([entry], { section: "workingStorage", owner: file });
  if (file.external) counter.external = `${counter.name} OF ${file.name}`;
  return counter;
}

export function checkSequentialClauses(
  file: DataFile,
  select: SelectEntry,
  description: FileDescription,
  scope: Scope,
): SequentialClauses {
  const { recordDelimiter: delimiter, organization } = select;
  const conflicts = delimiter?.kind === "line" ? "binary sequential" : "line sequential";
  if (delimiter && organization === conflicts) {
    const problem = problems.conflictingClauses("this RECORD DELIMITER", conflicts.toUpperCase());
    scope.report(file.origin, problem);
  }
  if (delimiter?.kind === "size" && !description.record?.dependingOn) {
    scope.report(file.origin, problems.missingClause(file.name, "RECORD VARYING DEPENDING ON"));
  }
  const byMode = goesByRecordingMode(file, select, description, scope);
  const delimiterSize = delimiter?.characters ? 1 : 2;
  return {
    format: byMode ? formatOfMode(file, description) : formatOf(file, select, description),
    delimiters: delimiter?.characters ?? checkDelimiter(description, scope),
    delimiterInto: checkFileItem(delimiter?.into, ofSize(delimiterSize), file, scope),
    linage: description.linage && checkLinage(description.linage, file, scope),
    ebcdic: checkCodeSet(description, file, scope),
    printer: dialectOf(scope.settings).vocabulary === "vx" ? undefined : PRINTERS[file.medium],
    queue: select.queue && checkQueue(select.queue, file, scope),
  };
}

const PRINTERS: Partial<Record<DataFile["medium"], number>> = { printer: 0, printer1: 1 };

function checkQueue(syntax: Expression, file: DataFile, scope: Scope): Value | undefined {
  if (syntax.kind === "identifier") return checkFileItem(syntax.name, INTEGER, file, scope);
  if (syntax.kind === "number" && Number(syntax.text) > HIGHEST_UNIT) {
    scope.report(syntax.origin, badQueueNumber(HIGHEST_UNIT));
  }
  return checkInteger(syntax, scope);
}

function formatOf(
  { medium, sizes }: DataFile,
  { recordDelimiter, organization }: SelectEntry,
  { linage }: FileDescription,
): RecordFormat {
  const prints = medium === "printer" || medium === "printer1" || medium === "display";
  if (prints || linage) return "print";
  const kind = recordDelimiter?.kind;
  if (kind === "standard") return sizes.dependingOn ? "size" : "binaryLength";
  if (kind && kind !== "line") return kind;
  if (medium === "keyboard") return "keyboard";
  if (kind === "line" || organization === "line sequential") return "line";
  return sizes.varying ? "binaryLength" : "fixed";
}

function checkLinage(
  clause: LinageClause,
  file: DataFile,
  scope: Scope,
): SequentialClauses["linage"] {
  const check = (syntax: Expression | undefined): Value | undefined =>
    syntax?.kind === "identifier"
      ? checkFileItem(syntax.name, INTEGER, file, scope)
      : syntax && checkInteger(syntax, scope);
  const [lines, footing] = [check(clause.lines), check(clause.footing)];
  const lastLine = lines?.kind === "number" ? Number(lines.text) : Infinity;
  const footingLine = footing?.kind === "number" ? Number(footing.text) : 1;
  if (footingLine < 1 || footingLine > lastLine) {
    scope.report(clause.lines.origin, problems.badLinage());
  }
  return { lines, footing, top: check(clause.top), bottom: check(clause.bottom) };
}

function checkCodeSet(
  { codeSet }: FileDescription,
  file: DataFile,
  scope: Scope,
): SequentialClauses["ebcdic"] {
  if (!codeSet) return undefined;
  const { alphabet } = codeSet;
  let definition: unknown = alphabet;
  if (typeof alphabet !== "string") {
    definition = scope.symbols.resolve(alphabet, ["alphabet"], "an alphabet")?.definition;
    if (Array.isArray(definition)) {
      const problem = problems.badFileItem(
        alphabet.text,
        "ASCII or EBCDIC, not a list of literals",
      );
      scope.report(alphabet.origin, problem);
    }
  }
  const inRecord = {
    description: `an item of USAGE DISPLAY in a record of ${file.name}`,
    holds: (item: DataItem) => CHARACTERS.holds(item) && isInRecordArea(item, file),
  };
  const fields = codeSet.fields?.flatMap(
    (name) => checkFileItem(name, inRecord, file, scope) ?? [],
  );
  const inOrder = fields?.toSorted((first, second) => first.item.offset - second.item.offset);
  inOrder?.slice(1).forEach(({ item, origin }, index) => {
    const before = inOrder[index].item;
    if (item.offset >= before.offset + before.size) return;
    scope.report(origin, problems.badFileItem(item.name, `apart from ${before.name}`));
  });
  return definition === "ebcdic" ? { fields } : undefined;
}
