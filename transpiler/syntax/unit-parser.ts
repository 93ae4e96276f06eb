import nearley from "nearley";
import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/syntax-problems.js";
import rules from "./grammar/grammar.generated.js";
import { Lookahead, type RulesByName } from "./lookahead.js";
import { deepestParentheses, markOperators, operatorCount } from "./operators.js";
import type { Token } from "./token.js";

const GRAMMAR = nearley.Grammar.fromCompiled(rules);
const MOST_PARENTHESES = 100;
const MOST_TOKENS = 5000;
const MOST_OPERATORS = 300;

export function hasRule(rule: string): boolean {
  return rule in GRAMMAR.byName;
}

const lookahead = new Lookahead(GRAMMAR.byName);

/** The parts of nearley's parser that say what could have come next. */
interface Chart {
  readonly table: readonly (
    | {
        readonly scannable: readonly { rule: nearley.Rule; dot: number }[];
      }
    | undefined
  )[];
  readonly current: number;
}

function expectedBy(parser: nearley.Parser): string[] {
  const { table, current } = parser as unknown as Chart;
  const symbols = (table[current]?.scannable ?? []).map(({ rule, dot }) => {
    const symbol = rule.symbols[dot] as { literal?: string; type?: string };
    return symbol.literal ?? `%${symbol.type}`;
  });
  return [...new Set(symbols)];
}

/** Stands in for nearley's own error, whose text takes long to make. */
const REJECTED = new Error("rejected");

/**
 * Parses one entry or statement by a rule of the grammar. Keeping units small keeps Earley parsing
 * linear, and lets each mistake spoil only its own unit.
 */
export function parseUnit<Result>(
  rule: string,
  unit: readonly Token[],
  report: Report,
): Result | undefined {
  const isTooComplex =
    unit.length > MOST_TOKENS ||
    deepestParentheses(unit) > MOST_PARENTHESES ||
    operatorCount(unit) > MOST_OPERATORS;
  if (isTooComplex) {
    report(unit[0].origin, problems.tooComplex(MOST_TOKENS, MOST_OPERATORS, MOST_PARENTHESES));
    return undefined;
  }
  const tokens = markOperators(unit);
  let readings = readingsOf<Result>(rule, tokens, (index, expected) => {
    const token = unit[Math.min(index, unit.length - 1)];
    const isAtEnd = index === unit.length;
    report(
      token.origin,
      isAtEnd ? problems.incomplete(expected) : problems.unexpected(token, expected),
    );
  });
  if (readings.length > 1) {
    // A program can use some keywords as names. Where both fit, it is the name.
    const asNames = tokens.map((token) => (token.type === "word" ? { ...token, text: "" } : token));
    readings = readingsOf<Result>(rule, asNames, () => undefined);
    if (readings.length !== 1) report(unit[0].origin, problems.ambiguous());
  }
  return readings[0];
}

function readingsOf<Result>(
  rule: string,
  tokens: readonly Token[],
  failAt: (index: number, expected: string[]) => void,
): Result[] {
  const { readings } = attempt<Result>(rule, tokens, (token) => lookahead.rulesBefore(token));
  if (readings.length > 0) return readings;
  // To say all that could have come next takes all the rules.
  const { parser, reached } = attempt(rule, tokens, () => GRAMMAR.byName);
  failAt(reached, expectedBy(parser));
  return [];
}

function attempt<Result>(
  start: string,
  tokens: readonly Token[],
  rulesBefore: (token: Token | undefined) => RulesByName,
): { parser: nearley.Parser; readings: Result[]; reached: number } {
  const grammar = Object.create(nearley.Grammar.prototype) as nearley.Grammar;
  grammar.start = start;
  grammar.byName = rulesBefore(tokens[0]);
  let next = 0;
  const lexer: nearley.Lexer = {
    reset: () => undefined,
    next() {
      // Once it has taken a token, nearley predicts what will take the next.
      grammar.byName = rulesBefore(tokens[next + 1]);
      return tokens[next++];
    },
    save: () => ({}),
    formatError: () => {
      throw REJECTED;
    },
  };
  const parser = new nearley.Parser(grammar, { lexer });
  try {
    parser.feed("");
  } catch (error) {
    if (error !== REJECTED) throw error;
    return { parser, readings: [], reached: next - 1 };
  }
  return { parser, readings: parser.results as Result[], reached: tokens.length };
}
