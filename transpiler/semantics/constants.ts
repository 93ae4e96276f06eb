import { MOST_DIGITS } from "../../runtime/data/picture.js";
import { dialectOf } from "../../runtime/settings.js";
import * as problems from "../diagnostics/data-problems.js";
import type { Expression, FigurativeName } from "../syntax/ast/expressions.js";
import type { Constant } from "./model/values.js";
import type { Scope } from "./scope.js";

export const FIGURATIVE_CHARACTERS: Readonly<Record<FigurativeName, string>> = {
  zero: "0",
  space: " ",
  highValue: "\xff",
  lowValue: "\0",
  quote: '"',
  null: "\0",
};

/** A literal, figurative constant or symbolic character. */
export function checkConstant(syntax: Expression, scope: Scope): Constant {
  switch (syntax.kind) {
    case "number":
      if (digitsOf(syntax.text).replace(idleZeros(scope), "").length > MOST_DIGITS) {
        scope.report(syntax.origin, problems.tooManyDigits(MOST_DIGITS));
      }
      return { kind: "number", text: syntax.text };
    case "string":
      return { kind: "string", value: syntax.value };
    case "figurative":
      return { kind: "figurative", name: syntax.name };
    case "all": {
      const operand = checkConstant(syntax.operand, scope);
      if (operand.kind === "string") return { kind: "repeated", pattern: operand.value, all: true };
      return operand;
    }
    default: {
      const symbol =
        syntax.kind === "identifier" &&
        scope.symbols.resolve(syntax.name, ["symbolic"], "a literal");
      if (!symbol) return { kind: "figurative", name: "zero" };
      return { kind: "repeated", pattern: symbol.character, all: false };
    }
  }
}

/** Where literals can have exponents, the zeros at the end do not count as digits either. */
function idleZeros({ settings }: Scope): RegExp {
  return dialectOf(settings).hasEclipseUsages ? /^0+|0+$/g : /^0+/;
}

/** The characters that a numeric literal stands for beside text. */
function digitsOf(number: string): string {
  return number.replace(/\D/g, "");
}

/** A constant as it acts on an item that is, or is not, a number. */
export function adaptConstant(constant: Constant, toNumber: boolean): Constant {
  if (toNumber && constant.kind === "figurative" && constant.name === "zero") {
    return { kind: "number", text: "0" };
  }
  if (!toNumber && constant.kind === "number") {
    return { kind: "string", value: digitsOf(constant.text) };
  }
  return constant;
}

/** The characters of a constant where there is no other operand's size for it to fill. */
export function singleOccurrence(constant: Constant): Constant {
  if (constant.kind === "repeated") return { kind: "string", value: constant.pattern };
  if (constant.kind !== "figurative") return adaptConstant(constant, false);
  return { kind: "string", value: FIGURATIVE_CHARACTERS[constant.name] };
}
