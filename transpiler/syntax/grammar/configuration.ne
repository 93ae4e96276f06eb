programId -> (%word | %string | %integer | %keyword) ("IS":? programAttribute:+ "PROGRAM":?):?
  {% ([tokens, attributes]) => ({ name: nameOf(tokens), ...merge(attributes?.[1] ?? []) }) %}
programAttribute -> "INITIAL" {% constant({ initial: true }) %} | "COMMON" {% constant({ common: true }) %}

# After SYMBOLIC CHARACTERS, "B IS 2" names another character; it is no alphabet in the 1974 form.
@{%
const continuesSymbolic = (clause, index, clauses) =>
  clause.bare && clauses[index - 1]?.kind === "symbolic" && clause.definition[0].first?.kind === "number";
%}
specialNames -> specialName:*
  {% ([clauses], _, reject) => (clauses.flat().some(continuesSymbolic) ? reject : clauses.flat()) %}

specialName ->
    "SWITCH" (%string | %integer) ("IS":? name):? switchStatus:*
    {% ([, [token], mnemonic, statuses]) => ({ kind: "switch", switchName: token.value, mnemonic: mnemonic?.[1], statuses }) %}
  | %word ("IS" name):? switchStatus:+
    {% ([token, mnemonic, statuses]) => ({ kind: "switch", switchName: token.value, mnemonic: mnemonic?.[1], statuses }) %}
  | (%string | %word | "PRINTER") "IS" name
    {% ([[token], , name]) => ({ kind: "device", device: token.value, name }) %}
  | "CHANNEL" integer "IS" name {% ([, channel, , name]) => ({ kind: "channel", channel, name }) %}
  | "ALPHABET" name "IS":? alphabet {% ([, name, , definition]) => ({ kind: "alphabet", name, definition }) %}
  | name "IS" alphabet {% ([name, , definition]) => ({ kind: "alphabet", name, definition, bare: true }) %}
  | "SYMBOLIC" "CHARACTERS":? symbolicGroup:+ ("IN" name):?
    {% ([, , groups, alphabet]) => groups.map((group) => ({ kind: "symbolic", ...group, alphabet: alphabet?.[1] })) %}
  | "CLASS" name "IS":? characterRange:+ {% ([, name, , members]) => ({ kind: "class", name, members }) %}
  | "CURRENCY" "SIGN":? "IS":? stringLiteral {% (parts) => ({ kind: "currency", sign: last(parts) }) %}
  | "DECIMAL-POINT" "IS":? "COMMA" {% constant({ kind: "decimalComma" }) %}

switchStatus -> ("ON" | "OFF") "STATUS":? "IS":? name
  {% ([[state], , , name]) => ({ on: state.text === "ON", name }) %}

alphabet ->
    ("NATIVE" | "STANDARD" | "STANDARD-1" | "STANDARD-2" | "ASCII") {% constant("native") %}
  | "EBCDIC" {% constant("ebcdic") %}
  | alphabetEntry:+ {% id %}

alphabetEntry ->
    characterRange {% id %}
  | plainLiteral ("ALSO" plainLiteral {% nth(1) %}):+ {% ([first, also]) => ({ first, also }) %}

characterRange -> plainLiteral (through plainLiteral):? {% ([first, to]) => ({ first, last: to?.[1] }) %}

symbolicGroup -> name:+ ("IS" | "ARE"):? numberLiteral:+ {% ([names, , positions]) => ({ names, positions }) %}
