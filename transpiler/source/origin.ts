/** A program or copybook after decoding: one character per byte, tabs and columns untouched. */
export interface SourceFile {
  readonly path: string;
  readonly lines: readonly string[];
}

/** Where a piece of text was written. Lines and columns count from 1. */
export interface Origin {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  /** The COPY statement that brought this file in. */
  readonly copiedBy?: CopyStatement;
}

export interface CopyStatement {
  readonly origin: Origin;
  /** Whether REPLACING or an active REPLACE may have changed the copied text. */
  readonly replaces: boolean;
}
