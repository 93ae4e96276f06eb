import * as problems from "../../diagnostics/statement-problems.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import type { StatementModel, StatementOf } from "../model/statements.js";
import { categoryOf, type Constant, integer, type Reference } from "../model/values.js";
import { checkReference, checkValue } from "../operands.js";
import type { Scope } from "../scope.js";
import { adaptSource } from "./move.js";

type Phrases = Pick<
  StatementOf<"initialize">,
  "withFiller" | "toValue" | "replacing" | "toDefault"
>;

export function checkInitialize(syntax: SyntaxOf<"initialize">, scope: Scope): StatementModel[] {
  const { withFiller, toValue, toDefault } = syntax;
  const replacing = syntax.replacing.map(({ category, source }, position) => {
    if (syntax.replacing.findIndex((other) => other.category === category) < position) {
      scope.report(source.origin, problems.wrongOperand("each category", "named only once"));
    }
    return { category, source: adaptSource(checkValue(source, scope), category) };
  });
  const phrases = { withFiller, toValue, replacing, toDefault };
  return syntax.targets.flatMap((written) => {
    const target = checkReference(written, scope);
    if (target.item.renames || target.item.category === "index") {
      const expected = "neither an index nor a level 66 item";
      scope.report(written.origin, problems.wrongOperand(target.item.name, expected));
    }
    if (categoryOf(target) === "group") return { kind: "initialize", target, ...phrases };
    return initializeElementary(target, phrases);
  });
}

function initializeElementary(
  target: Reference,
  { toValue, replacing, toDefault }: Phrases,
): StatementModel[] {
  const category = categoryOf(target);
  const { value, size } = target.item;
  if (value && !target.slice && (toValue === "all" || toValue?.some((it) => it === category))) {
    // Through a slice, the value is neither edited nor justified.
    const whole = { ...target, slice: { start: integer(1), length: integer(size) } };
    const isPlain =
      value.kind === "number" || (category === "alphanumeric" && !target.item.justified);
    return [{ kind: "move", source: value, target: isPlain ? target : whole }];
  }
  const replacement = replacing.find((it) => it.category === category);
  if (replacement) return [{ kind: "move", source: replacement.source, target }];
  if (!toDefault && (toValue || replacing.length > 0)) return [];
  const blank: Constant = { kind: "figurative", name: category === "pointer" ? "null" : "space" };
  return [{ kind: "move", source: category.startsWith("numeric") ? integer(0) : blank, target }];
}
