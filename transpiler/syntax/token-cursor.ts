import type { Token } from "./token.js";

/** Walks a file's tokens from header to header. */
export class TokenCursor {
  private position = 0;
  private skippedComments: string[] = [];

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  sees(...texts: string[]): boolean {
    return texts.every((text, ahead) => this.peek(ahead)?.text === text);
  }

  /** Passes over a header and its period, keeping its comments for whatever follows. */
  skips(...texts: string[]): boolean {
    if (!this.sees(...texts)) return false;
    const length = texts.length + (this.peek(texts.length)?.type === "period" ? 1 : 0);
    this.keepComments(this.take(length));
    return true;
  }

  take(count: number): Token[] {
    this.position += count;
    return this.tokens.slice(this.position - count, this.position);
  }

  /** The tokens before the next period, which is passed over, or before `stops` holds. */
  takeSentence(stops: (taken: number) => boolean): Token[] {
    const start = this.position;
    for (let token = this.peek(); token; token = this.peek()) {
      if (token.type === "period") {
        const sentence = this.tokens.slice(start, this.position);
        this.keepComments(this.take(1));
        return sentence;
      }
      if (this.position > start && stops(this.position - start)) break;
      this.position++;
    }
    return this.tokens.slice(start, this.position);
  }

  /** Whether a division or a program starts or ends here. */
  atDivision(): boolean {
    return this.peek(1)?.text === "DIVISION" || this.sees("END", "PROGRAM") || !this.peek();
  }

  /** The comments passed over so far, and those of `tokens`. */
  takeComments(tokens: readonly Token[] = []): string[] {
    this.keepComments(tokens);
    const comments = this.skippedComments;
    this.skippedComments = [];
    return comments;
  }

  keepComments(tokens: readonly Token[]): void {
    for (const { comments = [] } of tokens) {
      for (const comment of comments) this.skippedComments.push(comment);
    }
  }
}
