import type { Diagnostic, Report } from "./diagnostics/diagnostic.js";
import { allowForMissingCopybooks } from "./diagnostics/missing-copybooks.js";
import { notAProgram } from "./diagnostics/syntax-problems.js";
import type { Options } from "./options.js";
import { checkProgram } from "./semantics/check-program.js";
import type { Program } from "./semantics/model/program.js";
import type { Host, SourceBytes } from "./source/host.js";
import type { Origin } from "./source/origin.js";
import { parsePrograms } from "./syntax/parse-program.js";
import { tokenize } from "./syntax/tokenize.js";

/** One source file, read and checked. */
export interface Analysis {
  readonly path: string;
  readonly programs: readonly Program[];
  /** In source order. */
  readonly diagnostics: readonly Diagnostic[];
  /** Every text literal, among which may be the names of programs that are called by identifier. */
  readonly literals: ReadonlySet<string>;
  readonly trailingComments: readonly string[];
  /** Whether it mentions PROGRAM-ID, as a program with a broken heading still would. */
  readonly looksLikeProgram: boolean;
}

export function analyze(source: SourceBytes, options: Options, host: Host): Analysis {
  const reported: Diagnostic[] = [];
  const report: Report = (origin, problem) => reported.push({ ...problem, origin });
  const { tokens, trailingComments, file } = tokenize(source, options, host, report);
  if (tokens.length === 0 && !hasErrors(reported)) {
    report({ file, line: 1, column: 1, length: 1 }, notAProgram());
  }
  // ICOBOL knows a program by its file's name; any further ones in the file go by PROGRAM-ID.
  const programs = parsePrograms(tokens, options, report).map((syntax, index) =>
    checkProgram(
      syntax,
      index === 0 ? programNameOf(source.path) : syntax.name.text,
      options,
      report,
    ),
  );
  const literals = new Set(tokens.flatMap(({ type, value }) => (type === "string" ? value : [])));
  reported.sort((first, second) => compareOrigins(first.origin, second.origin));
  const diagnostics = allowForMissingCopybooks(reported);
  const looksLikeProgram = file.lines.some((line) => /PROGRAM-ID/i.test(line));
  return { path: source.path, programs, diagnostics, literals, trailingComments, looksLikeProgram };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

export function programNameOf(path: string): string {
  return path
    .replace(/^.*[\\/]/s, "")
    .replace(/(?<=.)\.[^.]*$/, "")
    .toLowerCase();
}

/** Lines and columns, from the main file in through each COPY. */
function placeOf({ line, column, copiedBy }: Origin): number[] {
  return [...(copiedBy ? placeOf(copiedBy.origin) : []), line, column];
}

function compareOrigins(first: Origin, second: Origin): number {
  const other = placeOf(second);
  return placeOf(first).reduce((order, part, index) => order || part - (other[index] ?? 0), 0);
}
