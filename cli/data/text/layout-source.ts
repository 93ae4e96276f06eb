// Reads the declarations in a copybook or a program.
import { statSync } from "node:fs";
import type { Diagnostic, Report } from "../../../transpiler/diagnostics/diagnostic.js";
import { checkProgram } from "../../../transpiler/semantics/check-program.js";
import type { Program } from "../../../transpiler/semantics/model/program.js";
import type { DataEntry } from "../../../transpiler/syntax/ast/data.js";
import type { FileDescription } from "../../../transpiler/syntax/ast/files.js";
import type { ProgramSyntax } from "../../../transpiler/syntax/ast/program.js";
import { parseDataDivision } from "../../../transpiler/syntax/parse-data.js";
import { parseEnvironmentDivision } from "../../../transpiler/syntax/parse-environment.js";
import { TokenCursor } from "../../../transpiler/syntax/token-cursor.js";
import type { Token } from "../../../transpiler/syntax/token.js";
import { tokenize } from "../../../transpiler/syntax/tokenize.js";
import type { CompilerSettings } from "../../compiler-switches.js";
import { CommandFailure } from "../../failure.js";
import { createFileHost } from "../../file-host.js";
import { formatMessages } from "../../messages.js";
import { readSource } from "../../read-source.js";

const HIGHEST_LEVEL = 49;

/** The text as a program with no procedure. A copybook gets what it lacks to be one. */
export function readDeclarations(path: string, settings: CompilerSettings): Program {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found || found.isDirectory()) throw new CommandFailure(`${path}: no such copybook`);
  const { options } = settings;
  const diagnostics: Diagnostic[] = [];
  const report: Report = (origin, problem) => diagnostics.push({ ...problem, origin });
  const stopOnErrors = (): void => {
    if (!diagnostics.some(({ severity }) => severity === "error")) return;
    const messages = formatMessages(path, diagnostics, settings).trimEnd();
    throw new CommandFailure(`${path} cannot serve as a layout\n${messages}`);
  };

  const { tokens } = tokenize(
    readSource(path),
    options,
    createFileHost(settings.copyPaths),
    report,
  );
  stopOnErrors();
  const cursor = new TokenCursor(fromFirstDivision(tokens, path));
  const declaredWords = new Set(tokens.flatMap(({ type, text }) => (type === "word" ? text : [])));
  const context = { cursor, options, report, declaredWords };
  const environment = parseEnvironmentDivision(context);
  const data = parseDataDivision(context);
  const names = new Set(
    [...data.files.flatMap(({ entries }) => entries), ...data.workingStorage, ...data.linkage].map(
      ({ name }) => name?.text,
    ),
  );
  const complete = (entries: readonly DataEntry[]): DataEntry[] =>
    withRecordEntry(entries).map((entry) => withoutForeignCount(entry, names));
  const isBare = environment.selects.length === 0;
  const { origin } = tokens[0];
  const syntax: ProgramSyntax = {
    name: { text: "", origin },
    origin,
    comments: [],
    environment: {
      specialNames: environment.specialNames,
      sameRecordAreas: [],
      selects: isBare
        ? data.files.map(({ name }) => ({ name, comments: [], alternateKeys: [] }))
        : environment.selects,
    },
    data: {
      files: data.files.map((file) => ({
        ...(isBare ? selfContained(file) : file),
        entries: complete(file.entries),
      })),
      workingStorage: complete(data.workingStorage),
      linkage: complete(data.linkage),
      screens: [],
    },
    procedure: { using: [], sections: [] },
    contains: [],
  };
  const program = checkProgram(syntax, "", options, report);
  stopOnErrors();
  return program;
}

/** Drops an Identification Division, or supplies the headers that a copybook stands under. */
function fromFirstDivision(tokens: readonly Token[], path: string): readonly Token[] {
  const start = tokens.findIndex(
    ({ text }, at) => ["ENVIRONMENT", "DATA"].includes(text) && tokens[at + 1]?.text === "DIVISION",
  );
  if (start >= 0) return tokens.slice(start);
  const [first, second] = tokens;
  const under = (...section: string[]): Token[] => [
    ...["DATA", "DIVISION", ...section].map((text): Token => ({ ...first, type: "keyword", text })),
    ...tokens,
  ];
  if (first.type === "integer") return under("WORKING-STORAGE", "SECTION");
  if (first.text === "FD" || first.text === "SD") return under("FILE", "SECTION");
  if (second?.text === "SECTION") return under();
  throw new CommandFailure(
    `${path} describes no record: a layout starts with a level number or FD, or is a program`,
  );
}

/** A copybook that starts below level 01 is the inside of one record. */
function withRecordEntry(entries: readonly DataEntry[]): readonly DataEntry[] {
  const [first] = entries;
  if (!first || first.level === 1 || first.level > HIGHEST_LEVEL) return entries;
  return [{ level: 1, origin: first.origin, comments: [] }, ...entries];
}

/** A table whose count is declared by the programs that copy it is taken at its largest. */
function withoutForeignCount(entry: DataEntry, names: ReadonlySet<string | undefined>): DataEntry {
  const { occurs } = entry;
  if (!occurs?.dependingOn || names.has(occurs.dependingOn.text)) return entry;
  return { ...entry, occurs: { ...occurs, least: undefined, dependingOn: undefined } };
}

/** An FD without the clauses that need its SELECT or a program's other data. */
function selfContained(file: FileDescription): FileDescription {
  const { name, comments, entries, broken, record, recordingMode, codeSet } = file;
  const needsLength = recordingMode === "dynamic" || recordingMode === "undefined";
  return {
    ...{ name, comments, entries, broken, sort: false },
    record: record && { ...record, dependingOn: undefined },
    recordingMode: needsLength ? undefined : recordingMode,
    codeSet: typeof codeSet?.alphabet === "string" ? codeSet : undefined,
  };
}
