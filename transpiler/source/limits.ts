import type { Diagnostic, Problem } from "../diagnostics/diagnostic.js";
import { sourceTooLarge } from "../diagnostics/source-problems.js";
import type { Origin, SourceFile } from "./origin.js";
import type { TextWord } from "./text-word.js";

export const DEEPEST_COPY = 50;
const MOST_FILES = 50_000;
export const MOST_LINES = 1_000_000;
const MOST_WORDS = 3_000_000;
const MOST_CHARACTERS = 64_000_000;
export const MOST_FILE_BYTES = 128_000_000;

/** Thrown when reading on would be pointless. */
export class SourceRefused extends Error {
  readonly diagnostic: Diagnostic;

  constructor(origin: Origin, problem: Problem) {
    super(problem.message);
    this.diagnostic = { ...problem, origin };
  }
}

/** Stops text that multiplies itself before it fills the memory. */
export class Budget {
  private files = 0;
  private lines = 0;
  private words = 0;
  private characters = 0;

  spendFile({ lines }: SourceFile, origin: Origin): void {
    if (this.files++ > MOST_FILES) refuse(origin, MOST_FILES, "copies of copybooks");
    this.lines += lines.length;
    if (this.lines > MOST_LINES) refuse(origin, MOST_LINES, "lines");
    for (const line of lines) this.spendCharacters(line.length, origin);
  }

  spendWord({ origin }: TextWord): void {
    if (++this.words > MOST_WORDS) refuse(origin, MOST_WORDS, "words");
  }

  spendCharacters(count: number, origin: Origin): void {
    this.characters += count;
    if (this.characters > MOST_CHARACTERS) refuse(origin, MOST_CHARACTERS, "characters");
  }
}

function refuse(origin: Origin, limit: number, unit: string): never {
  throw new SourceRefused(origin, sourceTooLarge(limit, unit));
}
