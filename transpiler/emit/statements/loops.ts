import type { Counter, Statement, StatementOf } from "../../semantics/model/statements.js";
import { not } from "../../semantics/model/values.js";
import { braced, type Code, conditional, indent } from "../code.js";
import type { Context, StatementContext } from "../context.js";
import { emitCondition, emitCount } from "../expressions.js";
import { emitStore } from "./arithmetic.js";

export function emitRepeat(
  { repetition, body }: StatementOf<"repeat">,
  context: StatementContext,
): Code {
  if (repetition.kind === "times") {
    const left = context.local("turnsLeft");
    const count = emitCount(repetition.count, context);
    return braced(`for (let ${left} = ${count}; ${left} > 0; ${left}--)`, context.loopBody(body));
  }
  const code = context.loopBody(body);
  if (repetition.kind === "until") {
    const test = `while (${emitCondition(not(repetition.until), context)})`;
    return repetition.testAfter ? ["do {", indent(code), `} ${test};`] : braced(test, code);
  }
  const { counters, testAfter } = repetition;
  return counters.reduceRight(
    (inner, counter, level) =>
      testAfter
        ? testedAfter(counter, inner, context)
        : testedBefore(counters, level, inner, context),
    code,
  );
}

function expressionsOf(statements: readonly Statement[], context: Context): string {
  return statements
    .flatMap((statement) => (statement.kind === "arithmetic" ? statement.stores : []))
    .map((store) => emitStore(store, false, context))
    .join(", ");
}

/** All counters start together, and stepping one starts those inside it again. */
function testedBefore(
  counters: readonly Counter[],
  level: number,
  inner: Code,
  context: Context,
): Code {
  const starts = counters.map(({ start }) => start);
  const first = level === 0 ? expressionsOf(starts, context) : "";
  const step = expressionsOf([counters[level].step, ...starts.slice(level + 1)], context);
  return braced(
    `for (${first}; ${emitCondition(not(counters[level].until), context)}; ${step})`,
    inner,
  );
}

function testedAfter({ start, step, until }: Counter, inner: Code, context: Context): Code {
  const head = `for (${expressionsOf([start], context)}; ; ${expressionsOf([step], context)})`;
  return braced(head, [
    inner,
    conditional([{ test: emitCondition(until, context), body: "break;" }]),
  ]);
}
