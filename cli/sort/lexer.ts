import moo from "moo";
import type { Report } from "../../transpiler/diagnostics/diagnostic.js";
import type { Origin, SourceFile } from "../../transpiler/source/origin.js";
import { HIGHEST_BYTE } from "./operands.js";
import * as problems from "./problems.js";

export interface Token {
  readonly type: "word" | "number" | "literal" | "symbol" | "mistake";
  /** What the grammar matches: in upper case, with abbreviations spelled out. */
  readonly text: string;
  readonly value: string | number;
  readonly origin: Origin;
}

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["RECS", "RECORDS"],
  ["CHAR", "CHARACTERS"],
  ["CHARS", "CHARACTERS"],
  ["CHARACTER", "CHARACTERS"],
  ["SENS", "SENSITIVE"],
  ["=<", "<="],
  ["=>", ">="],
]);

const RULES: moo.Rules = {
  space: { match: /\s+/u, lineBreaks: true },
  literal: /'[^'\n]*'|"[^"\n]*"/u,
  openLiteral: /['"][^\n]*/u,
  word: /\w+/u,
  symbol: /:=:|:<>:|<>|<=|=<|>=|=>|[-+*/=<>:.,()]/u,
  stray: /[^\s]/u,
};

/** The tokens from `firstLine` on. Each mistake is reported, and stays as a token. */
export function* tokenize(file: SourceFile, firstLine: number, report: Report): Generator<Token> {
  const lexer = moo.compile(RULES).reset(file.lines.slice(firstLine - 1).join("\n"));
  for (const { type, text, line, col } of lexer) {
    const origin = { file, line: line + firstLine - 1, column: col, length: text.length };
    if (type === "literal") {
      yield { type, text, value: literalValue(text, origin, report), origin };
    } else if (type === "word" && /^\d+$/.test(text)) {
      yield { type: "number", text, value: Number(text), origin };
    } else if (type === "word" || type === "symbol") {
      const value = text.toUpperCase();
      yield { type, text: SPELLINGS.get(value) ?? value, value, origin };
    } else if (type !== "space") {
      report(origin, type === "stray" ? problems.strayCharacter(text) : problems.openLiteral());
      yield { type: "mistake", text, value: text, origin };
    }
  }
}

function literalValue(text: string, origin: Origin, report: Report): string {
  return text.slice(1, -1).replace(/<([0-7]{1,3})>/g, (written, octal: string) => {
    const code = Number.parseInt(octal, 8);
    if (code > HIGHEST_BYTE) report(origin, problems.notAByte(written));
    return String.fromCharCode(code);
  });
}
