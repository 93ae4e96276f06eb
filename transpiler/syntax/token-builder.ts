import type { Report } from "../diagnostics/diagnostic.js";
import type { Options } from "../options.js";
import type { Origin } from "../source/origin.js";
import type { TextWord, WordSink } from "../source/text-word.js";
import { Lexer } from "./lexer.js";
import { readLiteral } from "./literals.js";
import { isKeyword } from "./reserved-words.js";
import type { Token, TokenType } from "./token.js";

/** CR is the only keyword that can also be part of a picture. */
const SHORTEST_CLAUSE_WORD = 3;

/** Makes tokens of text words, following what changes their meaning: PIC and DECIMAL-POINT. */
export class TokenBuilder implements WordSink {
  readonly tokens: Token[] = [];
  /** Those that wait for the next token. */
  comments: string[] = [];
  private lexer: Lexer;
  /** Words with no space between them, up to `runLength`. */
  private readonly run: TextWord[] = [];
  private runLength = 0;
  private afterComma = false;
  private expectsPicture = false;
  private openParentheses = 0;

  constructor(
    private readonly options: Options,
    private readonly report: Report,
  ) {
    this.lexer = new Lexer(options, false);
  }

  push(word: TextWord): void {
    if (word.spaced) this.end();
    if (word.kind === "comment") this.comments.push(word.text);
    else if (!word.dormant) this.run[this.runLength++] = word;
  }

  end(): void {
    for (let index = 0; index < this.runLength;) {
      const word = this.run[index];
      if (word.kind === "literal") {
        this.addLiteral(word);
        index++;
      } else {
        index = this.startsPicture(index) ? this.addPicture(index) : this.addText(index);
      }
    }
    this.runLength = 0;
  }

  private addLiteral({ text, origin, inAreaA }: TextWord): void {
    const { type, value, problem } = readLiteral(text, this.options);
    if (problem) this.report(origin, problem);
    this.add(type, text, value, origin, inAreaA);
  }

  private startsPicture(index: number): boolean {
    if (!this.expectsPicture || this.endsPicture(index)) return false;
    return this.run[index].text.toUpperCase() !== "IS";
  }

  private endsPicture(index: number): boolean {
    const { kind, text } = this.run[index];
    const isLast = index === this.runLength - 1;
    if (kind === "period") return isLast;
    if (kind === "comma") return text === ";" || isLast || this.isClauseWord(this.run[index + 1]);
    return kind === "literal" || this.isClauseWord(this.run[index]);
  }

  private isClauseWord({ text }: TextWord): boolean {
    return text.length >= SHORTEST_CLAUSE_WORD && isKeyword(text.toUpperCase(), this.options);
  }

  private addPicture(start: number): number {
    let end = start + 1;
    while (end < this.runLength && !this.endsPicture(end)) end++;
    const { text, origin, inAreaA } = this.join(start, end);
    this.add("picture", text.toUpperCase(), text, origin, inAreaA);
    return end;
  }

  /** Pieces of text touch where a replacement made part of a word, as in :TAG:-NAME. */
  private addText(start: number): number {
    let end = start + 1;
    const before = start === 0 ? "" : this.run[start - 1].text;
    // A comma that touches only what follows it may be a decimal point, as in ,5.
    const leadingComma = this.run[start].text === "," && (before === "" || before === "(");
    if (this.run[start].kind === "text" || leadingComma) {
      while (end < this.runLength && this.run[end].kind === "text") end++;
    }
    const word = this.join(start, end);
    // The lexer must see a closing parenthesis to know that a sign after it is an operator.
    const context = before === ")" ? before : "";
    const lexemes = this.lexer.split(context + word.text);
    const hasParts = lexemes.length > context.length + 1 && standsAtOrigin(word);
    for (let index = context.length; index < lexemes.length; index++) {
      const { type, text, value, offset, problem } = lexemes[index];
      const at = offset - context.length;
      const origin = hasParts
        ? { ...word.origin, column: word.origin.column + at, length: text.length }
        : word.origin;
      // Between subscripts or arguments, a comma between digits can only be a separator.
      if (problem && !(type === "comma" && this.openParentheses > 0)) this.report(origin, problem);
      if (type === "comma") this.afterComma = true;
      else if (type !== "fault") this.add(type, text, value, origin, word.inAreaA && at === 0);
    }
    return end;
  }

  private join(start: number, end: number): TextWord {
    const first = this.run[start];
    if (end === start + 1) return first;
    const last = this.run[end - 1].origin;
    let { text, origin } = first;
    for (let index = start + 1; index < end; index++) text += this.run[index].text;
    if (last.file === origin.file && last.line === origin.line && last.column > origin.column) {
      origin = { ...origin, length: last.column + last.length - origin.column };
    }
    return { ...first, text, origin };
  }

  private add(
    type: TokenType,
    text: string,
    value: string,
    origin: Origin,
    inAreaA: boolean,
  ): void {
    const { afterComma, comments } = this;
    if (comments.length === 0) {
      this.tokens.push({ type, text, value, origin, inAreaA, afterComma });
    } else {
      this.tokens.push({ type, text, value, origin, inAreaA, afterComma, comments });
      this.comments = [];
    }
    this.afterComma = false;
    this.expectsPicture =
      text === "PIC" || text === "PICTURE" || (text === "IS" && this.expectsPicture);
    if (text === "(") this.openParentheses++;
    else if (text === ")") this.openParentheses--;
    else if (type === "period") this.openParentheses = 0;
    else if (text === "COMMA") this.noticeDecimalComma();
  }

  private noticeDecimalComma(): void {
    if (this.tokens.slice(-3).some(({ text }) => text === "DECIMAL-POINT")) {
      this.lexer = new Lexer(this.options, true);
    }
  }
}

/** A word that was replaced or continued is not there as it reads, so its parts have no columns. */
function standsAtOrigin({ text, origin }: TextWord): boolean {
  return origin.file.lines[origin.line - 1].startsWith(text, origin.column - 1);
}
