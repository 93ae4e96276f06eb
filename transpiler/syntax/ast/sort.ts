import type { Expression, Identifier, Name, QualifiedName } from "./expressions.js";
import type { RangeSyntax } from "./statements.js";

export interface SortKeyPhrase {
  readonly descending: boolean;
  /** VXCOBOL can leave them out, and then means the whole record. */
  readonly names: readonly QualifiedName[];
}

/** Where a sort's records come from, or go. */
export type SortEndSyntax = { readonly files: readonly Name[] } | { readonly range: RangeSyntax };

export type SortSyntax =
  | {
      kind: "sort";
      verb: "sort" | "merge";
      file: Name;
      keys: readonly SortKeyPhrase[];
      duplicatesInOrder?: boolean;
      collating?: Name | "native" | "ebcdic";
      input: SortEndSyntax;
      output: SortEndSyntax;
    }
  | { kind: "release"; record: QualifiedName; from?: Expression }
  | { kind: "return"; file: Name; into?: Identifier };
