import type { Motion } from "../../../runtime/files/infos/navigator.js";
import type { Marks, Retrieval } from "../../../runtime/files/infos/options.js";
import type { Expression, Identifier, Name, QualifiedName } from "./expressions.js";

export interface SoughtKeySyntax {
  readonly name: QualifiedName;
  readonly match?: "generic" | "approximate";
}

/** NEXT is "forward", and PREVIOUS is "backward". */
export interface PathSyntax {
  motion?: Motion;
  keys?: readonly SoughtKeySyntax[];
}

/** The phrases of statements on keyed files. Most are only for INFOS files. */
export interface KeyedPhrases extends PathSyntax {
  position?: "fix" | "retain";
  suppress?: "data" | "partial" | "both";
  lock?: "lock" | "unlock" | "ignoreLock";
  mandatory?: boolean;
  wait?: boolean;
  inverted?: boolean;
  marks?: Marks;
}

export interface DefinitionSyntax {
  readonly from?: Identifier;
  readonly nodeSize?: Expression;
  readonly keyLength?: Expression;
  readonly partialLength?: Expression;
  readonly allowDuplicates?: boolean;
  readonly allowSubindexes?: boolean;
}

/** The phrases of LINK SUB-INDEX are those of its destination. */
export type InfosStatementSyntax = { file: Name } & KeyedPhrases &
  (
    | { kind: "retrieve"; retrieval: Retrieval; into: Identifier }
    | { kind: "defineSubindex"; definition: DefinitionSyntax }
    | { kind: "linkSubindex"; source: PathSyntax }
    | { kind: "expungeSubindex" }
  );
