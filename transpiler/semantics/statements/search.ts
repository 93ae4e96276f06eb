import { dialectOf } from "../../../runtime/settings.js";
import * as problems from "../../diagnostics/statement-problems.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import { checkCondition } from "../conditions.js";
import { type DataItem, dimensions } from "../model/data.js";
import type { Branch, SearchedTable, StatementModel } from "../model/statements.js";
import {
  type Condition,
  integer,
  type Reference,
  referenceTo,
  type Value,
} from "../model/values.js";
import { checkNumber, checkReferenceOf } from "../operands.js";
import type { StatementScope } from "../scope.js";

export function checkSearch(syntax: SyntaxOf<"search">, scope: StatementScope): StatementModel[] {
  const refuse = (reason: string): [] => {
    scope.report(syntax.table.origin, problems.badSearch(reason));
    return [];
  };
  const table = scope.symbols.resolve(syntax.table.name, ["item"], "a table");
  const atEnd = scope.block(syntax.phrases[0]?.body ?? []);
  const branches = syntax.cases.flatMap(({ tests, body, origin, comments }) => {
    const conditions = tests.map((test) => checkCondition(test, scope));
    const last = conditions.length - 1;
    const block = scope.block(body);
    return conditions.map((condition, index): Branch => ({
      condition,
      body: index === last ? block : [],
      origin,
      comments,
    }));
  });
  if (!table || table.category === "unknown" || branches.length === 0) return [];
  const indexes = table.occurs?.indexes ?? [];
  if (indexes.length === 0) return refuse(`${table.name} needs OCCURS with INDEXED BY`);

  // Only the count is taken from the table itself, and that is the same in every outer element.
  for (const subscript of syntax.table.subscripts) checkNumber(subscript, scope);
  const outerSubscripts = dimensions(table)
    .slice(1)
    .map(() => integer(1));
  const varying =
    syntax.varying &&
    checkReferenceOf(syntax.varying, ["index", "numeric"], "an index or integer", scope);
  const index = indexes.find((own) => own === varying?.item) ?? indexes[0];
  const searched: SearchedTable = { table, outerSubscripts, index, atEnd };
  const allInOrder = dialectOf(scope.settings).searchesAllInOrder && !scope.options.strictSearchAll;
  if (!syntax.all || allInOrder) {
    const companion = varying?.item === index ? undefined : varying;
    const search: StatementModel = { kind: "search", ...searched, companion, branches };
    if (!syntax.all) return [search];
    return [
      { kind: "move", source: integer(1), target: referenceTo(index, syntax.origin) },
      search,
    ];
  }

  if (branches.length > 1 || varying) return refuse("SEARCH ALL takes one WHEN, and no VARYING");
  const [{ condition, body: found }] = branches;
  const terms = condition.kind === "and" ? condition.operands : [condition];
  const keys = (table.occurs?.keys ?? []).flatMap(({ item, descending }) => {
    const [test] = terms.flatMap((term) => keyTest(term, item));
    return test ? [{ ...test, descending }] : [];
  });
  if (keys.length !== terms.length) {
    return refuse(`SEARCH ALL can only test the KEYs of ${table.name} for equality, joined by AND`);
  }
  return [{ kind: "searchAll", ...searched, keys, found }];
}

function keyTest(term: Condition, key: DataItem): { key: Reference; wanted: Value }[] {
  if (term.kind === "named" && term.variable.item === key) {
    const [{ first, last } = { first: integer(0) }, second] = term.condition.values;
    return last || second ? [] : [{ key: term.variable, wanted: first }];
  }
  if (term.kind !== "relation" || term.operator !== "=") return [];
  const { left, right } = term;
  if (left.kind === "item" && left.item === key) return [{ key: left, wanted: right }];
  return right.kind === "item" && right.item === key ? [{ key: right, wanted: left }] : [];
}
