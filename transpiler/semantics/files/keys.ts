import { LONGEST_KEY, MOST_ALTERNATE_KEYS } from "../../../runtime/files/keyed/attributes.js";
import * as problems from "../../diagnostics/file-problems.js";
import type { QualifiedName } from "../../syntax/ast/expressions.js";
import type { KeyClause, SelectEntry } from "../../syntax/ast/files.js";
import { checkConstant } from "../constants.js";
import { type DataItem, dimensions, variableTable } from "../model/data.js";
import { type DataFile, type FileKey, fileOf } from "../model/files.js";
import { integer, type Reference } from "../model/values.js";
import { isUnknown, unknownValue } from "../operands.js";
import type { Scope } from "../scope.js";
import { isInRecordArea } from "./items.js";

const MOST_SUFFIXES = 3;
const MOST_ALSO_ITEMS = 6;
const MOST_OCCURRENCES = 31;

export function checkKeys(file: DataFile, select: SelectEntry, scope: Scope): FileKey[] {
  const { recordKey, alternateKeys } = select;
  if (!recordKey) scope.report(file.origin, problems.missingClause(file.name, "RECORD KEY"));
  else if (recordKey.duplicates || recordKey.suppress || recordKey.also || recordKey.occurs) {
    const reason = "only an alternate key can have DUPLICATES, SUPPRESS, ALSO or OCCURS";
    scope.report(recordKey.name.origin, problems.badKey(reason));
  }
  if (alternateKeys.length > MOST_ALTERNATE_KEYS) {
    const reason = `a file has at most ${MOST_ALTERNATE_KEYS} alternate keys`;
    scope.report(alternateKeys[MOST_ALTERNATE_KEYS].name.origin, problems.badKey(reason));
  }
  const implied = scope.options.implyDuplicates ? { duplicates: true } : {};
  const clauses = [recordKey ?? [], alternateKeys.map((key) => ({ ...key, ...implied }))].flat();
  return clauses.map((clause) => checkKey(clause, file, scope));
}

function checkKey(clause: KeyClause, file: DataFile, scope: Scope): FileKey {
  const { name, duplicates, descending, upperCase } = clause;
  const field = (part: QualifiedName): Reference => checkKeyField(part, file, scope);
  const root = field(clause.root ?? name);
  const key: FileKey = {
    kind: "key",
    name: clause.root ? name.text : "",
    origin: name.origin,
    qualifier: file,
    global: file.global,
    root,
    plus: clause.plus?.map(field) ?? [],
    also: clause.also?.map(field) ?? [],
    table: dimensions(root.item)[0],
    duplicates,
    descending,
    upperCase,
    suppress: clause.suppress && checkConstant(clause.suppress, scope),
  };
  scope.symbols.declare(key);
  const fault = [root, ...key.plus, ...key.also].some(isUnknown) ? "" : faultOf(key, clause, file);
  if (fault) scope.report(name.origin, problems.badKey(fault));
  return key;
}

/** The file's own item needs no qualifier, even if others have its name. */
function checkKeyField(name: QualifiedName, file: DataFile, { symbols, report }: Scope): Reference {
  const own = symbols
    .candidates(name)
    .filter((symbol): symbol is DataItem => symbol.kind === "item" && fileOf(symbol) === file);
  const item = own.length === 1 ? own[0] : symbols.resolve(name, ["item"], "a data item");
  if (item && isInRecordArea(item, file)) return firstOccurrence(item, name);
  if (item) report(name.origin, problems.badKey(`${name.text} is not in a record of ${file.name}`));
  return unknownValue(name.origin);
}

function firstOccurrence(item: DataItem, { origin }: QualifiedName): Reference {
  return { kind: "item", item, subscripts: dimensions(item).map(() => integer(1)), origin };
}

function faultOf(
  key: FileKey,
  { occurs, length: declared }: KeyClause,
  { sizes }: DataFile,
): string | undefined {
  const { table, suppress } = key;
  const [root, ...others] = [key.root, ...key.plus, ...key.also].map(({ item }) => item);
  const items = [root, ...others];
  const length = [key.root, ...key.plus].reduce((sum, { item }) => sum + item.size, 0);
  const repeated = table?.occurs ? (table.occurs.most - 1) * table.size : 0;
  const inTable = (item: DataItem): boolean =>
    dimensions(item).length === 1 && dimensions(item)[0] === table;
  const overlaps = (item: DataItem, index: number): boolean =>
    items
      .slice(0, index)
      .some(({ offset, size }) => item.offset < offset + size && offset < item.offset + item.size);
  const isOneCharacter =
    suppress?.kind !== "number" &&
    (suppress?.kind !== "string" || suppress.value.length === 1) &&
    (suppress?.kind !== "repeated" || suppress.pattern.length === 1);
  const faults: readonly (readonly [applies: unknown, reason: string])[] = [
    [length > LONGEST_KEY, `it is longer than ${LONGEST_KEY} characters`],
    [key.plus.length > MOST_SUFFIXES, `PLUS takes at most ${MOST_SUFFIXES} items`],
    [key.also.length > MOST_ALSO_ITEMS, `ALSO takes at most ${MOST_ALSO_ITEMS} items`],
    [key.also.some(({ item }) => item.size !== root.size), "its ALSO items differ in size"],
    [items.some(overlaps), "its parts overlap"],
    [items.some(variableTable), "it holds a table of variable length"],
    [
      occurs === undefined && items.some((item) => dimensions(item).length > 0),
      "it lies in a table, and so needs a name of its own and OCCURS",
    ],
    [(occurs ?? 0) > MOST_OCCURRENCES, `OCCURS goes up to ${MOST_OCCURRENCES}`],
    [
      occurs !== undefined && (table?.occurs?.most !== occurs || !items.every(inTable)),
      `its parts must lie in one table of ${occurs} elements`,
    ],
    [
      items.some(({ offset, size }) => offset + size + repeated > sizes.least),
      `it goes beyond the shortest record, of ${sizes.least} characters`,
    ],
    [
      declared?.kind === "number" && Number(declared.text) !== length,
      `its KEY LENGTH is ${length}`,
    ],
    [!isOneCharacter, "SUPPRESS takes one character"],
  ];
  return faults.find(([applies]) => applies)?.[1];
}

/** The key that READ or START names. With `orPart`, the start of a key's first part will do. */
export function checkKeyName(
  name: QualifiedName,
  file: DataFile,
  orPart: boolean,
  { symbols, report }: Scope,
): FileKey | Reference | undefined {
  const symbol = symbols.resolve(name, ["item", "key"], "a key");
  if (!symbol || file.broken || file.keys.some(({ root }) => isUnknown(root))) return undefined;
  if (symbol.kind === "key" && file.keys.includes(symbol)) return symbol;
  if (symbol.kind === "item" && isInRecordArea(symbol, file)) {
    const fits = ({ root: { item }, plus }: FileKey): boolean =>
      item.offset === symbol.offset &&
      (orPart ? item.size >= symbol.size : item.size === symbol.size && plus.length === 0);
    if (file.keys.some(fits)) return firstOccurrence(symbol, name);
  }
  const keys = file.keys.map((key) => key.name || key.root.item.name);
  report(name.origin, problems.notAKey(name.text, file.name, keys));
  return undefined;
}
