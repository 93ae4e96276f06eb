import type { Budget } from "./limits.js";
import { isSignificant, type TextWord, type WordSink } from "./text-word.js";

export interface Replacement {
  /** The significant words to find, each as `comparable` gives it. */
  readonly pattern: readonly string[];
  readonly by: readonly TextWord[];
  /** Set when the pattern is only the start or the end of a word. */
  readonly part?: "LEADING" | "TRAILING";
}

/** Letter case matters only inside literals. */
export function comparable({ kind, text }: TextWord): string {
  return kind === "literal" ? text : text.toUpperCase();
}

/** Applies the operands of one REPLACING phrase or REPLACE statement. It never rescans. */
export class Replacer implements WordSink {
  /** Words that may be the start of a match, and what each is compared as, if at all. */
  private readonly waiting: { word: TextWord; key: string | undefined }[] = [];
  /** The first word of text that was replaced by nothing; the next word takes its place. */
  private removed: TextWord | undefined;

  constructor(
    private readonly replacements: readonly Replacement[],
    private readonly budget: Budget,
    private readonly emit: (word: TextWord) => void,
  ) {}

  push(word: TextWord): void {
    this.waiting.push({ word, key: isSignificant(word) ? comparable(word) : undefined });
    while (this.waiting.length > 0 && this.advance(false));
  }

  end(): void {
    while (this.waiting.length > 0) this.advance(true);
  }

  /** Settles the first waiting word, unless that depends on words yet to come. */
  private advance(atEnd: boolean): boolean {
    const { word, key } = this.waiting[0];
    if (key !== undefined) {
      for (const replacement of this.replacements) {
        const length = this.match(replacement, key);
        if (length === 0 || (length === undefined && atEnd)) continue;
        if (length === undefined) return false;
        this.waiting.splice(0, length);
        this.substitute(word, replacement);
        return true;
      }
    }
    this.waiting.shift();
    this.pass(word);
    return true;
  }

  /** How many waiting words match: 0 for a mismatch, undefined if there are too few to tell. */
  private match({ pattern, part }: Replacement, first: string): number | undefined {
    if (part) {
      const found = part === "LEADING" ? first.startsWith(pattern[0]) : first.endsWith(pattern[0]);
      return found && this.waiting[0].word.kind === "text" ? 1 : 0;
    }
    let matched = 0;
    for (let index = 0; index < this.waiting.length; index++) {
      const { key } = this.waiting[index];
      if (key === undefined) continue;
      if (key !== pattern[matched]) return 0;
      if (++matched === pattern.length) return index + 1;
    }
    return undefined;
  }

  private substitute(found: TextWord, { pattern, by, part }: Replacement): void {
    if (part) {
      const added = by.at(0)?.text ?? "";
      const { length } = pattern[0];
      const text =
        part === "LEADING"
          ? added + found.text.slice(length)
          : found.text.slice(0, -length) + added;
      if (text !== "") this.insert({ ...found, text });
      return;
    }
    if (by.length === 0) this.removed ??= found;
    by.forEach((word, index) => {
      this.insert({
        ...word,
        origin: found.origin,
        spaced: index === 0 ? found.spaced || found.kind === "period" : word.spaced,
        inAreaA: word.inAreaA || (index === 0 && found.inAreaA),
        dormant: word.dormant || found.dormant,
      });
    });
  }

  private insert(word: TextWord): void {
    this.budget.spendWord(word);
    this.budget.spendCharacters(word.text.length, word.origin);
    this.pass(word);
  }

  private pass(word: TextWord): void {
    const { removed } = this;
    this.removed = undefined;
    const takesPlace = removed?.spaced && !word.spaced;
    this.emit(takesPlace ? { ...word, spaced: true, inAreaA: removed.inAreaA } : word);
  }
}
