import type { KeyType } from "../../../runtime/sort/keys.js";
import type { Origin } from "../../../transpiler/source/origin.js";
import type { Count, Literal, Range, Relation } from "../../sort/syntax.js";
import type { FileType } from "../files/records.js";

// An ICSORT script, as grammar.ne builds it.

export interface RecordsClause {
  readonly type: FileType;
  readonly size?: Count;
  readonly delimiters?: readonly Literal[];
  readonly origin: Origin;
}

export interface FileDefinition {
  readonly kind: "input" | "output";
  readonly name?: Literal;
  readonly file: Literal;
  readonly records?: RecordsClause;
}

export type Definition =
  | FileDefinition
  | { readonly kind: "collation" | "table"; readonly name: Literal; readonly file: Literal }
  | { readonly kind: "work"; readonly size: Count };

export type Operand =
  | { readonly kind: "text"; readonly of: Literal | Range }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "COUNT" }
  | { readonly kind: "LENGTH" };

export type Condition =
  | { readonly kind: "and" | "or"; readonly left: Condition; readonly right: Condition }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "blank"; readonly range?: Range; readonly origin: Origin }
  | {
      readonly kind: "compare";
      readonly left: Operand;
      readonly relation: Relation;
      readonly right: Operand;
    };

export type TabStops = { readonly every: Count } | { readonly at: readonly Count[] };

export type Statement = { readonly origin: Origin } & (
  | {
      readonly kind: "insert";
      readonly what: Literal | "RECORDCOUNT";
      readonly place: Count | "end";
    }
  | { readonly kind: "convert"; readonly ranges: readonly Range[]; readonly table: Literal }
  | { readonly kind: "deleteArea"; readonly range: Range }
  | {
      readonly kind: "deleteCharacters";
      readonly characters: readonly Literal[];
      readonly range?: Range;
      readonly side?: "LEFT" | "RIGHT";
      readonly fill?: Literal;
    }
  | { readonly kind: "pad"; readonly size: Count; readonly fill?: Literal }
  | { readonly kind: "reformat"; readonly parts: readonly (Literal | Range)[] }
  | {
      readonly kind: "tabs";
      readonly range?: Range;
      readonly fill?: Literal;
      readonly stops?: TabStops;
    }
  | {
      readonly kind: "replace";
      readonly scope: "FIRST" | "ANY" | "ALL";
      readonly sought: Literal;
      readonly range?: Range;
      readonly replacement: Literal;
    }
  | {
      readonly kind: "if";
      readonly condition: Condition;
      readonly then: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  | { readonly kind: "send"; readonly file: Literal }
  | { readonly kind: "skip" | "stop" }
);

export interface Section {
  readonly event: "READ" | "WRITE";
  readonly of?: Literal;
  readonly statements: readonly Statement[];
}

export interface Key {
  readonly range: Range;
  readonly type: KeyType;
  readonly collation?: Literal;
  readonly descending: boolean;
}

export interface Script {
  readonly origin: Origin;
  readonly definitions: readonly Definition[];
  readonly sections: readonly Section[];
  readonly operation: "SORT" | "MERGE" | "COPY";
  readonly duplicates?: { readonly file?: Literal };
  readonly keys: readonly Key[];
}
