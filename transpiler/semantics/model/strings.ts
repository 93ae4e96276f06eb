import type { InspectMatch } from "../../syntax/ast/strings.js";
import type { Reference, Value } from "./values.js";

export interface InspectBounds {
  readonly before?: Value;
  readonly after?: Value;
}

export interface InspectPhrase extends InspectBounds {
  readonly match: InspectMatch;
  /** Absent for CHARACTERS. */
  readonly sought?: Value;
  /** The counter when it tallies, and the new characters when it replaces. */
  readonly count?: Reference;
  readonly by?: Value;
}

export type InspectStatement =
  | {
      kind: "inspect";
      subject: Value;
      tallying: readonly InspectPhrase[];
      replacing: readonly InspectPhrase[];
    }
  | ({ kind: "convert"; subject: Value; from: Value; to: Value } & InspectBounds);

export type JoinOrSplitStatement =
  | {
      kind: "string";
      parts: readonly { source: Value; delimiter?: Value }[];
      target: Value;
      pointer?: Reference;
    }
  | {
      kind: "unstring";
      source: Value;
      delimiters: readonly { value: Value; all: boolean }[];
      receivers: readonly { target: Value; delimiter?: Value; count?: Reference }[];
      pointer?: Reference;
      tallying?: Reference;
    };
