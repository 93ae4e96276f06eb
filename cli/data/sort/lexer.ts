import moo from "moo";
import type { Report } from "../../../transpiler/diagnostics/diagnostic.js";
import type { SourceFile } from "../../../transpiler/source/origin.js";
import type { Token } from "../../sort/lexer.js";
import * as problems from "../../sort/problems.js";
import { withOctalCodes } from "../fields.js";
import grammar from "./grammar.generated.js";

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["ASC", "ASCENDING"],
  ["DESC", "DESCENDING"],
  ["CHAR", "CHARACTERS"],
  ["CHARS", "CHARACTERS"],
  ["CHARACTER", "CHARACTERS"],
  ["COMP", "BINARY"],
  ["COMP-5", "COMPUTATIONAL-5"],
  ["PACKED", "PACKED-DECIMAL"],
  ["=<", "<="],
  ["=>", ">="],
]);

const RULES: moo.Rules = {
  space: { match: /[\s.,;]+/u, lineBreaks: true },
  comment: /\*[^\n]*/u,
  literal: /'[^'\n]*'|"[^"\n]*"/u,
  openLiteral: /['"][^\n]*/u,
  word: /\w+(?:-\w+)*/u,
  symbol: /<>|<=|=<|>=|=>|[/:=<>()]/u,
  stray: /[^\s]/u,
};

/** Keywords come as symbols, so that none is taken for a name. A mistake stays as a token. */
export function tokenize(file: SourceFile, report: Report): Token[] {
  const keywords = new Set(
    grammar.ParserRules.flatMap(({ symbols }) =>
      symbols.map((symbol: { literal?: string }) => symbol.literal),
    ),
  );
  const lexer = moo.compile(RULES).reset(file.lines.join("\n"));
  return [...lexer].flatMap(({ type, text, line, col }): Token[] => {
    const origin = { file, line, column: col, length: text.length };
    if (type === "space" || (type === "comment" && isComment(file.lines[line - 1], col))) return [];
    if (type === "literal")
      return [{ type, text, value: withOctalCodes(text.slice(1, -1)), origin }];
    if (/^\d+$/.test(text)) return [{ type: "number", text, value: Number(text), origin }];
    if (type === "word" || type === "symbol") {
      const value = text.toUpperCase();
      const spelled = SPELLINGS.get(value) ?? value;
      return [{ type: keywords.has(spelled) ? "symbol" : "word", text: spelled, value, origin }];
    }
    const [character] = text;
    report(
      origin,
      type === "openLiteral" ? problems.openLiteral() : problems.strayCharacter(character),
    );
    return [{ type: "mistake", text, value: text, origin }];
  });
}

/** An asterisk starts one at the start of a line, and elsewhere only as `*>`. */
function isComment(line: string, column: number): boolean {
  return line[column] === ">" || line.slice(0, column - 1).trim() === "";
}
