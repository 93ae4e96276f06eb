import * as problems from "../diagnostics/syntax-problems.js";
import type { SpecialName } from "./ast/configuration.js";
import type { Name } from "./ast/expressions.js";
import type { EnvironmentSyntax } from "./ast/program.js";
import { atDataSection, atEnvironmentSection, entersDivision } from "./headers.js";
import type { ParseContext } from "./parse-context.js";
import { parseFileControl } from "./parse-files.js";
import type { Token } from "./token.js";
import { parseUnit } from "./unit-parser.js";

const PARAGRAPHS = new Set([
  "SOURCE-COMPUTER",
  "OBJECT-COMPUTER",
  "SPECIAL-NAMES",
  "FILE-CONTROL",
  "I-O-CONTROL",
]);

export function parseEnvironmentDivision(context: ParseContext): EnvironmentSyntax {
  const { cursor, report } = context;
  const environment: EnvironmentSyntax = { specialNames: [], selects: [], sameRecordAreas: [] };
  if (!entersDivision(context, "ENVIRONMENT", atEnvironmentSection)) return environment;
  for (let header = cursor.peek(); header && !cursor.atDivision(); header = cursor.peek()) {
    if (atDataSection(context)) break;
    if (cursor.skips("CONFIGURATION", "SECTION") || cursor.skips("INPUT-OUTPUT", "SECTION")) {
      continue;
    }
    cursor.skips(header.text);
    const tokens = takeParagraph(context);
    const words = tokens.filter((token) => token.type !== "period");
    switch (header.text) {
      case "SOURCE-COMPUTER":
      case "OBJECT-COMPUTER": {
        // Both are documentation in ICOBOL, but the standard gives the sequence an effect.
        const sequence = words.find((token) => token.text === "SEQUENCE");
        if (sequence) report(sequence.origin, problems.collatingSequenceIgnored());
        cursor.keepComments(tokens);
        break;
      }
      case "SPECIAL-NAMES":
        environment.specialNames = parseUnit<SpecialName[]>("specialNames", words, report) ?? [];
        cursor.keepComments(tokens);
        break;
      case "FILE-CONTROL":
        environment.selects = parseFileControl(context, tokens);
        break;
      case "I-O-CONTROL":
        environment.sameRecordAreas = parseUnit<Name[][]>("ioControl", words, report) ?? [];
        cursor.keepComments(tokens);
        break;
      default:
        report(header.origin, problems.outOfPlace(header.text, PARAGRAPHS));
    }
  }
  return environment;
}

function takeParagraph({ cursor }: ParseContext): Token[] {
  const tokens: Token[] = [];
  for (let token = cursor.peek(); token && !cursor.atDivision(); token = cursor.peek()) {
    if (PARAGRAPHS.has(token.text) || cursor.peek(1)?.text === "SECTION") break;
    tokens.push(...cursor.take(1));
  }
  return tokens;
}
