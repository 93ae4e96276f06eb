import type { Origin } from "./origin.js";

export type TextWordKind =
  /** Any other run of characters between separators: a word, a number, part of a picture. */
  | "text"
  /** With its prefix and quotes. The closing quote may be missing. */
  | "literal"
  /** A parenthesis or a colon. */
  | "mark"
  | "period"
  /** A separator comma or semicolon. */
  | "comma"
  /** The == around pseudo-text. */
  | "delimiter"
  | "comment";

/** The unit in which COPY and REPLACE see a source. */
export interface TextWord {
  readonly kind: TextWordKind;
  readonly text: string;
  readonly origin: Origin;
  /** Whether a space or a line end stands before it. Words that touch can form one token. */
  readonly spaced: boolean;
  readonly inAreaA: boolean;
  /** On a debugging line that is switched off: it takes part in matching and is then dropped. */
  readonly dormant: boolean;
}

/** Words flow through the stages one at a time, so that no stage holds a whole program. */
export interface WordSink {
  push(word: TextWord): void;
  /** No more words will come. */
  end(): void;
}

const LOWER_CASE_BIT = 0x20;

/** Asked of every word, so most are turned away before any change of case. */
export function isWord(word: TextWord | undefined, upperCase: string): boolean {
  return (
    word?.kind === "text" &&
    word.text.length === upperCase.length &&
    (word.text.charCodeAt(0) & ~LOWER_CASE_BIT) === upperCase.charCodeAt(0) &&
    word.text.toUpperCase() === upperCase
  );
}

/** Comments, commas and semicolons count as spaces when text is compared. */
export function isSignificant(word: TextWord): boolean {
  return word.kind !== "comment" && word.kind !== "comma";
}
