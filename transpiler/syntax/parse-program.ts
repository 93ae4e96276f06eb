import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/syntax-problems.js";
import type { Options } from "../options.js";
import type { Origin } from "../source/origin.js";
import type { ProgramHeader, ProgramSyntax } from "./ast/program.js";
import { atDataSection, atEnvironmentSection, atHeadlessProcedure } from "./headers.js";
import type { ParseContext } from "./parse-context.js";
import { parseDataDivision } from "./parse-data.js";
import { parseEnvironmentDivision } from "./parse-environment.js";
import { parseProcedureDivision } from "./parse-procedure.js";
import type { Token } from "./token.js";
import { TokenCursor } from "./token-cursor.js";
import { parseUnit } from "./unit-parser.js";

const COMMENT_PARAGRAPHS = new Set([
  "AUTHOR",
  "INSTALLATION",
  "DATE-WRITTEN",
  "DATE-COMPILED",
  "SECURITY",
  "REMARKS",
]);
const DIVISIONS = ["IDENTIFICATION", "ENVIRONMENT", "DATA", "PROCEDURE"];
const DEEPEST_NESTING = 100;

/** The programs of one file, each with those nested inside it. */
export function parsePrograms(
  tokens: readonly Token[],
  options: Options,
  report: Report,
): ProgramSyntax[] {
  const cursor = new TokenCursor(tokens);
  const context: ParseContext = {
    cursor,
    options,
    report,
    declaredWords: declaredWords(tokens),
    lacksProcedureHeader: !tokens.some(
      ({ text }, index) => text === "DIVISION" && tokens[index - 1]?.text === "PROCEDURE",
    ),
  };
  const programs: ProgramSyntax[] = [];
  for (let token = cursor.peek(); token; token = cursor.peek()) {
    if (!startsProgram(cursor)) {
      const problem =
        programs.length === 0 ? problems.notAProgram() : problems.outOfPlace(token.text, DIVISIONS);
      report(token.origin, problem);
      break;
    }
    programs.push(parseProgram(context, token.origin, 0));
  }
  return programs;
}

function declaredWords(tokens: readonly Token[]): Set<string> {
  const words = new Set<string>();
  let inProcedure = false;
  tokens.forEach((token, index) => {
    if (token.text === "DIVISION") inProcedure = tokens[index - 1]?.text === "PROCEDURE";
    else if (!inProcedure && token.type === "word") words.add(token.text);
  });
  return words;
}

function startsProgram(cursor: TokenCursor): boolean {
  return cursor.sees("IDENTIFICATION", "DIVISION") || cursor.sees("ID", "DIVISION");
}

function parseProgram(context: ParseContext, origin: Origin, depth: number): ProgramSyntax {
  const { cursor, report } = context;
  const header = parseIdentificationDivision(context, origin);
  const environment = parseEnvironmentDivision(context);
  const comments = cursor.takeComments();
  const data = parseDataDivision(context);
  const procedure = parseProcedureDivision(context);
  const contains: ProgramSyntax[] = [];
  for (let token = cursor.peek(); token && startsProgram(cursor); token = cursor.peek()) {
    if (depth === DEEPEST_NESTING) {
      report(token.origin, problems.nestedTooDeeply("programs", DEEPEST_NESTING));
      break;
    }
    contains.push(parseProgram(context, token.origin, depth + 1));
  }
  if (cursor.skips("END", "PROGRAM")) {
    const [name] = cursor.takeSentence(() => true);
    if (name && name.value.toUpperCase() !== header.name.text.toUpperCase()) {
      report(name.origin, problems.wrongEndProgram(header.name.text));
    }
  }
  return { ...header, origin, comments, environment, data, procedure, contains };
}

function parseIdentificationDivision(context: ParseContext, origin: Origin): ProgramHeader {
  const { cursor, report } = context;
  if (!cursor.skips("IDENTIFICATION", "DIVISION")) cursor.skips("ID", "DIVISION");
  const atEnd = (): boolean =>
    cursor.atDivision() || atEnvironmentSection(context) || atDataSection(context);
  const startsParagraph = (): boolean =>
    atEnd() || COMMENT_PARAGRAPHS.has(cursor.peek()?.text ?? "");
  let header: ProgramHeader | undefined;
  let named = false;
  for (let token = cursor.peek(); token && !atEnd(); token = cursor.peek()) {
    if (cursor.skips("PROGRAM-ID")) {
      const entry = startsParagraph() ? [] : cursor.takeSentence(startsParagraph);
      cursor.keepComments(entry);
      named = entry.length > 0;
      if (named) header = parseUnit("programId", entry, report);
    } else if (COMMENT_PARAGRAPHS.has(token.text)) {
      cursor.skips(token.text);
    } else if (atHeadlessProcedure(context)) {
      break;
    } else {
      report(token.origin, problems.outOfPlace(token.text, ["PROGRAM-ID", ...COMMENT_PARAGRAPHS]));
      cursor.takeSentence(startsParagraph);
    }
  }
  if (!named) report(origin, problems.missingProgramId());
  return header ?? { name: { text: "", origin } };
}
