import type { Origin } from "../../source/origin.js";
import type {
  ArithmeticOperator,
  FigurativeName,
  RelationalOperator,
} from "../../syntax/ast/expressions.js";
import type { ConditionName, DataCategory, DataItem } from "./data.js";
import type { CharacterClass } from "./special-names.js";

export interface Slice {
  readonly start: Value;
  readonly length?: Value;
}

export interface Reference {
  readonly kind: "item";
  readonly item: DataItem;
  readonly subscripts: readonly Value[];
  readonly slice?: Slice;
  readonly origin: Origin;
}

export type Constant =
  /** `[+-]digits[.digits]`, with its zeros as written. */
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "figurative"; readonly name: FigurativeName }
  /** A symbolic character, or with `all`, an ALL literal. */
  | { readonly kind: "repeated"; readonly pattern: string; readonly all: boolean };

/** A call of a runtime export: numeric ones give a Decimal, alphanumeric ones a string. */
export interface RuntimeValue {
  readonly kind: "runtime";
  /** Such as `addressOf` or `system.date`. */
  readonly callee: string;
  readonly args: readonly Value[];
  readonly category: DataCategory;
  readonly slice?: Slice;
}

/** A value that a statement works out once and then uses several times. */
export interface Temporary {
  readonly kind: "temporary";
  readonly name: string;
  readonly value: Value;
}

/** A function's argument with ALL among its subscripts. */
export interface Elements {
  readonly kind: "elements";
  /** With 1 in place of each ALL. */
  readonly reference: Reference;
  /** For each subscript, whether it is ALL. */
  readonly every: readonly boolean[];
}

export type Value =
  | Elements
  | Reference
  | Constant
  | RuntimeValue
  | Temporary
  | { readonly kind: "lengthOf"; readonly reference: Reference }
  | { readonly kind: "negative"; readonly operand: Value }
  /** An expression in which a function's bad argument is a size error. */
  | { readonly kind: "checked"; readonly operand: Value }
  | {
      readonly kind: "arithmetic";
      readonly operator: ArithmeticOperator;
      readonly left: Value;
      readonly right: Value;
    };

export interface Relation {
  readonly kind: "relation";
  readonly operator: RelationalOperator;
  readonly left: Value;
  readonly right: Value;
}

export type ClassTest = "isNumeric" | "isAlphabetic" | "isAlphabeticUpper" | "isAlphabeticLower";

export type Condition =
  | Relation
  | { readonly kind: "class"; readonly test: ClassTest | CharacterClass; readonly subject: Value }
  | { readonly kind: "named"; readonly condition: ConditionName; readonly variable: Reference }
  | { readonly kind: "switch"; readonly switchName: string }
  | { readonly kind: "truth"; readonly truth: boolean }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "and" | "or"; readonly operands: readonly Condition[] };

export function integer(value: number): Constant {
  return { kind: "number", text: String(value) };
}

export function referenceTo(item: DataItem, origin: Origin = item.origin): Reference {
  return { kind: "item", item, subscripts: [], origin };
}

export function categoryOf(value: Value): DataCategory {
  switch (value.kind) {
    case "item":
      return value.slice && value.item.category !== "unknown"
        ? "alphanumeric"
        : value.item.category;
    case "runtime":
      return value.category;
    case "elements":
      return categoryOf(value.reference);
    case "temporary":
      return categoryOf(value.value);
    case "figurative":
      return value.name === "null" ? "pointer" : "alphanumeric";
    case "string":
    case "repeated":
      return "alphanumeric";
    case "number":
    case "lengthOf":
    case "negative":
    case "checked":
    case "arithmetic":
      return "numeric";
  }
}

export function isNumeric(value: Value): boolean {
  const category = categoryOf(value);
  return category === "numeric" || category === "index";
}

/** Whether it is text, or an item whose bytes are characters. */
export function hasCharacters(value: Value): boolean {
  if (value.kind === "elements") return hasCharacters(value.reference);
  if (value.kind === "item")
    return value.item.usage === "display" || value.item.category === "group";
  return categoryOf(value) === "alphanumeric";
}

export function isZero(value: Value): boolean {
  return value.kind === "figurative" && value.name === "zero";
}

export function isConstant(value: Value): value is Constant {
  return ["number", "string", "figurative", "repeated"].includes(value.kind);
}

/** The values that this one is made from. */
export function partsOf(value: Value): Value[] {
  const slice = "slice" in value ? value.slice : undefined;
  const bounds = slice ? [slice.start, slice.length ?? []].flat() : [];
  switch (value.kind) {
    case "item":
      return [...value.subscripts, ...bounds];
    case "runtime":
      return [...value.args, ...bounds];
    case "lengthOf":
    case "elements":
      return [value.reference];
    case "negative":
    case "checked":
      return [value.operand];
    case "arithmetic":
      return [value.left, value.right];
    default:
      return [];
  }
}

const OPPOSITES: Readonly<Record<RelationalOperator, RelationalOperator>> = {
  "=": "<>",
  "<>": "=",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

/** The opposite condition, with the negation pushed inwards so that it reads plainly. */
export function not(condition: Condition): Condition {
  switch (condition.kind) {
    case "not":
      return condition.operand;
    case "truth":
      return { kind: "truth", truth: !condition.truth };
    case "relation":
      return { ...condition, operator: OPPOSITES[condition.operator] };
    case "and":
    case "or":
      return combine(condition.kind === "and" ? "or" : "and", condition.operands.map(not));
    default:
      return { kind: "not", operand: condition };
  }
}

export function combine(kind: "and" | "or", conditions: readonly Condition[]): Condition {
  const neutral = kind === "and";
  const operands = conditions
    .flatMap((condition) => (condition.kind === kind ? condition.operands : [condition]))
    .filter((condition) => condition.kind !== "truth" || condition.truth !== neutral);
  if (operands.length > 1) return { kind, operands };
  return operands[0] ?? { kind: "truth", truth: neutral };
}
