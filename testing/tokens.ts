import type { Diagnostic } from "../transpiler/diagnostics/diagnostic.js";
import type { Options } from "../transpiler/options.js";
import type { Host } from "../transpiler/source/host.js";
import { tokenize, type TokenizedSource } from "../transpiler/syntax/tokenize.js";

type Content = string | Uint8Array;

export interface Setting extends Partial<Options> {
  /** By the name after COPY, with `library/` in front if there is one. */
  readonly copybooks?: Readonly<Record<string, Content>>;
}

export interface Tokenized extends TokenizedSource {
  /** The tokens' values with a space between each two; a string's is in brackets. */
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly codes: readonly string[];
}

/** Tokenizes a source that, like its copybooks, is held in memory. */
export function tokensOf(content: Content, { copybooks, ...options }: Setting = {}): Tokenized {
  const host: Host = {
    findCopybook(name, library) {
      const path = library === undefined ? name : `${library}/${name}`;
      const found = copybooks?.[path];
      return found === undefined ? undefined : { path, bytes: Buffer.from(found) };
    },
  };
  const diagnostics: Diagnostic[] = [];
  const source = { path: "main.cob", bytes: Buffer.from(content) };
  const result = tokenize(source, { dialect: "85", ...options }, host, (origin, problem) => {
    diagnostics.push({ ...problem, origin });
  });
  const values = result.tokens.map(({ type, value }) => (type === "string" ? `[${value}]` : value));
  const codes = diagnostics.map(({ code }) => code);
  return { ...result, text: values.join(" "), diagnostics, codes };
}
