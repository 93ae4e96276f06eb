import moo from "moo";
import { DIALECTS } from "../../runtime/dialect.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/source-problems.js";
import type { Options } from "../options.js";
import { isKeyword } from "./reserved-words.js";
import type { TokenType } from "./token.js";

/** A token without its place, which every occurrence of the same characters shares. */
export interface Lexeme {
  /** A "comma" separates, and a "fault" is only there for its problem. Neither is a token. */
  readonly type: TokenType | "comma" | "fault";
  readonly text: string;
  readonly value: string;
  readonly offset: number;
  readonly problem?: Problem;
}

function compile(point: string, otherPoint: string, withExponents: boolean): moo.Lexer {
  // After an operand a sign is an operator, as in I+1.
  const noOperand = "(?<![A-Za-z0-9_)])";
  const sign = `${noOperand}[+-]`;
  const wholeWord = "(?![A-Za-z0-9_]|-+[A-Za-z0-9_])";
  // 1E-05 is a name, unless it has a sign.
  const floating = [
    `(?:${sign})?(?:[0-9]+|${noOperand})${point}[0-9]+[Ee][+-]`,
    `${sign}[0-9]+[Ee][+-]`,
    `${noOperand}[0-9]+[Ee]\\+`,
  ];
  return moo.compile({
    number: [
      ...(withExponents ? floating : []).map((start) => new RegExp(`${start}[0-9]{2}${wholeWord}`)),
      new RegExp(`(?:${sign})?(?:[0-9]+|${noOperand})${point}[0-9]+`),
      new RegExp(`${sign}[0-9]+${wholeWord}`),
    ],
    integer: new RegExp(`[0-9]+${wholeWord}`),
    word: /[A-Za-z0-9_](?:[A-Za-z0-9_-]*[A-Za-z0-9_])?/,
    otherPoint: new RegExp(`(?<=(?<![A-Za-z0-9_])[0-9]+)${otherPoint}(?=[0-9])`),
    period: /\./,
    comma: /[,;]/,
    delimiter: /==/,
    symbol: /\*\*|<=|>=|<>|[():+*/=<>-]/,
    fault: { match: /[^A-Za-z0-9_.,;():+*/=<>-]+/, lineBreaks: true },
  });
}

/** A floating-point literal in plain notation. */
function withoutExponent(number: string): string {
  const [, sign, whole, decimals, exponent] = /^([+-]?)(\d+)\.?(\d*)E(.+)/i.exec(number) ?? [];
  if (!exponent) return number;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(1 - point, 0)) + (whole + decimals).padEnd(point, "0");
  const cut = Math.max(point, 1);
  return sign + digits.slice(0, cut) + (cut < digits.length ? `.${digits.slice(cut)}` : "");
}

/** Splits the characters between two separators. Nearly always they are one lexeme. */
export class Lexer {
  private readonly lexer: moo.Lexer;
  /** Programs repeat their words, and this also makes tokens share their strings. */
  private readonly known = new Map<string, Lexeme[]>();

  constructor(
    private readonly options: Options,
    private readonly decimalComma: boolean,
  ) {
    const { hasEclipseUsages } = DIALECTS[options.dialect];
    this.lexer = decimalComma
      ? compile(",", "\\.", hasEclipseUsages)
      : compile("\\.", ",", hasEclipseUsages);
  }

  split(characters: string): readonly Lexeme[] {
    let lexemes = this.known.get(characters);
    if (!lexemes) {
      lexemes = [];
      this.lexer.reset(characters);
      for (let token; (token = this.lexer.next());) lexemes.push(this.describe(token));
      this.known.set(characters, lexemes);
    }
    return lexemes;
  }

  private describe({ type, text, offset }: moo.Token): Lexeme {
    const lexeme = (type: Lexeme["type"], problem?: Problem, value = text): Lexeme => {
      return { type, text: type === "number" ? text : value, value, offset, problem };
    };
    switch (type) {
      case "word": {
        const word = text.toUpperCase();
        const { longestName } = DIALECTS[this.options.dialect];
        const tooLong = word.length > longestName;
        const problem = tooLong ? problems.nameTooLong(word, longestName) : undefined;
        return lexeme(isKeyword(word, this.options) ? "keyword" : "word", problem, word);
      }
      case "number":
        return lexeme(
          type,
          undefined,
          withoutExponent(text.replace(/(\d?)[.,]/, (_, digit) => `${digit || 0}.`)),
        );
      case "integer":
      case "period":
      case "comma":
      case "symbol":
        return lexeme(type);
      case "otherPoint":
        if (this.decimalComma) return lexeme("fault", problems.periodBetweenDigits());
        if (this.options.noSpaceAfterSeparators) return lexeme("comma");
        return lexeme("comma", problems.commaBetweenDigits());
      case "delimiter":
        return lexeme("symbol", problems.strayPseudoText(), "=");
      default:
        return lexeme("fault", problems.unexpectedCharacter([...text][0]));
    }
  }
}
