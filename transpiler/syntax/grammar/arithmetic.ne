receiver -> identifier "ROUNDED":? {% ([target, rounded]) => ({ target, rounded: rounded !== null }) %}
giving -> "GIVING" receiver:+ {% nth(1) %}
corresponding -> "CORRESPONDING" | "CORR"

# "update" changes each receiver by the operands; "compute" stores one result in each.
@{%
const update = (operator) => ([, operands, , receivers]) =>
  ({ kind: "update", operator, operands: [operands].flat(), receivers });
const combine = (operator, operands) =>
  operands.reduce((left, right) => ({ kind: "binary", operator, left, right, origin: left.origin }));
const compute = (operator, operands, receivers) =>
  ({ kind: "compute", value: combine(operator, operands), receivers });
const updateCorresponding = (operator) => ([, , source, , receiver]) =>
  ({ kind: "updateCorresponding", operator, source, receiver });
%}

ADD_statement ->
    "ADD" plainOperand:+ "TO" receiver:+ {% update("+") %}
  | "ADD" plainOperand:+ ("TO" plainOperand):? giving
    {% ([, operands, to, receivers]) => compute("+", to ? [...operands, to[1]] : operands, receivers) %}
  | "ADD" corresponding identifier "TO" receiver {% updateCorresponding("+") %}

SUBTRACT_statement ->
    "SUBTRACT" plainOperand:+ "FROM" receiver:+ {% update("-") %}
  | "SUBTRACT" plainOperand:+ "FROM" plainOperand giving
    {% ([, operands, , from, receivers]) => compute("-", [from, ...operands], receivers) %}
  | "SUBTRACT" corresponding identifier "FROM" receiver {% updateCorresponding("-") %}

MULTIPLY_statement ->
    "MULTIPLY" plainOperand "BY" receiver:+ {% update("*") %}
  | "MULTIPLY" plainOperand "BY" plainOperand giving
    {% ([, left, , right, receivers]) => compute("*", [left, right], receivers) %}

DIVIDE_statement ->
    "DIVIDE" plainOperand "INTO" receiver:+ {% update("/") %}
  | "DIVIDE" division giving {% ([, operands, receivers]) => compute("/", operands, receivers) %}
  | "DIVIDE" division "GIVING" receiver "REMAINDER" identifier
    {% ([, [dividend, divisor], , quotient, , remainder]) => ({ kind: "divideWithRemainder", dividend, divisor, quotient, remainder }) %}

division ->
    plainOperand "BY" plainOperand {% ([dividend, , divisor]) => [dividend, divisor] %}
  | plainOperand "INTO" plainOperand {% ([divisor, , dividend]) => [dividend, divisor] %}

COMPUTE_statement -> "COMPUTE" receiver:+ ("=" | "EQUAL") arithmetic
  {% ([, receivers, , value]) => ({ kind: "compute", value, receivers }) %}
