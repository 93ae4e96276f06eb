# Arithmetic and conditions share one grammar, because only the names' meanings tell a
# condition-name from the object of an abbreviated relation.

@{%
const binary = ([left, [operator], right]) =>
  ({ kind: "binary", operator: operator.text, left, right, origin: left.origin });
const logical = (kind) => ([left, , right]) => ({ kind, left, right, origin: left.origin });
const OPPOSITE = { "=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">" };
%}

arithmetic -> product {% id %} | arithmetic ("+" | "-") product {% binary %}
product -> power {% id %} | product ("*" | "/") power {% binary %}
power -> signed {% id %} | power ("**") signed {% binary %}

signed ->
    operand {% id %}
  | "(" condition ")" {% ([token, inner]) => ({ kind: "parenthesized", inner, origin: token.origin }) %}
  | "unary+" signed {% nth(1) %}
  | "unary-" signed {% ([token, operand]) => ({ kind: "negative", operand, origin: token.origin }) %}

condition -> conjunction {% id %} | condition "OR" conjunction {% logical("or") %}
conjunction -> conditionTerm {% id %} | conjunction "AND" conditionTerm {% logical("and") %}

# A NOT in front of a relational operator is part of that operator.
conditionTerm ->
    negatable {% id %}
  | relationalOperator arithmetic
    {% ([operator, right]) => ({ kind: "relation", operator, right, origin: right.origin }) %}

negatable ->
    arithmetic {% id %}
  | "NOT" negatable {% ([token, operand]) => ({ kind: "not", operand, origin: token.origin }) %}
  | arithmetic relationalOperator arithmetic
    {% ([left, operator, right]) => ({ kind: "relation", left, operator, right, origin: left.origin }) %}
  | arithmetic "IS":? "NOT":? className
    {% ([subject, , not, test]) => ({ kind: "class", subject, negated: not !== null, test, origin: subject.origin }) %}

className ->
    name {% id %}
  | ("NUMERIC" | "ALPHABETIC" | "ALPHABETIC-UPPER" | "ALPHABETIC-LOWER") {% ([tokens]) => nameOf(tokens) %}
  | ("POSITIVE" | "NEGATIVE") {% ([tokens]) => nameOf(tokens) %}
  | ("ZERO" | "ZEROS" | "ZEROES") {% ([tokens]) => ({ ...nameOf(tokens), text: "ZERO" }) %}

relationalOperator -> "IS":? "NOT":? comparison {% ([, not, operator]) => (not ? OPPOSITE[operator] : operator) %}

comparison ->
    ("=" | "EQUAL") "TO":? {% constant("=") %}
  | (">" | "GREATER") "THAN":? {% constant(">") %}
  | ("<" | "LESS") "THAN":? {% constant("<") %}
  | (">=" | "GREATER" "THAN":? "OR" "EQUAL" "TO":?) {% constant(">=") %}
  | ("<=" | "LESS" "THAN":? "OR" "EQUAL" "TO":?) {% constant("<=") %}
  | "<>" {% constant("<>") %}
