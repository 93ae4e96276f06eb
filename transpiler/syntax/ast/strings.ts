import type { Expression, Identifier } from "./expressions.js";

export type InspectMatch = "characters" | "all" | "leading" | "first";

export interface InspectBoundsSyntax {
  readonly before?: Expression;
  readonly after?: Expression;
}

export interface InspectPhraseSyntax extends InspectBoundsSyntax {
  readonly match: InspectMatch;
  /** Absent for CHARACTERS. */
  readonly sought?: Expression;
}

export type StringHandlingSyntax =
  | {
      kind: "inspect";
      subject: Expression;
      tallying: (InspectPhraseSyntax & { count: Identifier })[];
      replacing: (InspectPhraseSyntax & { by: Expression })[];
    }
  | ({
      kind: "convert";
      subject: Expression;
      from: Expression;
      to: Expression;
    } & InspectBoundsSyntax)
  | {
      kind: "string";
      parts: { source: Expression; delimiter?: Expression }[];
      target: Identifier;
      pointer?: Identifier;
    }
  | {
      kind: "unstring";
      source: Expression;
      delimiters: { value: Expression; all: boolean }[];
      receivers: { target: Identifier; delimiter?: Identifier; count?: Identifier }[];
      pointer?: Identifier;
      tallying?: Identifier;
    };
