import test from "ava";
import nearley from "nearley";
import { tokensOf } from "../../testing/tokens.js";
import { Lookahead } from "./lookahead.js";

const rule = (name: string, ...symbols: unknown[]) => new nearley.Rule(name, symbols);
const RULES = {
  add: rule("statement", { literal: "ADD" }, "sum"),
  bare: rule("statement", "sign", "sum"),
  longer: rule("sum", "sum", { literal: "+" }, { type: "integer" }),
  number: rule("sum", { type: "integer" }),
  minus: rule("sign", { literal: "-" }),
  unsigned: rule("sign"),
};

test("only the rules that can take the next token, or none, are predicted", (t) => {
  const lookahead = new Lookahead(new nearley.Grammar(Object.values(RULES)).byName);
  const [add, seven, minus] = tokensOf("ADD 7 - X").tokens;
  t.deepEqual(lookahead.rulesBefore(add).statement, [RULES.add]);
  t.deepEqual(lookahead.rulesBefore(seven).statement, [RULES.bare]);
  t.deepEqual(lookahead.rulesBefore(minus).statement, [RULES.bare]);
  t.deepEqual(lookahead.rulesBefore(seven).sum, [RULES.longer, RULES.number]);
  t.deepEqual(lookahead.rulesBefore(minus).sum, []);
  t.deepEqual(lookahead.rulesBefore(undefined).sign, [RULES.unsigned]);
});
