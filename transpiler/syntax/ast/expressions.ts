import type { Origin } from "../../source/origin.js";

export interface Name {
  /** In upper case. */
  readonly text: string;
  readonly origin: Origin;
}

export interface QualifiedName extends Name {
  /** From the innermost outwards. */
  readonly qualifiers: readonly Name[];
}

export interface SliceSyntax {
  readonly start: Expression;
  readonly length?: Expression;
}

export interface Identifier {
  readonly kind: "identifier";
  readonly name: QualifiedName;
  readonly subscripts: readonly Expression[];
  readonly slice?: SliceSyntax;
  readonly origin: Origin;
}

export interface FunctionCall {
  readonly kind: "function";
  readonly name: Name;
  readonly args: readonly Expression[];
  readonly slice?: SliceSyntax;
  readonly origin: Origin;
}

export type FigurativeName = "zero" | "space" | "highValue" | "lowValue" | "quote" | "null";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "**";
export type RelationalOperator = "=" | "<>" | "<" | ">" | "<=" | ">=";

export type Literal = { readonly origin: Origin } & (
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "figurative"; readonly name: FigurativeName }
);

interface Pair {
  readonly left: Expression;
  readonly right: Expression;
}

/** An operand, an arithmetic expression or a condition; the checker sorts out which. */
export type Expression =
  | Identifier
  | Literal
  | FunctionCall
  | ({ readonly origin: Origin } & (
      | { readonly kind: "all"; readonly operand: Expression }
      | { readonly kind: "everyElement" }
      | { readonly kind: "lengthOf" | "addressOf"; readonly item: Identifier }
      | { readonly kind: "parenthesized"; readonly inner: Expression }
      | { readonly kind: "negative" | "not"; readonly operand: Expression }
      | ({ readonly kind: "binary"; readonly operator: ArithmeticOperator } & Pair)
      | ({ readonly kind: "and" | "or" } & Pair)
      | {
          readonly kind: "relation";
          /** Absent when abbreviated. */
          readonly left?: Expression;
          readonly operator: RelationalOperator;
          readonly right: Expression;
        }
      | {
          readonly kind: "class";
          readonly subject: Expression;
          readonly negated: boolean;
          readonly test: Name;
        }
    ));
