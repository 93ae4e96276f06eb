import type { Report } from "../diagnostics/diagnostic.js";
import { emptySource, tooManySourceErrors } from "../diagnostics/source-problems.js";
import type { Options } from "../options.js";
import type { Host, SourceBytes } from "../source/host.js";
import { SourceRefused } from "../source/limits.js";
import type { SourceFile } from "../source/origin.js";
import { preprocess } from "../source/preprocess.js";
import { readText } from "../source/read-text.js";
import { freeDeclaredNames } from "./declared-names.js";
import { TokenBuilder } from "./token-builder.js";
import type { Token } from "./token.js";

const MOST_ERRORS = 100;

export interface TokenizedSource {
  /** Empty only if the source was refused as a whole, which has then been reported. */
  readonly tokens: Token[];
  /** Comments after the last token. */
  readonly trailingComments: readonly string[];
  readonly file: SourceFile;
}

/** The tokens of a program or a bare copybook, after COPY and REPLACE. */
export function tokenize(
  source: SourceBytes,
  options: Options,
  host: Host,
  report: Report,
): TokenizedSource {
  let file: SourceFile = { path: source.path, lines: [] };
  let errors = 0;
  const reportWithinLimit: Report = (origin, problem) => {
    if (problem.severity === "error" && ++errors > MOST_ERRORS) {
      throw new SourceRefused(origin, tooManySourceErrors());
    }
    report(origin, problem);
  };
  try {
    file = readText(source);
    const start = { file, line: 1, column: 1, length: 1 };
    const builder = new TokenBuilder(options, reportWithinLimit);
    preprocess(file, options, host, reportWithinLimit, builder);
    const { tokens, comments } = builder;
    if (tokens.length === 0 && errors === 0) throw new SourceRefused(start, emptySource());
    freeDeclaredNames(tokens, options);
    return { tokens, trailingComments: comments, file };
  } catch (thrown) {
    if (!(thrown instanceof SourceRefused)) throw thrown;
    const { origin, ...problem } = thrown.diagnostic;
    report(origin, problem);
    return { tokens: [], trailingComments: [], file };
  }
}
