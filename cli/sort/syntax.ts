import type { KeyType } from "../../runtime/sort/keys.js";
import type { Origin } from "../../transpiler/source/origin.js";

// The statements of a command file, as grammar.ne builds them.

export interface Located<Value> {
  readonly value: Value;
  readonly origin: Origin;
}

/** One character per byte. */
export type Literal = Located<string>;
export type Count = Located<number>;
/** A literal of one character, or its decimal code. */
export type Character = Located<string | number>;

/** Positions count from 1 and both are included. LAST is Infinity. */
export interface Range {
  readonly first: number;
  readonly last: number;
  readonly origin: Origin;
}

export type RecordsClause =
  | { readonly kind: "fixed" | "variable"; readonly size: Count }
  | { readonly kind: "dataSensitive"; readonly size: Count; readonly delimiters?: Literal };

export interface InfosKey {
  readonly text: Literal;
  /** Stands for the first key that starts with the text. */
  readonly generic: boolean;
}

export type KeyPhrase = { readonly origin: Origin } & (
  | { readonly kind: "down" | "every" }
  | { readonly kind: "key"; readonly key: InfosKey }
  | { readonly kind: "range"; readonly from?: InfosKey; readonly to?: InfosKey }
);

export type Qualifier = { readonly origin: Origin } & (
  | { readonly kind: "ignoreDeletes" | "record" | "header" }
  | { readonly kind: "partialRecord"; readonly trimmed: boolean }
  | { readonly kind: "key"; readonly padding?: { readonly size: Count; readonly fill: Character } }
);

export interface PathStep {
  readonly keys: KeyPhrase;
  readonly qualifiers: readonly Qualifier[];
}

export type OutputClause = { readonly origin: Origin } & (
  | { readonly kind: "RECORD" | "PARTIAL RECORD"; readonly range: Range }
  | { readonly kind: "TRIM"; readonly character?: Character }
  | { readonly kind: "PATH"; readonly path: readonly KeyPhrase[] }
);

export type TableEntry =
  | { readonly kind: "unmentioned"; readonly origin: Origin }
  | { readonly kind: "characters"; readonly characters: Character }
  /** A rising range gives each character its own value; a level one gives all the same. */
  | { readonly kind: "rising" | "level"; readonly from: Character; readonly to: Character };

export type TableDefinition =
  | { readonly kind: "listed"; readonly entries: readonly TableEntry[] }
  | { readonly kind: "file"; readonly file: Literal }
  | {
      readonly kind: "altered";
      readonly base: Literal;
      readonly changes: readonly { readonly characters: Character; readonly value: Count }[];
    };

export interface KeyDeclaration {
  readonly kind: "key";
  readonly range: Range;
  readonly type?: KeyType;
  readonly table?: Literal;
  readonly descending: boolean;
}

export interface InfosInputDeclaration {
  readonly kind: "infosInput";
  readonly file: Literal;
  readonly path?: readonly PathStep[];
  readonly records: RecordsClause;
}

export interface InfosOutputDeclaration {
  readonly kind: "infosOutput";
  readonly file: Literal;
  readonly inversion: boolean;
  readonly clauses: readonly OutputClause[];
}

export type Declaration =
  | { readonly kind: "input" | "output"; readonly file: Literal; readonly records?: RecordsClause }
  | InfosInputDeclaration
  | InfosOutputDeclaration
  | { readonly kind: "table"; readonly name: Literal; readonly definition: TableDefinition }
  | KeyDeclaration
  | { readonly kind: "work"; readonly file: Literal };

export type Relation = "=" | "<>" | "<" | ">" | "<=" | ">=";

export type Condition =
  | { readonly kind: "and" | "or"; readonly left: Condition; readonly right: Condition }
  | { readonly kind: "count"; readonly relation: Relation; readonly count: Count }
  | {
      readonly kind: "compare";
      readonly relation: Relation | ":=:" | ":<>:";
      readonly left: Literal | Range;
      readonly right: Literal | Range;
    };

export type Edit =
  | { readonly kind: "reformat"; readonly ranges: readonly Range[] }
  | {
      readonly kind: "replace";
      readonly scope: "FIRST" | "ANY" | "ALL";
      readonly sought: Literal;
      readonly range: Range;
      readonly replacement: Literal;
    }
  | {
      readonly kind: "insert";
      readonly what: Literal | "TAG" | "RECORDCOUNT";
      /** A count means before that position, and a range instead of those characters. */
      readonly place: Count | Range | "end";
      readonly origin: Origin;
    }
  | { readonly kind: "pad"; readonly size: Count; readonly fill: Character }
  | { readonly kind: "translate"; readonly range: Range; readonly table: Literal }
  | {
      readonly kind: "compress";
      readonly range: Range;
      readonly side: "LEFT" | "RIGHT" | "VARIABLE";
      readonly fill?: Character;
      readonly table: Literal;
    };

export type Action =
  Edit | { readonly kind: "stop" } | { readonly kind: "skip"; readonly file?: Literal };

export type Massage =
  Edit | { readonly kind: "if"; readonly condition: Condition; readonly action: Action };

export interface Imperative {
  readonly kind: "imperative";
  readonly operation: "SORT" | "MERGE" | "COPY";
  readonly tag: boolean;
}

export type Statement = { readonly origin: Origin } & (
  Declaration | Massage | Imperative | { readonly kind: "end" }
);
