import type { Problem, Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/source-problems.js";
import { comparable, type Replacement } from "./replacer.js";
import { isSignificant, isWord, type TextWord } from "./text-word.js";

export interface CopyDirective {
  readonly name: string;
  readonly library: string | undefined;
  readonly replacements: readonly Replacement[];
}

/** Unwinds the parse of a statement whose mistake has been reported. */
class Malformed extends Error {}

/** A COPY or REPLACE statement: gathered word by word up to its period, then parsed. */
export class Directive {
  private readonly words: TextWord[] = [];
  private openDelimiter: TextWord | undefined;
  private position = 0;

  constructor(
    readonly verb: TextWord,
    private readonly report: Report,
  ) {}

  /** Takes the next word, and says whether it ended the statement. */
  add(word: TextWord): boolean {
    if (!this.openDelimiter && (word.dormant || !isSignificant(word))) return false;
    this.words.push(word);
    if (word.kind === "delimiter") this.openDelimiter = this.openDelimiter ? undefined : word;
    return word.kind === "period" && !this.openDelimiter;
  }

  get inPseudoText(): boolean {
    return this.openDelimiter !== undefined;
  }

  reportUnfinished(): void {
    if (this.openDelimiter) this.report(this.openDelimiter.origin, problems.unclosedPseudoText());
    else this.report(this.verb.origin, problems.unfinishedDirective(comparable(this.verb)));
  }

  parseCopy(): CopyDirective | undefined {
    return this.attempt(() => {
      const name = this.fileName("the name of a copybook");
      const library = this.accept("OF", "IN") ? this.fileName("the name of a folder") : undefined;
      if (this.accept("SUPPRESS")) this.accept("PRINTING");
      if (this.accept("REPLACING")) return { name, library, replacements: this.replacements() };
      if (this.next.kind !== "period") this.expected("REPLACING or a period");
      return { name, library, replacements: [] };
    });
  }

  parseReplace(): readonly Replacement[] | undefined {
    return this.attempt(() => {
      if (!this.accept("OFF")) return this.replacements();
      return this.next.kind === "period" ? [] : this.expected("a period");
    });
  }

  private attempt<Result>(parse: () => Result): Result | undefined {
    try {
      return parse();
    } catch (thrown) {
      if (thrown instanceof Malformed) return undefined;
      throw thrown;
    }
  }

  private fileName(description: string): string {
    if (this.next.kind === "period") this.expected(description);
    if (this.next.kind === "literal") return this.take().text.slice(1, -1).trim();
    let name = this.take().text;
    while (!this.next.spaced && !this.atEnd) name += this.take().text;
    return name;
  }

  private replacements(): Replacement[] {
    const replacements: Replacement[] = [];
    do {
      const part = this.accept("LEADING", "TRAILING");
      const start = this.next;
      const pattern = this.operand().filter(isSignificant).map(comparable);
      if (pattern.length === 0) this.fail(start, problems.emptyPseudoText());
      if (!this.accept("BY")) this.expected("BY");
      const by = this.operand();
      if (part && (pattern.length > 1 || by.length > 1)) {
        const expected = `single words after ${part}`;
        this.fail(start, problems.malformedDirective(comparable(this.verb), expected, "more"));
      }
      replacements.push({ pattern, by, part });
    } while (!this.atEnd);
    return replacements;
  }

  private operand(): TextWord[] {
    if (this.atEnd) this.expected("a word, a literal or ==text==");
    const start = this.position;
    if (this.take().kind === "delimiter") {
      while (this.take().kind !== "delimiter");
      return this.words.slice(start + 1, this.position - 1);
    }
    this.skipRestOfIdentifier();
    const words = this.words.slice(start, this.position);
    return words.map((word) => ({ ...word, inAreaA: false }));
  }

  /** Passes qualifiers, subscripts, and whatever touches the word, such as the rest of :TAG:. */
  private skipRestOfIdentifier(): void {
    let depth = this.words[this.position - 1].text === "(" ? 1 : 0;
    while (!this.atEnd && this.next.kind !== "delimiter") {
      const { text, spaced } = this.next;
      if (this.accept("OF", "IN")) {
        if (!this.atEnd) this.take();
        continue;
      }
      if (text === "(") depth++;
      else if (text === ")") depth--;
      else if (depth <= 0 && spaced) return;
      this.take();
    }
  }

  private get next(): TextWord {
    return this.words[this.position];
  }

  private get atEnd(): boolean {
    return this.position === this.words.length - 1;
  }

  private take(): TextWord {
    return this.words[this.position++];
  }

  private accept<Word extends string>(...choices: Word[]): Word | undefined {
    const found = choices.find((choice) => isWord(this.next, choice));
    if (found) this.position++;
    return found;
  }

  private expected(description: string): never {
    const found = this.next.kind === "period" ? "a period" : this.next.text;
    this.fail(this.next, problems.malformedDirective(comparable(this.verb), description, found));
  }

  private fail(word: TextWord, problem: Problem): never {
    this.report(word.origin, problem);
    throw new Malformed();
  }
}
