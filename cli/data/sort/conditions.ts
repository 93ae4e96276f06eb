import { Buffer } from "node:buffer";
import type { Origin } from "../../../transpiler/source/origin.js";
import { compileCondition, compileOperand, RELATIONS } from "../../sort/conditions.js";
import type { Operands } from "../../sort/operands.js";
import { JobError } from "../../sort/problems.js";
import type { Range } from "../../sort/syntax.js";
import type { WorkRecord } from "../../sort/work-record.js";
import { quoted } from "../listing.js";
import * as problems from "./problems.js";
import type { Condition, Operand } from "./syntax.js";

type Test = (record: WorkRecord) => boolean;

export function wholeRecord(origin: Origin): Range {
  return { first: 1, last: Infinity, origin };
}

export function compileTest(condition: Condition, operands: Operands): Test {
  switch (condition.kind) {
    case "and":
    case "or": {
      const [left, right] = [condition.left, condition.right].map((it) =>
        compileTest(it, operands),
      );
      if (condition.kind === "and") return (record) => left(record) && right(record);
      return (record) => left(record) || right(record);
    }
    case "not": {
      const operand = compileTest(condition.operand, operands);
      return (record) => !operand(record);
    }
    case "blank": {
      const { origin, range: left = wholeRecord(origin) } = condition;
      const right = { value: "", origin };
      return compileCondition({ kind: "compare", left, relation: "=", right }, operands);
    }
    case "compare": {
      const { left, relation, right } = condition;
      if (left.kind === "text" && right.kind === "text") {
        return compileCondition(
          { kind: "compare", left: left.of, relation, right: right.of },
          operands,
        );
      }
      const [one, other] = [left, right].map((operand) => compileNumber(operand, operands));
      const holds = RELATIONS[relation];
      return (record) => holds(one(record) - other(record));
    }
  }
}

/** Beside a number, characters are read as digits with perhaps a sign in front. Blanks are 0. */
function compileNumber(operand: Operand, operands: Operands): (record: WorkRecord) => number {
  if (operand.kind === "COUNT") return (record) => record.place.count;
  if (operand.kind === "LENGTH") return (record) => record.length;
  if (operand.kind === "number") return () => operand.value;
  const fieldOf = compileOperand(operand.of, operands);
  return (record) => {
    const { bytes, from, to } = fieldOf(record);
    const field = Buffer.from(bytes.subarray(from, to));
    const text = field.toString("latin1");
    if (/^ *(?:[-+]?\d+(?:\.\d+)? *)?$/.test(text)) return Number(text);
    throw new JobError(
      operand.of.origin,
      problems.notANumber(record.place.describe(), quoted(field)),
    );
  };
}
