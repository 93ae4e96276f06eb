import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/source-problems.js";
import { CommentEntries } from "./comment-entries.js";
import { commentText } from "./decode.js";
import { endingOf } from "./line-text.js";
import type { CopyStatement, Origin, SourceFile } from "./origin.js";
import { commentOf, cutLine, type Layout, type Line } from "./reference-format.js";
import type { TextWord, TextWordKind } from "./text-word.js";

const PERIOD = String.raw`\.(?=\s|==|$)`;
/** A comma that may belong to a number or a picture does not end a text word. */
const INNER_COMMA = String.raw`(?<![AC-Yac-y]),(?=[\d*$+.-]|[ZzBb](?![AC-Yac-y]))`;
const TEXT_WORD = new RegExp(
  [
    `[XxHh]?(?:"[^"]*(?:""[^"]*)*"?|'[^']*(?:''[^']*)*'?)`,
    "==",
    String.raw`(?:[^\s"'():;,.=]+|(?!${PERIOD})\.|=(?!=)|(?<=[^\s"':;,(])${INNER_COMMA}){1,1000}`,
    String.raw`\S`,
  ].join("|"),
  "y",
);

const SEPARATORS: ReadonlyMap<string, TextWordKind> = new Map([
  ["(", "mark"],
  [")", "mark"],
  [":", "mark"],
  [".", "period"],
  [",", "comma"],
  [";", "comma"],
  ["==", "delimiter"],
]);

/** One line's share of a line and its continuations. */
interface Piece {
  text: string;
  readonly line: number;
  readonly column: number;
}

export interface Scan {
  readonly file: SourceFile;
  readonly layout: Layout;
  readonly copiedBy: CopyStatement | undefined;
  readonly debuggingLines: boolean;
  readonly report: Report;
  readonly emit: (word: TextWord) => void;
}

/** Turns the lines of one file into text words and comments, joining continued lines. */
export function scanFile(scan: Scan): void {
  new Scanner(scan).run();
}

class Scanner {
  private readonly entries = new CommentEntries();
  /** The line of code that is held back until it is known whether the next one continues it. */
  private pieces: Piece[] = [];
  private inAreaA = false;
  private dormant = false;
  private openQuote: string | undefined;
  /** Comment lines below the held line. */
  private comments: TextWord[] = [];

  constructor(private readonly scan: Scan) {}

  run(): void {
    const { file, layout } = this.scan;
    file.lines.forEach((text, index) => this.read(cutLine(text, layout), index + 1));
    this.release();
  }

  private read(line: Line, number: number): void {
    const { indicator, text } = line;
    if (indicator === "*" || indicator === "/") {
      this.comments.push(this.comment(commentOf(line), number));
      return;
    }
    const first = text.search(/\S/);
    if (first < 0) return;
    if (text.startsWith("*>", first)) {
      this.comments.push(this.comment(commentText(text.slice(first + 2)), number));
    } else if (indicator === "-" && !this.entries.isOpen) {
      this.continueLine(line, first, number);
    } else {
      this.release();
      this.startLine(line, number);
    }
  }

  private startLine(line: Line, number: number): void {
    const { indicator, text, column } = line;
    const debugging = indicator === "D" || indicator === "d";
    if (!debugging && indicator !== " " && indicator !== "-") {
      this.scan.report(this.origin(number, column - 1, 1), problems.badIndicator(indicator));
      return;
    }
    const afterTab = this.scan.file.lines[number - 1][column - 2] === "\t";
    const entryAt = this.entries.find(line, afterTab);
    this.inAreaA = line.inAreaA;
    this.dormant = debugging && !this.scan.debuggingLines;
    if (entryAt !== undefined) {
      this.comments.push(this.comment(` ${commentText(text.slice(entryAt).trim())}`, number));
    } else if (this.dormant) {
      this.scan.emit(this.comment(commentText(text), number));
    }
    this.hold(text.slice(0, entryAt), number, column, "");
  }

  private continueLine({ text, column }: Line, first: number, number: number): void {
    const last = this.pieces.at(-1);
    const quote = this.openQuote;
    let start = first;
    if (!last) {
      this.scan.report(this.origin(number, column - 1, 1), problems.nothingToContinue());
    } else if (quote === undefined) {
      last.text = last.text.trimEnd();
      // A line can break between the two halves of a doubled quote.
      const end = last.text.slice(-1);
      if ((end === '"' || end === "'") && text.startsWith(end + end, first)) start++;
    } else if (text[first] === quote) {
      start++;
    } else {
      const origin = this.origin(number, column + first, 1);
      this.scan.report(origin, problems.continuationNeedsQuote(quote));
    }
    this.hold(text.slice(start), number, column + start, quote ?? "");
  }

  private hold(text: string, line: number, column: number, openQuote: string): void {
    const ending = endingOf(openQuote + text);
    this.openQuote = ending.openQuote;
    if (ending.commentAt === undefined) {
      this.pieces.push({ text, line, column });
      return;
    }
    const end = ending.commentAt - openQuote.length;
    this.pieces.push({ text: text.slice(0, end), line, column });
    if (!this.dormant) this.scan.emit(this.comment(commentText(text.slice(end + 2)), line));
  }

  private release(): void {
    const { pieces, comments, dormant } = this;
    this.pieces = [];
    this.comments = [];
    this.openQuote = undefined;
    const joined = pieces.length === 1 ? pieces[0].text : pieces.map(({ text }) => text).join("");
    const code = joined.trimEnd();
    let index = 0;
    let pieceStart = 0;
    for (let end = 0; end < code.length;) {
      const start = skipBlanks(code, end);
      TEXT_WORD.lastIndex = start;
      TEXT_WORD.test(code);
      const text = code.slice(start, TEXT_WORD.lastIndex);
      while (start >= pieceStart + pieces[index].text.length) {
        pieceStart += pieces[index++].text.length;
      }
      const { line, column } = pieces[index];
      this.scan.emit({
        kind: kindOf(text),
        text,
        origin: this.origin(line, column + start - pieceStart, text.length),
        spaced: end === 0 || start > end,
        inAreaA: end === 0 && this.inAreaA,
        dormant,
      });
      end = start + text.length;
    }
    for (const comment of comments) this.scan.emit(comment);
  }

  private comment(text: string, line: number): TextWord {
    const origin = this.origin(line, 1, 1);
    return { kind: "comment", text, origin, spaced: true, inAreaA: false, dormant: false };
  }

  private origin(line: number, column: number, length: number): Origin {
    const { file, copiedBy } = this.scan;
    return copiedBy ? { file, line, column, length, copiedBy } : { file, line, column, length };
  }
}

function skipBlanks(code: string, from: number): number {
  let at = from;
  while (code[at] === " " || ((code[at] < "!" || code[at] > "~") && /\s/.test(code[at]))) at++;
  return at;
}

function kindOf(text: string): TextWordKind {
  const separator = text.length <= 2 ? SEPARATORS.get(text) : undefined;
  if (separator) return separator;
  return isQuote(text[0]) || isQuote(text[1]) ? "literal" : "text";
}

function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'";
}
