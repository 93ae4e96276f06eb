import { dialectOf } from "../../../runtime/settings.js";
import { needsFile } from "../../diagnostics/file-problems.js";
import * as problems from "../../diagnostics/sort-problems.js";
import type { Origin } from "../../source/origin.js";
import type { Name, QualifiedName } from "../../syntax/ast/expressions.js";
import type { SortEndSyntax } from "../../syntax/ast/sort.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import { isInRecordArea } from "../files/items.js";
import { resolveFile, resolveRecord } from "../files/operands.js";
import { type DataItem, dimensions, variableTable } from "../model/data.js";
import { type DataFile, fileOf } from "../model/files.js";
import type { SortEnd, SortKey } from "../model/sort.js";
import type { Alphabet } from "../model/special-names.js";
import type { StatementModel } from "../model/statements.js";
import { referenceTo } from "../model/values.js";
import { checkReference, checkValue } from "../operands.js";
import type { Scope, StatementScope } from "../scope.js";
import { checkHandlers } from "./handlers.js";
import { moveTo } from "./move.js";

export function checkSort(syntax: SyntaxOf<"sort">, scope: StatementScope): StatementModel[] {
  const { verb, origin } = syntax;
  const word = verb.toUpperCase();
  if (scope.paragraph.section.declarative) scope.report(origin, problems.inDeclaratives(word));
  const file = resolveSortFile(syntax.file, word, scope);
  if (!file || file.broken || file.records.length === 0) return [];
  checkFileLists(syntax, scope);
  const keys = checkKeys(syntax, file, scope);
  const collating = checkCollating(syntax.collating, scope);
  const input = checkEnd(syntax.input, scope, (using, at) => checkUsing(using, file, at, scope));
  const output = checkEnd(syntax.output, scope, (giving, at) =>
    checkGiving(giving, file, keys[0], at, scope),
  );
  if (!input || !output) return [];
  const { duplicatesInOrder } = syntax;
  return [{ kind: "sort", verb, file, keys, duplicatesInOrder, collating, input, output }];
}

export function checkRelease(syntax: SyntaxOf<"release">, scope: Scope): StatementModel[] {
  const source = syntax.from && checkValue(syntax.from, scope);
  const found = resolveRecord(syntax.record, scope);
  if (!found) return [];
  const { file, record } = found;
  if (!file.sort) scope.report(syntax.record.origin, problems.notASortFile(file.name, "RELEASE"));
  const release: StatementModel = { kind: "release", file, record };
  return source ? [moveTo(referenceTo(record, syntax.origin), source, scope), release] : [release];
}

export function checkReturn(syntax: SyntaxOf<"return">, scope: StatementScope): StatementModel[] {
  const file = resolveSortFile(syntax.file, "RETURN", scope);
  const into = syntax.into && checkReference(syntax.into, scope);
  const handlers = checkHandlers(syntax, scope);
  if (!handlers?.onFailure) scope.report(syntax.origin, problems.missingAtEnd());
  return file ? [{ kind: "return", file, into, handlers }] : [];
}

function resolveSortFile(name: Name, verb: string, scope: Scope): DataFile | undefined {
  const file = scope.symbols.resolve(name, ["file"], "a sort file");
  if (!file || file.sort) return file;
  if (!file.broken) scope.report(name.origin, problems.notASortFile(name.text, verb));
  return undefined;
}

/** A SORT can read a file twice and write over its input; a MERGE names each file once. */
function checkFileLists({ verb, input, output }: SyntaxOf<"sort">, { report }: Scope): void {
  const [using, giving] = [input, output].map((end) => ("files" in end ? end.files : []));
  if (verb === "merge" && using.length < 2) report(using[0].origin, problems.mergeOfOne());
  const names = verb === "merge" ? [...using, ...giving] : giving;
  names.forEach(({ text, origin }, index) => {
    if (names.findIndex((other) => other.text === text) < index) {
      report(origin, problems.repeatedSortFile(text));
    }
  });
}

function checkKeys(syntax: SyntaxOf<"sort">, file: DataFile, scope: Scope): SortKey[] {
  const { keys, origin, verb } = syntax;
  if (keys.length <= 1 && !keys[0]?.names.length && dialectOf(scope.settings).sortsWithoutKey) {
    const record = file.records.reduce((most, each) => (each.size > most.size ? each : most));
    return [{ field: referenceTo(record, origin), descending: keys[0]?.descending ?? false }];
  }
  if (keys.length === 0 || keys.some(({ names }) => names.length === 0)) {
    scope.report(origin, problems.missingSortKey(verb.toUpperCase()));
  }
  return keys.flatMap(({ names, descending }) =>
    names.flatMap((name) => {
      const item = resolveKey(name, file, scope);
      return item ? { field: referenceTo(item, name.origin), descending } : [];
    }),
  );
}

function resolveKey(name: QualifiedName, file: DataFile, scope: Scope): DataItem | undefined {
  // A key can only be in the sort file, so a name that other records share needs no qualifier.
  const own = scope.symbols.candidates(name).filter((symbol) => fileOf(symbol) === file);
  const only = own.length === 1 && own[0].kind === "item" ? own[0] : undefined;
  const item = only ?? scope.symbols.resolve(name, ["item"], "a data item");
  if (!item || item.category === "unknown") return undefined;
  const { least } = file.sizes;
  const faults: readonly (readonly [applies: unknown, reason: string])[] = [
    [fileOf(item) !== file, `it is not in a record of ${file.name}`],
    [dimensions(item).length > 0, "it is in a table"],
    [variableTable(item), "its length varies"],
    [item.usage === "pointer", "it is a pointer"],
    [item.offset + item.size > least, `it goes beyond the shortest record, of ${least} characters`],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) scope.report(name.origin, problems.badSortKey(name.text, fault[1]));
  return fault ? undefined : item;
}

/** ICOBOL ignores the program's own collating sequence, here as everywhere. */
function checkCollating(
  given: SyntaxOf<"sort">["collating"],
  scope: Scope,
): Alphabet["definition"] {
  if (typeof given !== "object") return given ?? "native";
  return scope.symbols.resolve(given, ["alphabet"], "an alphabet")?.definition ?? "native";
}

function checkEnd(
  syntax: SortEndSyntax,
  scope: StatementScope,
  checkFile: (file: DataFile, origin: Origin) => void,
): SortEnd | undefined {
  if ("range" in syntax) {
    const range = scope.procedures.range(syntax.range, scope.paragraph);
    return range && { range };
  }
  const files = syntax.files.flatMap((name) => {
    const file = resolveFile(name, scope);
    if (file && !file.broken) checkFile(file, name.origin);
    return file ?? [];
  });
  return { files };
}

/** Records that vary may all turn out to fit, so they are checked as they are read. */
function checkUsing(using: DataFile, file: DataFile, origin: Origin, { report }: Scope): void {
  const { name, medium, sizes } = using;
  refuseSubindexes(using, "USING", origin, report);
  if (medium === "output") report(origin, problems.wrongDirection(name, "USING", "OUTPUT"));
  if (sizes.least > file.sizes.most) {
    report(origin, problems.recordsDoNotFit(name, sizes.least, file.name, file.sizes.most));
  }
}

function checkGiving(
  giving: DataFile,
  file: DataFile,
  first: SortKey | undefined,
  origin: Origin,
  { report }: Scope,
): void {
  const { name, medium, sizes, keys } = giving;
  refuseSubindexes(giving, "GIVING", origin, report);
  if (medium === "input") report(origin, problems.wrongDirection(name, "GIVING", "INPUT"));
  const needed = sizes.varying ? file.sizes.least : file.sizes.most;
  if (needed > sizes.most) {
    report(origin, problems.recordsDoNotFit(file.name, needed, name, sizes.most));
  }
  const root = keys[0]?.root ?? giving.infos?.keys[0]?.key;
  if (!root || !first) return;
  const isSame = isInRecordArea(root.item, giving) && root.item.offset === first.field.item.offset;
  if (!isSame || (keys[0]?.descending ?? false) !== first.descending) {
    report(origin, problems.notInKeyOrder(name));
  }
}

function refuseSubindexes(
  file: DataFile,
  phrase: string,
  at: Origin,
  report: Scope["report"],
): void {
  if (file.infos?.levels) report(at, needsFile(phrase, "a file without ALLOW SUB-INDEX"));
}
