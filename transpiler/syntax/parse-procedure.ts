import { misplacedUse } from "../diagnostics/file-problems.js";
import * as problems from "../diagnostics/syntax-problems.js";
import type { QualifiedName } from "./ast/expressions.js";
import type { UseSyntax } from "./ast/files.js";
import type { ParagraphSyntax, ProcedureSyntax, SectionSyntax } from "./ast/program.js";
import { atHeadlessProcedure, entersDivision } from "./headers.js";
import { parseSentence } from "./nesting.js";
import { type ParseContext, reportMissingPeriod } from "./parse-context.js";
import type { Token } from "./token.js";
import { parseUnit } from "./unit-parser.js";

export function parseProcedureDivision(context: ParseContext): ProcedureSyntax {
  const { cursor, report } = context;
  const using = parseHeader(context);
  if (!using) return { using: [], sections: [] };

  const sections: SectionSyntax[] = [];
  let section: SectionSyntax | undefined;
  let declarative = false;
  for (let first = cursor.peek(); first && !cursor.atDivision(); first = cursor.peek()) {
    if (cursor.skips("DECLARATIVES") || cursor.skips("END", "DECLARATIVES")) {
      declarative = first.text === "DECLARATIVES";
      section = undefined;
      continue;
    }
    const { origin } = first;
    const name = { text: first.text, origin };
    if (cursor.peek(1)?.text === "SECTION") {
      const tokens = cursor.take(cursor.peek(2)?.type === "integer" ? 3 : 2);
      if (!isProcedureWord(first)) report(origin, problems.reservedAsName(first.text));
      const segment = Number(tokens[2]?.value ?? 0);
      const comments = cursor.takeComments(tokens);
      section = { name, origin, comments, segment, declarative, paragraphs: [] };
      sections.push(section);
      continue;
    }
    if (first.type === "period") {
      cursor.keepComments(cursor.take(1));
      continue;
    }
    if (!section) {
      section = { origin, comments: [], segment: 0, declarative, paragraphs: [] };
      sections.push(section);
    }
    if (isProcedureWord(first) && cursor.peek(1)?.type === "period") {
      const comments = cursor.takeComments(cursor.take(2));
      section.paragraphs.push({ name, origin, comments, sentences: [] });
    } else if (first.text === "USE") {
      const use = parseUse(context);
      const isFirst = section.name && !section.use && section.paragraphs.length === 0;
      if (declarative && isFirst) section.use = use;
      else report(origin, misplacedUse());
    } else {
      const sentence = parseSentence(context, takeSentence(context));
      currentParagraph(section, first).sentences.push(sentence);
    }
  }
  return { using, sections };
}

/** The parameters; undefined if the program has no such division. */
function parseHeader(context: ParseContext): QualifiedName[] | undefined {
  const { cursor, report } = context;
  if (!cursor.sees("PROCEDURE", "DIVISION")) {
    return entersDivision(context, "PROCEDURE", atHeadlessProcedure) ? [] : undefined;
  }
  const header = takeSentence(context);
  cursor.keepComments(header);
  return parseUnit<QualifiedName[]>("procedureHeader", header.slice(2), report) ?? [];
}

function parseUse(context: ParseContext): UseSyntax | undefined {
  const tokens = takeSentence(context);
  context.cursor.keepComments(tokens);
  const other = tokens.find(({ text }) => text === "DEBUGGING" || text === "REPORTING");
  if (!other) return parseUnit("useSentence", tokens, context.report);
  context.report(other.origin, problems.unsupported(`USE for ${other.text}`));
  return undefined;
}

function isProcedureWord(token: Token): boolean {
  return token.type === "word" || token.type === "integer";
}

function currentParagraph({ paragraphs }: SectionSyntax, { origin }: Token): ParagraphSyntax {
  if (paragraphs.length === 0) paragraphs.push({ origin, comments: [], sentences: [] });
  return paragraphs[paragraphs.length - 1];
}

const BEFORE_PROCEDURE_NAME = new Set([
  "PERFORM",
  "GO",
  "TO",
  "THRU",
  "THROUGH",
  "OF",
  "IN",
  "IS",
  "PROCEDURE",
  "FUNCTION",
]);

/** A sentence also ends where a header in area A shows that its period is missing. */
function takeSentence(context: ParseContext): Token[] {
  const { cursor, declaredWords } = context;
  return cursor.takeSentence(() => {
    const token = cursor.peek();
    if (!token?.inAreaA) return false;
    const isParagraphName =
      token.type === "word" &&
      cursor.peek(1)?.type === "period" &&
      !declaredWords.has(token.text) &&
      !BEFORE_PROCEDURE_NAME.has(cursor.peek(-1)?.text ?? "");
    const stops = isParagraphName || cursor.peek(1)?.text === "SECTION" || cursor.atDivision();
    if (stops) reportMissingPeriod(context, token);
    return stops;
  });
}
