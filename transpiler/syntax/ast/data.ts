import type { SignPosition } from "../../../runtime/data/formats/zoned.js";
import type { NumericUsage } from "../../../runtime/data/usage.js";
import type { Origin } from "../../source/origin.js";
import type { Expression, Name, QualifiedName } from "./expressions.js";

export type Usage = NumericUsage | "float" | "pointer";

export interface OccursClause {
  readonly least?: number;
  readonly most: number;
  readonly dependingOn?: QualifiedName;
  readonly keys: readonly { readonly name: QualifiedName; readonly descending: boolean }[];
  readonly indexes: readonly Name[];
}

export interface DataClauses {
  readonly redefines?: Name;
  readonly renames?: { readonly first: QualifiedName; readonly last?: QualifiedName };
  readonly external?: boolean;
  readonly global?: boolean;
  readonly picture?: Name;
  readonly usage?: Usage;
  readonly sign?: SignPosition;
  readonly justified?: boolean;
  readonly blankWhenZero?: boolean;
  readonly values?: readonly { readonly first: Expression; readonly last?: Expression }[];
  readonly occurs?: OccursClause;
}

export interface DataEntry extends DataClauses {
  readonly level: number;
  readonly name?: Name;
  readonly origin: Origin;
  readonly comments: readonly string[];
  /** Its clauses had a syntax error, so its uses should draw no further ones. */
  readonly broken?: boolean;
}
