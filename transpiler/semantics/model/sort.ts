import type { DataItem } from "./data.js";
import type { DataFile } from "./files.js";
import type { Range } from "./program.js";
import type { Alphabet } from "./special-names.js";
import type { Handlers } from "./statements.js";
import type { Reference } from "./values.js";

export interface SortKey {
  readonly field: Reference;
  readonly descending: boolean;
}

export type SortEnd = { readonly files: readonly DataFile[] } | { readonly range: Range };

export type SortStatement =
  | {
      kind: "sort";
      verb: "sort" | "merge";
      file: DataFile;
      keys: readonly SortKey[];
      /** Whether the program asks for that. Every sort keeps them so. */
      duplicatesInOrder?: boolean;
      collating: Alphabet["definition"];
      input: SortEnd;
      output: SortEnd;
    }
  | { kind: "release"; file: DataFile; record: DataItem }
  | { kind: "return"; file: DataFile; into?: Reference; handlers?: Handlers };
