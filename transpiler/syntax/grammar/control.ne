IF_statement -> "IF" condition "THEN":? {% ([, condition]) => ({ kind: "if", condition, body: [] }) %}

EVALUATE_statement -> "EVALUATE" subjects {% ([, subjects]) => ({ kind: "evaluate", subjects, cases: [] }) %}
subjects -> subject | subjects "ALSO" subject {% append %}
subject ->
    condition {% ([value]) => ({ kind: "value", value }) %}
  | ("TRUE" | "FALSE") {% ([[token]]) => ({ kind: "truth", truth: token.text === "TRUE" }) %}

evaluateWhen -> "WHEN" objects {% nth(1) %}
objects -> object | objects "ALSO" object {% append %}
object ->
    subject {% id %}
  | "ANY" {% constant({ kind: "any" }) %}
  | "NOT":? arithmetic through arithmetic
    {% ([not, low, , high]) => ({ kind: "range", negated: not !== null, low, high }) %}

SEARCH_statement ->
    "SEARCH" "ALL":? identifier ("VARYING" identifier):?
    {% ([, all, table, varying]) => ({ kind: "search", all: all !== null, table, varying: varying?.[1], cases: [] }) %}
searchWhen -> "WHEN" condition {% nth(1) %}

PERFORM_statement -> "PERFORM" procedureRange:? repetition:?
  {% ([, range, repetition]) => ({ kind: "perform", range: range ?? undefined, repetition: repetition ?? undefined, body: [] }) %}

procedureRange -> procedureName (through procedureName):? {% ([first, to]) => ({ first, last: to?.[1] }) %}

repetition ->
    plainOperand "TIMES" {% ([count]) => ({ kind: "times", count }) %}
  | testAfter:? "UNTIL" condition {% ([after, , until]) => ({ kind: "until", testAfter: after === true, until }) %}
  | testAfter:? "VARYING" counters {% ([after, , counters]) => ({ kind: "varying", testAfter: after === true, counters }) %}

testAfter -> "WITH":? "TEST" ("BEFORE" | "AFTER") {% ([, , [when]]) => when.text === "AFTER" %}
counters -> counter | counters "AFTER" counter {% append %}
counter -> identifier "FROM" arithmetic "BY" arithmetic "UNTIL" condition
  {% ([target, , from, , by, , until]) => ({ target, from, by, until }) %}

GO_statement ->
    "GO" "TO":? procedureName:? {% ([, , target]) => ({ kind: "goTo", target: target ?? undefined }) %}
  | "GO" "TO":? procedureName:+ "DEPENDING" "ON":? identifier
    {% ([, , targets, , , selector]) => ({ kind: "goToDepending", targets, selector }) %}

ALTER_statement -> "ALTER" alteration:+ {% ([, changes]) => ({ kind: "alter", changes }) %}
alteration -> procedureName "TO" ("PROCEED" "TO"):? procedureName
  {% ([paragraph, , , target]) => ({ paragraph, target }) %}

CONTINUE_statement -> "CONTINUE" {% () => ({ kind: "continue" }) %}
NEXT_statement -> "NEXT" "SENTENCE" {% () => ({ kind: "nextSentence" }) %}
