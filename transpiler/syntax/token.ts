import type { Origin } from "../source/origin.js";

export type TokenType =
  /** A user-defined word or system name. */
  | "word"
  /** A word that the dialect reserves. */
  | "keyword"
  /** Digits alone, so also a level number or a paragraph name. */
  | "integer"
  /** Any other numeric literal: signed, with a decimal point, or hexadecimal. */
  | "number"
  | "string"
  /** The character-string after PIC or PICTURE [IS]. */
  | "picture"
  /** The separator period. */
  | "period"
  /** One of ( ) : + - * / ** = < > <= >= <> */
  | "symbol";

export interface Token {
  readonly type: TokenType;
  /** What the grammars match: words in upper case, strings with their quotes. */
  readonly text: string;
  /**
   * The meaning: a word in upper case, a picture as written, a string's bytes as one character
   * each, a number as `[+-]digits[.digits]` with its leading and trailing zeros kept.
   */
  readonly value: string;
  readonly origin: Origin;
  /** Whether it is the first token of its line and starts in area A. */
  readonly inAreaA: boolean;
  /** Whether a separator comma or semicolon stands directly before it. Those are not tokens. */
  readonly afterComma: boolean;
  /**
   * Comment lines and comment entries above it, without their indicator. An inline comment
   * belongs to the first token of its line.
   */
  readonly comments?: readonly string[];
}
