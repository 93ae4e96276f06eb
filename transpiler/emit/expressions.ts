import { type DataItem, lineage } from "../semantics/model/data.js";
import {
  type Condition,
  type Constant,
  type Elements,
  isConstant,
  isNumeric,
  type Relation,
  type Slice,
  type Value,
} from "../semantics/model/values.js";
import type {
  ArithmeticOperator,
  FigurativeName,
  RelationalOperator,
} from "../syntax/ast/expressions.js";
import { FIGURATIVE_CHARACTERS } from "../semantics/constants.js";
import { callOf } from "./code.js";
import type { Context } from "./context.js";
import { quote } from "./literals.js";
import { camelCase } from "./names.js";

const FIGURATIVES: Readonly<Record<FigurativeName, string>> = {
  zero: "ZEROS",
  space: "SPACES",
  highValue: "HIGH_VALUES",
  lowValue: "LOW_VALUES",
  quote: "QUOTES",
  null: "LOW_VALUES",
};

const OPERATIONS: Readonly<Record<Exclude<ArithmeticOperator, "**">, string>> = {
  "+": "plus",
  "-": "minus",
  "*": "times",
  "/": "dividedBy",
};

const COMPARISONS: Readonly<Record<RelationalOperator, string>> = {
  "=": "equals",
  "<>": "equals",
  "<": "lessThan",
  ">": "greaterThan",
  "<=": "atMost",
  ">=": "atLeast",
};

/** The path to an item. With a subscript too few, it is the path to the table itself. */
export function emitItem(item: DataItem, subscripts: readonly Value[], context: Context): string {
  const { names } = context;
  let used = 0;
  return lineage(item).reduce((path, level) => {
    const named = level.parent ? `${path}.${names.member(level)}` : names.record(level);
    const subscript = level.occurs && subscripts[used++];
    return subscript ? `${named}.at(${emitValue(subscript, context)})` : named;
  }, "");
}

/** A value as an argument. */
export function emitValue(value: Value, context: Context): string {
  const { names } = context;
  switch (value.kind) {
    case "item":
      return emitItem(value.item, value.subscripts, context) + emitSlice(value.slice, context);
    case "number":
    case "string":
    case "figurative":
    case "repeated":
      return emitConstant(value, context);
    case "runtime": {
      const args = value.args.map((argument) => emitValue(argument, context));
      const result = `${names.runtime(value.callee)}(${args.join(", ")})`;
      if (!value.slice) return result;
      return `${names.runtime("textValue")}(${result})${emitSlice(value.slice, context)}`;
    }
    case "temporary":
      return context.temporaries.get(value) ?? value.name;
    case "lengthOf":
      return `${emitValue(value.reference, context)}.length`;
    case "elements":
      return emitElements(value, context);
    case "checked":
      return `${names.runtime("checkingArguments")}(() => ${emitValue(value.operand, context)})`;
    case "negative":
      return `${emitObject(value.operand, context)}.negated()`;
    case "arithmetic": {
      const { operator, left, right } = value;
      if (operator === "**") {
        return callOf(names.runtime("power"), emitValue(left, context), emitValue(right, context));
      }
      const swaps =
        (operator === "+" || operator === "*") && isPrimitive(left) && !isPrimitive(right);
      const [subject, operand] = swaps ? [right, left] : [left, right];
      return `${emitObject(subject, context)}.${OPERATIONS[operator]}(${emitValue(operand, context)})`;
    }
  }
}

/** An array of the items that subscripts with ALL select, built from the innermost level out. */
function emitElements({ reference, every }: Elements, context: Context): string {
  const { names } = context;
  let level = every.length;
  let isArray = false;
  return lineage(reference.item).reduceRight(
    (rest, item) => {
      const name = item.parent ? `.${names.member(item)}` : names.record(item);
      if (!item.occurs) return name + rest;
      if (!every[--level])
        return `${name}.at(${emitValue(reference.subscripts[level], context)})${rest}`;
      const method = isArray ? "flatMap" : "map";
      isArray = true;
      if (rest === "") return `${name}.elements()`;
      const element = names.locals()("element");
      return `${name}.elements().${method}((${element}) => ${element}${rest})`;
    },
    emitSlice(reference.slice, context),
  );
}

/** Whether it is emitted as something without the methods of an item or a decimal. */
function isPrimitive(value: Value): boolean {
  if (value.kind === "temporary") return isPrimitive(value.value);
  if (value.kind === "runtime") return value.category === "alphanumeric" && !value.slice;
  return isConstant(value) || value.kind === "lengthOf";
}

/** A value as something to call methods on. */
export function emitObject(value: Value, context: Context): string {
  const { names } = context;
  if (value.kind === "figurative" || value.kind === "repeated") {
    const characters =
      value.kind === "repeated" ? value.pattern : FIGURATIVE_CHARACTERS[value.name];
    return `${names.runtime("textValue")}(${quote(characters)})`;
  }
  const text = emitValue(value, context);
  if (!isPrimitive(value) || (value.kind === "number" && text.endsWith(")"))) return text;
  return `${names.runtime(isNumeric(value) ? "decimal" : "textValue")}(${text})`;
}

/** A whole number as a JavaScript number. */
export function emitCount(value: Value, context: Context): string {
  if (value.kind === "number") return String(Number(value.text));
  return isPrimitive(value) ? emitValue(value, context) : `${emitValue(value, context)}.toNumber()`;
}

function emitSlice(slice: Slice | undefined, context: Context): string {
  if (!slice) return "";
  const length = slice.length && emitValue(slice.length, context);
  return callOf(".slice", emitValue(slice.start, context), length);
}

function emitConstant(constant: Constant, { names }: Context): string {
  switch (constant.kind) {
    case "string":
      return quote(constant.value);
    case "figurative":
      return names.runtime(FIGURATIVES[constant.name]);
    case "repeated":
      return `${names.runtime("all")}(${quote(constant.pattern)})`;
    case "number": {
      const number = Number(constant.text);
      if (/^[+-]?\d+$/.test(constant.text) && Number.isSafeInteger(number)) return String(number);
      const digits = constant.text
        .replace("+", "")
        .replace(/^(-?)0*(?=\d)/, "$1")
        .replace(/^(-?)\./, (_, sign: string) => `${sign}0.`);
      return `${names.runtime("decimal")}(${quote(digits)})`;
    }
  }
}

export function emitCondition(condition: Condition, context: Context): string {
  const { names } = context;
  switch (condition.kind) {
    case "relation":
      return emitRelation(condition, context);
    case "class": {
      const { test, subject } = condition;
      const callee = typeof test === "string" ? names.runtime(test) : className(test, context);
      return `${callee}(${emitObject(subject, context)})`;
    }
    case "named":
      return `${emitValue(condition.variable, context)}.is(${quote(names.condition(condition.condition))})`;
    case "switch":
      return `${names.runtime("isSwitchOn")}(${quote(condition.switchName)})`;
    case "truth":
      return String(condition.truth);
    case "not":
      return `!${emitCondition(condition.operand, context)}`;
    case "and":
    case "or":
      return condition.operands
        .map((operand) => {
          const text = emitCondition(operand, context);
          return "operands" in operand ? `(${text})` : text;
        })
        .join(condition.kind === "and" ? " && " : " || ");
  }
}

export function className(characterClass: { readonly name: string }, { names }: Context): string {
  return names.of(characterClass, camelCase(`IS-${characterClass.name}`));
}

function emitRelation({ left, operator, right }: Relation, context: Context): string {
  // Only the argument can be a figurative constant, which takes its length from the other side.
  const isRepeated = left.kind === "figurative" || left.kind === "repeated";
  const swaps = isRepeated || (isPrimitive(left) && !isPrimitive(right));
  const [subject, object] = swaps ? [right, left] : [left, right];
  const mirrored = operator.replace(/^[<>](?!>)/, (sign) => (sign === "<" ? ">" : "<"));
  const method = COMPARISONS[swaps ? (mirrored as RelationalOperator) : operator];
  const negation = operator === "<>" ? "!" : "";
  return `${negation}${emitObject(subject, context)}.${method}(${emitValue(object, context)})`;
}
