import nearley from "nearley";
import type { Report } from "../../transpiler/diagnostics/diagnostic.js";
import { didYouMean } from "../../transpiler/diagnostics/spelling.js";
import type { SourceFile } from "../../transpiler/source/origin.js";
import rules from "./grammar.generated.js";
import { type Token, tokenize } from "./lexer.js";
import * as problems from "./problems.js";
import type { Statement } from "./syntax.js";

const MOST_TOKENS = 5000;
const DESCRIPTIONS: Readonly<Record<string, string>> = {
  literal: "a literal in quotes",
  number: "a number",
  word: "a name",
  ".": "a period",
  ",": "a comma",
};

/** Parses each statement by itself, so that a mistake spoils no other. It stops after END. */
export function parseCommands(file: SourceFile, firstLine: number, report: Report): Statement[] {
  const grammar = nearley.Grammar.fromCompiled(rules);
  const statements: Statement[] = [];
  const ended = (): boolean => statements.at(-1)?.kind === "end";
  let tokens: Token[] = [];
  for (const token of tokenize(file, firstLine, (...found) => ended() || report(...found))) {
    if (ended()) {
      // A parenthesis closes the input of a CLI macro.
      if (token.text !== ")") report(token.origin, problems.afterEnd());
      break;
    }
    tokens.push(token);
    const openLiteral = token.type === "mistake" && token.text.trimEnd().endsWith(".");
    if (token.text !== "." && !openLiteral) continue;
    const statement = parseTokens<Statement>(grammar, tokens, report);
    if (statement) statements.push({ ...statement, origin: tokens[0].origin });
    tokens = [];
  }
  if (tokens.length > 0) parseTokens(grammar, tokens, report);
  return statements;
}

/** Undefined after a mistake, which has been reported. */
export function parseTokens<Result>(
  grammar: nearley.Grammar,
  tokens: readonly Token[],
  report: Report,
): Result | undefined {
  const { origin } = tokens[0];
  if (tokens.some((token) => token.type === "mistake")) return undefined;
  if (tokens.length > MOST_TOKENS) return void report(origin, problems.tooComplex(MOST_TOKENS));
  const rejected = new Error("rejected");
  let next = 0;
  const lexer: nearley.Lexer = {
    reset: () => undefined,
    next: () => tokens[next++] as nearley.Token,
    save: () => ({}),
    formatError: () => {
      throw rejected;
    },
  };
  const parser = new nearley.Parser(grammar, { lexer });
  try {
    parser.feed("");
  } catch (error) {
    if (error !== rejected) throw error;
  }
  const [result] = (parser.results ?? []) as Result[];
  if (result) return result;
  explain(tokens[next - 2], tokens[next - 1], expectedBy(parser), report);
  return undefined;
}

/** The parts of nearley's parser that say what could have come next. */
interface Chart {
  readonly table: { readonly scannable: { rule: nearley.Rule; dot: number }[] }[];
  readonly current: number;
}

function expectedBy(parser: nearley.Parser): string[] {
  const { table, current } = parser as unknown as Chart;
  const symbols = table[current].scannable.map(({ rule, dot }) => {
    const { literal, type } = rule.symbols[dot] as { literal?: string; type: string };
    return literal ?? type;
  });
  return [...new Set(symbols)].sort();
}

function explain(previous: Token, found: Token | undefined, next: string[], report: Report): void {
  const choices = next.map((symbol) => DESCRIPTIONS[symbol] ?? symbol);
  const expected = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(choices);
  const keywords = next.filter((symbol) => /^[A-Z]/.test(symbol));
  const hint = found?.type === "word" ? didYouMean(found.text, keywords) : undefined;
  if (next.includes(".") && !hint && found?.origin.line !== previous.origin.line) {
    report(previous.origin, problems.missingPeriod());
  } else if (found) {
    const written = found.type === "word" ? String(found.value) : found.text;
    report(found.origin, problems.unexpected(DESCRIPTIONS[written] ?? written, expected, hint));
  } else {
    report(previous.origin, problems.unfinished(expected));
  }
}
