@{%
const nameOf = ([token]) => ({ text: token.value, origin: token.origin });
const figurative = (name) => ([[token]]) => ({ kind: "figurative", name, origin: token.origin });
%}

name -> %word {% nameOf %}
integer -> %integer {% ([token]) => Number(token.value) %}

qualifiedName ->
    name {% ([name]) => ({ ...name, qualifiers: [] }) %}
  | "LINAGE-COUNTER" {% (parts) => ({ ...nameOf(parts), qualifiers: [] }) %}
  | qualifiedName of name {% ([name, , outer]) => ({ ...name, qualifiers: [...name.qualifiers, outer] }) %}

procedureWord -> %word {% nameOf %} | %integer {% nameOf %}
procedureName ->
    procedureWord {% ([name]) => ({ ...name, qualifiers: [] }) %}
  | procedureWord of procedureWord {% ([name, , section]) => ({ ...name, qualifiers: [section] }) %}

identifier -> qualifiedName subscripts:? slice:?
  {% ([name, subscripts, slice]) => ({
    kind: "identifier", name, subscripts: subscripts ?? [], slice: slice ?? undefined, origin: name.origin,
  }) %}

subscripts -> "(subscripts" subscript:+ ")" {% nth(1) %}
subscript ->
    arithmetic {% id %}
  | "ALLsubscript" {% ([token]) => ({ kind: "everyElement", origin: token.origin }) %}

slice -> "(slice" arithmetic ":" arithmetic:? ")"
  {% ([, start, , length]) => ({ start, length: length ?? undefined }) %}

numberLiteral -> (%integer | %number)
  {% ([[token]]) => ({ kind: "number", text: token.value, origin: token.origin }) %}
stringLiteral -> %string {% ([token]) => ({ kind: "string", value: token.value, origin: token.origin }) %}

figurative ->
    ("ZERO" | "ZEROS" | "ZEROES") {% figurative("zero") %}
  | ("SPACE" | "SPACES") {% figurative("space") %}
  | ("HIGH-VALUE" | "HIGH-VALUES") {% figurative("highValue") %}
  | ("LOW-VALUE" | "LOW-VALUES") {% figurative("lowValue") %}
  | ("QUOTE" | "QUOTES") {% figurative("quote") %}
  | ("NULL" | "NULLS") {% figurative("null") %}

plainLiteral -> numberLiteral {% id %} | stringLiteral {% id %} | figurative {% id %}

# A name where only a literal may stand is a symbolic character.
symbolicCharacter -> name
  {% ([name]) => ({ kind: "identifier", name: { ...name, qualifiers: [] }, subscripts: [], origin: name.origin }) %}

allLiteral -> "ALL" (stringLiteral | figurative | symbolicCharacter)
  {% ([token, [operand]]) => ({ kind: "all", operand, origin: token.origin }) %}

literal -> plainLiteral {% id %} | allLiteral {% id %} | symbolicCharacter {% id %}

functionCall -> "FUNCTION" name ("(subscripts" subscript:* ")"):? slice:?
  {% ([, name, args, slice]) => ({
    kind: "function", name, args: args?.[1] ?? [], slice: slice ?? undefined, origin: name.origin,
  }) %}

# An operand without ALL, for statements that give ALL a meaning of their own.
plainOperand ->
    identifier {% id %}
  | plainLiteral {% id %}
  | functionCall {% id %}
  | "LENGTH" "OF" identifier {% ([token, , item]) => ({ kind: "lengthOf", item, origin: token.origin }) %}
  | "ADDRESS" "OF" identifier {% ([token, , item]) => ({ kind: "addressOf", item, origin: token.origin }) %}

operand -> plainOperand {% id %} | allLiteral {% id %}
