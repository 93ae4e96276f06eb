import type { Motion } from "../../../runtime/files/infos/navigator.js";
import type { Retrieval } from "../../../runtime/files/infos/options.js";
import type { DataItem } from "./data.js";
import type { Reference, Value } from "./values.js";

export interface InfosKey {
  readonly key: Reference;
  readonly length?: Value;
  readonly duplicates?: boolean;
  readonly occurrence?: Reference;
}

export interface InfosClauses {
  readonly database?: Value;
  /** Absent without ALLOW SUB-INDEX. */
  readonly levels?: number;
  readonly keys: readonly InfosKey[];
  readonly partialRecord?: Reference;
  readonly feedback?: Reference;
}

export interface InfosPath {
  readonly move?: Motion;
  readonly keys: readonly { key: Reference; match?: "generic" | "approximate" }[];
}

/** The verb, and the keys of `operands` and `settings`, are named as in the runtime. */
export interface InfosOperation {
  readonly verb:
    | "read"
    | "write"
    | "rewrite"
    | "delete"
    | "undelete"
    | "retrieve"
    | "defineSubindex"
    | "linkSubindex"
    | "expungeSubindex";
  readonly path: InfosPath;
  /** With a source, `path` is the destination. */
  readonly source?: InfosPath;
  readonly record?: DataItem;
  readonly retrieval?: Retrieval;
  readonly into?: Reference;
  readonly operands?: Readonly<Record<string, Value | undefined>>;
  readonly settings: Readonly<Record<string, string | boolean | undefined>>;
}
