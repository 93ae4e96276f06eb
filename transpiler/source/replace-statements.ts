import type { Report } from "../diagnostics/diagnostic.js";
import { Directive } from "./directive.js";
import type { Budget } from "./limits.js";
import { Replacer } from "./replacer.js";
import { isWord, type TextWord, type WordSink } from "./text-word.js";

const AFTER_REPLACE = ["OFF", "LEADING", "TRAILING"];

/** Carries out REPLACE statements, on text in which every COPY is already expanded. */
export class ReplaceStatements implements WordSink {
  private replacer: Replacer | undefined;
  /** VXCOBOL allows REPLACE as a name, so the word waits for the next one to tell. */
  private verb: TextWord | undefined;
  private directive: Directive | undefined;

  constructor(
    private readonly output: WordSink,
    private readonly budget: Budget,
    private readonly report: Report,
  ) {}

  get isActive(): boolean {
    return this.replacer !== undefined;
  }

  push(word: TextWord): void {
    if (this.verb && word.kind !== "comment") {
      const starts = word.kind === "delimiter" || AFTER_REPLACE.some((next) => isWord(word, next));
      if (starts) this.directive = new Directive(this.verb, this.report);
      else this.pass(this.verb);
      this.verb = undefined;
    }
    if (this.directive) {
      if (this.directive.add(word)) this.carryOut(this.directive);
    } else if (isWord(word, "REPLACE") && !word.dormant) {
      this.verb = word;
    } else {
      this.pass(word);
    }
  }

  end(): void {
    this.directive?.reportUnfinished();
    if (this.verb) this.pass(this.verb);
    this.replacer?.end();
    this.output.end();
  }

  private carryOut(directive: Directive): void {
    this.directive = undefined;
    this.replacer?.end();
    const replacements = directive.parseReplace();
    this.replacer = replacements?.length
      ? new Replacer(replacements, this.budget, (word) => this.output.push(word))
      : undefined;
  }

  private pass(word: TextWord): void {
    (this.replacer ?? this.output).push(word);
  }
}
