import { SPACE } from "../../runtime/data/ascii.js";
import type { Operands } from "./operands.js";
import type { Condition, Literal, Range, Relation } from "./syntax.js";
import { type Field, find, type WorkRecord } from "./work-record.js";

type Test = (record: WorkRecord) => boolean;

export const RELATIONS: Readonly<Record<Relation, (difference: number) => boolean>> = {
  "=": (difference) => difference === 0,
  "<>": (difference) => difference !== 0,
  "<": (difference) => difference < 0,
  ">": (difference) => difference > 0,
  "<=": (difference) => difference <= 0,
  ">=": (difference) => difference >= 0,
};

export function compileCondition(condition: Condition, operands: Operands): Test {
  switch (condition.kind) {
    case "and":
    case "or": {
      const left = compileCondition(condition.left, operands);
      const right = compileCondition(condition.right, operands);
      if (condition.kind === "and") return (record) => left(record) && right(record);
      return (record) => left(record) || right(record);
    }
    case "count": {
      const holds = RELATIONS[condition.relation];
      return (record) => holds(record.place.count - condition.count.value);
    }
    case "compare": {
      const { relation } = condition;
      const left = compileOperand(condition.left, operands);
      const right = compileOperand(condition.right, operands);
      if (relation === ":=:") return (record) => occurs(left(record), right(record));
      if (relation === ":<>:") return (record) => !occurs(left(record), right(record));
      const holds = RELATIONS[relation];
      return (record) => holds(compare(left(record), right(record)));
    }
  }
}

export function compileOperand(
  operand: Literal | Range,
  operands: Operands,
): (of: WorkRecord) => Field {
  if ("value" in operand) {
    const bytes = operands.bytes(operand);
    const field = { bytes, from: 0, to: bytes.length };
    return () => field;
  }
  const range = operands.range(operand);
  return (record) => ({ bytes: record.bytes, from: range.first - 1, to: record.endOf(range) });
}

function occurs(sought: Field, { bytes, from, to }: Field): boolean {
  return find(sought, bytes, from, to) >= 0;
}

/** The shorter side counts as if spaces followed it. */
function compare(left: Field, right: Field): number {
  for (let at = left.from, other = right.from; at < left.to || other < right.to; at++, other++) {
    const mine = at < left.to ? left.bytes[at] : SPACE;
    const theirs = other < right.to ? right.bytes[other] : SPACE;
    if (mine !== theirs) return mine - theirs;
  }
  return 0;
}
