import { nearestName } from "../diagnostics/spelling.js";
import * as problems from "../diagnostics/syntax-problems.js";
import type { DataClauses, DataEntry } from "./ast/data.js";
import type { FileDescription } from "./ast/files.js";
import type { DataSyntax } from "./ast/program.js";
import type { ScreenEntrySyntax } from "./ast/screens.js";
import { atDataSection, atHeadlessProcedure, DATA_SECTIONS, entersDivision } from "./headers.js";
import { type ParseContext, reportMissingPeriod } from "./parse-context.js";
import { parseFileEntry } from "./parse-files.js";
import { parseScreenEntry } from "./parse-screens.js";
import type { Token } from "./token.js";
import type { TokenCursor } from "./token-cursor.js";
import { parseUnit } from "./unit-parser.js";

const UNSUPPORTED_SECTIONS = new Set(["REPORT", "COMMUNICATION", "SUBSCHEMA"]);

export function parseDataDivision(context: ParseContext): DataSyntax {
  const { cursor } = context;
  const data: DataSyntax = { files: [], workingStorage: [], linkage: [], screens: [] };
  if (!entersDivision(context, "DATA", atDataSection)) return data;
  for (let header = cursor.peek(); header && !cursor.atDivision(); header = cursor.peek()) {
    if (atHeadlessProcedure(context)) break;
    const section = takeSectionHeader(context, header);
    if (section === "WORKING-STORAGE" || section === "VIRTUAL-STORAGE") {
      data.workingStorage = data.workingStorage.concat(parseDataEntries(context));
    } else if (section === "FILE") {
      data.files = data.files.concat(parseFileDescriptions(context));
    } else if (section === "LINKAGE") {
      data.linkage = data.linkage.concat(parseDataEntries(context));
    } else if (section === "SCREEN") {
      const entries = [...data.workingStorage, ...data.linkage];
      const names = new Set(entries.flatMap(({ name }) => name?.text ?? []));
      const parse = (tokens: Token[]): ScreenEntrySyntax | undefined =>
        parseScreenEntry(context, tokens, names);
      data.screens = data.screens.concat(parseEntries(context, parse));
    } else {
      while (!atSection(cursor)) cursor.take(1);
    }
  }
  return data;
}

/** The section that starts here. Where its header is wrong or missing, the one that was meant. */
function takeSectionHeader({ cursor, report }: ParseContext, header: Token): string | undefined {
  const { text, origin } = header;
  if (cursor.skips(text, "SECTION")) {
    const isKnown = DATA_SECTIONS.includes(text) || text === "VIRTUAL-STORAGE";
    if (isKnown || atSection(cursor)) return text;
    if (UNSUPPORTED_SECTIONS.has(text)) {
      report(origin, problems.unsupported(`The ${text} SECTION`));
      return undefined;
    }
    report(origin, problems.outOfPlace(text, DATA_SECTIONS));
    return nearestName(text, DATA_SECTIONS) ?? "WORKING-STORAGE";
  }
  if (header.type === "integer" || atFileEntry(cursor)) {
    const section = atFileEntry(cursor) ? "FILE" : "WORKING-STORAGE";
    report(origin, problems.missingHeader(`${section} SECTION`));
    return section;
  }
  const written = cursor.takeSentence(() => cursor.atDivision() || startsEntry(cursor));
  const words = written.map((token) => token.text);
  const headers = DATA_SECTIONS.map((section) => `${section} SECTION`);
  const line = words.join(" ") || text;
  report(origin, problems.outOfPlace(line, headers));
  return nearestName(line, headers)?.split(" ")[0];
}

function atSection(cursor: TokenCursor): boolean {
  return cursor.peek(1)?.text === "SECTION" || cursor.atDivision();
}

function atFileEntry(cursor: TokenCursor): boolean {
  return cursor.sees("FD") || cursor.sees("SD");
}

function parseFileDescriptions(context: ParseContext): FileDescription[] {
  const { cursor } = context;
  const atRecord = (): boolean => startsEntry(cursor) && Number(cursor.peek()?.value) === 1;
  const files: FileDescription[] = [];
  while (atFileEntry(cursor)) {
    const entry = parseFileEntry(
      context,
      () => atSection(cursor) || atFileEntry(cursor) || atRecord(),
    );
    const entries = parseDataEntries(context);
    if (entry) files.push({ ...entry, entries });
  }
  return files;
}

/** The data description entries up to the next section or file description. */
function parseDataEntries(context: ParseContext): DataEntry[] {
  return parseEntries(context, (tokens) => parseEntry(context, tokens));
}

function parseEntries<Entry>(
  context: ParseContext,
  parse: (tokens: Token[]) => Entry | undefined,
): Entry[] {
  const { cursor } = context;
  const atEnd = (): boolean => atSection(cursor) || atFileEntry(cursor);
  const entries: Entry[] = [];
  while (!atEnd() && !atHeadlessProcedure(context)) {
    const tokens = cursor.takeSentence(() => {
      const token = cursor.peek();
      const stops = token !== undefined && (atEnd() || startsEntry(cursor));
      if (stops) reportMissingPeriod(context, token);
      return stops;
    });
    const entry = tokens.length > 0 && parse(tokens);
    if (entry) entries.push(entry);
  }
  return entries;
}

/** Inside an entry, no number that starts a line is followed by a name. */
function startsEntry(cursor: TokenCursor): boolean {
  const [before, level, name] = [-1, 0, 1].map((ahead) => cursor.peek(ahead));
  if (level?.type !== "integer" || before?.origin.line === level.origin.line) return false;
  return name?.type === "word" || name?.text === "FILLER";
}

type ParsedEntry = Pick<DataEntry, "level" | "name" | "origin"> & { clauses: DataClauses[] };

function parseEntry({ cursor, report }: ParseContext, tokens: Token[]): DataEntry | undefined {
  const comments = cursor.takeComments(tokens);
  const parsed = parseUnit<ParsedEntry>("dataEntry", tokens, report);
  if (!parsed) {
    const [level, word] = tokens;
    if (level.type !== "integer") return undefined;
    const name = word?.type === "word" ? { text: word.text, origin: word.origin } : undefined;
    return { level: Number(level.value), name, origin: level.origin, comments, broken: true };
  }
  const { clauses, ...entry } = parsed;
  const merged: DataClauses = {};
  for (const clause of clauses) {
    const [name] = Object.keys(clause);
    if (name in merged) report(entry.origin, problems.repeatedClause(name));
    Object.assign(merged, clause);
  }
  return { ...entry, ...merged, comments };
}
