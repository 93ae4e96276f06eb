import { isEmpty } from "../../semantics/control-flow.js";
import type { Branch, StatementOf } from "../../semantics/model/statements.js";
import { combine, not, referenceTo } from "../../semantics/model/values.js";
import { type Arm, braced, type Code, conditional, from, indent, linesOf } from "../code.js";
import type { StatementContext } from "../context.js";
import { emitCondition, emitItem, emitValue } from "../expressions.js";
import { lineComments } from "../literals.js";
import { emitAttempt } from "./handlers.js";

/** Each `else if` nests inside the last, and parsers run out of stack on thousands. */
const LONGEST_CHAIN = 200;

function armsOf(branches: readonly Branch[], context: StatementContext): Arm[] {
  return branches.map(({ condition, body, origin, comments }) => ({
    test: emitCondition(condition, context),
    body: [lineComments(comments), context.block(body)],
    origin,
  }));
}

export function emitIf(
  { branches, otherwise }: StatementOf<"if">,
  context: StatementContext,
): Code {
  const [first, second] = branches;
  // IF ... NEXT SENTENCE ELSE ... reads better turned round.
  if (first && !second && isEmpty(first.body) && !isEmpty(otherwise)) {
    const turned = {
      ...first,
      condition: not(first.condition),
      body: [...first.body, ...otherwise],
    };
    return conditional(armsOf([turned], context));
  }
  const arms = armsOf(branches, context);
  if (arms.length <= LONGEST_CHAIN) return conditional(arms, context.block(otherwise));
  const label = context.local("choice");
  const tests = arms.map(({ test, body, origin }) =>
    from(origin ?? first.origin, conditional([{ test, body: [body, `break ${label};`] }])),
  );
  return [`${label}: {`, indent([tests, context.block(otherwise)]), "}"];
}

export function emitSearch(statement: StatementOf<"search">, context: StatementContext): Code {
  const { table, outerSubscripts, companion, branches } = statement;
  const index = referenceTo(statement.index);
  const position = emitValue(index, context);
  const count = `${emitItem(table, outerSubscripts, context)}.count`;
  const noMatch = not(
    combine(
      "or",
      branches.map(({ condition }) => condition),
    ),
  );
  const searching = emitCondition(noMatch, context);
  const test = `${position}.atMost(${count}) && ${noMatch.kind === "or" ? `(${searching})` : searching}`;
  const steps = [index, ...(companion ? [companion] : [])].map(
    (it) => `${emitValue(it, context)}.add(1);`,
  );
  const loop = braced(`while (${test})`, steps);

  const atEnd = linesOf(context.block(statement.atEnd));
  const arms = armsOf(branches, context);
  const lastBody = arms[arms.length - 1].body;
  if (arms.length === 1 && atEnd.length === 0) {
    const found = { test: `${position}.atMost(${count})`, body: lastBody };
    return [loop, linesOf(lastBody).length > 0 ? conditional([found]) : []];
  }
  const notFound = { test: `${position}.greaterThan(${count})`, body: atEnd };
  return [loop, conditional([notFound, ...arms.slice(0, -1)], lastBody)];
}

export function emitSearchAll(
  statement: StatementOf<"searchAll">,
  context: StatementContext,
): Code {
  const { table, outerSubscripts, index, keys, found, atEnd } = statement;
  const order = keys.map(({ key, wanted, descending }) => {
    return `${descending ? "-" : ""}${emitValue(key, context)}.compare(${emitValue(wanted, context)})`;
  });
  const args = [emitItem(table, outerSubscripts, context), context.names.record(index)];
  const attempt = `${context.names.runtime("searchAll")}(${args.join(", ")}, () => ${order.join(" || ")})`;
  return emitAttempt(attempt, { onSuccess: found, onFailure: atEnd }, context);
}
