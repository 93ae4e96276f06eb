# One statement of a Sort/Merge command file, with its period. It builds the types in syntax.ts.
# A quoted word matches a token's text, which lexer.ts has put in upper case and spelled out.

@{%
const lexer = { has: () => true };
const nth = (index) => (parts) => parts[index];
const constant = (value) => () => value;
const append = (parts) => [...parts[0], parts.at(-1)];
const located = ([{ value, origin }]) => ({ value, origin });
const textOf = ([[token]]) => token.text;
const phrase = (kind) => ([{ origin }]) => ({ kind, origin });
const range = ([first, , [last]]) => {
  const { line, column } = first.origin;
  const length = last.origin.column + last.origin.length - column;
  const origin = line === last.origin.line ? { ...first.origin, length } : first.origin;
  return { first: first.value, last: last.type === "number" ? last.value : Infinity, origin };
};
const zoned = (sign) => ({ type: "zoned", sign });
%}
@lexer lexer

statement -> (declaration | massage | imperative | end) "." {% ([[statement]]) => statement %}

end -> "END" {% constant({ kind: "end" }) %}

imperative ->
    "STABLE":? "TAG":? "SORT"
      {% ([, tag]) => ({ kind: "imperative", operation: "SORT", tag: tag !== null }) %}
  | ("MERGE" | "COPY") {% (parts) => ({ kind: "imperative", operation: textOf(parts), tag: false }) %}

literal -> %literal {% located %}
count -> %number {% located %}
name -> %word {% located %}
character -> literal {% id %} | count {% id %}
range -> %number "/" (%number | "LAST") {% range %}
is -> "IS":?
comma -> ",":?

# Declarations

declaration ->
    ("INPUT" | "OUTPUT") "FILE" is literal records:?
      {% ([[{ text }], , , file, records]) => ({ kind: text.toLowerCase(), file, records: records ?? undefined }) %}
  | "INPUT" "INFOS" "INDEX" is literal input_path:? records
      {% ([, , , , file, path, records]) => ({ kind: "infosInput", file, path: path ?? undefined, records }) %}
  | "OUTPUT" "INFOS" ("INDEX" | "INVERSION") is literal (comma output_clause {% nth(1) %}):*
      {% ([, , [{ text }], , file, clauses]) => ({ kind: "infosOutput", file, inversion: text === "INVERSION", clauses }) %}
  | "TABLE" name table {% ([, name, definition]) => ({ kind: "table", name, definition }) %}
  | "KEY" range key_type:? key_order
      {% ([, range, type, order]) => ({ kind: "key", range, type: type ?? undefined, ...order }) %}
  | "WORK" "FILE" is literal {% ([, , , file]) => ({ kind: "work", file }) %}

records -> comma "RECORDS" "ARE":? format "CHARACTERS" {% nth(3) %}
format ->
    count {% ([size]) => ({ kind: "fixed", size }) %}
  | "VARIABLE" up_to {% ([, size]) => ({ kind: "variable", size }) %}
  | "DATA" "-":? "SENSITIVE" (comma "DELIMITED" "BY" literal {% nth(3) %}):? up_to
      {% ([, , , delimiters, size]) => ({ kind: "dataSensitive", size, delimiters: delimiters ?? undefined }) %}
up_to -> comma ("UPTO" | "UP" "TO") count {% nth(2) %}

table ->
    "IS" entries {% ([, entries]) => ({ kind: "listed", entries }) %}
  | "FROM" name "IS" changes {% ([, base, , changes]) => ({ kind: "altered", base, changes }) %}
  | ("IS" "FILE" | "FROM" "FILE":?) literal {% ([, file]) => ({ kind: "file", file }) %}
entries -> entry | entries comma entry {% append %}
entry ->
    "UNMENTIONED" {% phrase("unmentioned") %}
  | character {% ([characters]) => ({ kind: "characters", characters }) %}
  | character "-" character {% ([from, , to]) => ({ kind: "rising", from, to }) %}
  | character ":" character {% ([from, , to]) => ({ kind: "level", from, to }) %}
changes -> change | changes comma change {% append %}
change -> character "=" count {% ([characters, , value]) => ({ characters, value }) %}

key_order ->
    collation:? direction:?
      {% ([table, descending]) => ({ table: table ?? undefined, descending: descending ?? false }) %}
  | direction collation {% ([descending, table]) => ({ table, descending }) %}
collation -> comma "COLLATED" "BY" name {% nth(3) %}
direction -> comma "ASCENDING" {% constant(false) %} | comma "DESCENDING" {% constant(true) %}
key_type -> comma "TYPE" is type {% nth(3) %}
type ->
    "CHARACTERS" {% constant({ type: "text" }) %}
  | "DECIMAL" sign:? {% ([, sign]) => zoned(sign ?? "trailing") %}
  | "UNSIGNED" "DECIMAL" {% constant(zoned(undefined)) %}
  | "PACKED" "DECIMAL":? {% constant({ type: "packed" }) %}
  | "UNSIGNED":? "BINARY" {% ([unsigned]) => ({ type: "binary", signed: unsigned === null }) %}
  | float {% constant({ type: "float" }) %}
  | "EXTERNAL" float {% constant({ type: "externalFloat" }) %}
float -> "FLOAT" | "FLOATING" "POINT":?
sign ->
    comma "WITH":? side "OVERPUNCH" "SIGN":? {% nth(2) %}
  | comma "WITH":? side ("SIGN" | "SEPARATE" "SIGN":?) {% ([, , side]) => `${side} separate` %}
  | comma "SIGN" is side "SEPARATE":?
      {% ([, , , side, separate]) => (separate ? `${side} separate` : side) %}
side -> ("LEADING" | "TRAILING") {% (parts) => textOf(parts).toLowerCase() %}

# INFOS paths

input_path -> comma "PATH" is steps {% nth(3) %}
steps -> step | steps "," step {% append %}
step -> key_phrase (comma qualifier {% nth(1) %}):* {% ([keys, qualifiers]) => ({ keys, qualifiers }) %}
key_phrase ->
    "DOWN" {% phrase("down") %}
  | "*" {% phrase("every") %}
  | infos_key {% ([key]) => ({ kind: "key", key, origin: key.text.origin }) %}
  | infos_key ":" infos_key {% ([from, , to]) => ({ kind: "range", from, to, origin: from.text.origin }) %}
  | infos_key "-" {% ([from]) => ({ kind: "range", from, origin: from.text.origin }) %}
  | "-" infos_key {% ([, to]) => ({ kind: "range", to, origin: to.text.origin }) %}
infos_key -> literal "+":? {% ([text, plus]) => ({ text, generic: plus !== null }) %}
qualifier ->
    "IGNORE" "LOGICAL" "DELETES" {% phrase("ignoreDeletes") %}
  | "RECORD" {% phrase("record") %}
  | "HEADER" {% phrase("header") %}
  | "PARTIAL" "RECORD" "TRIMMED":?
      {% ([{ origin }, , trimmed]) => ({ kind: "partialRecord", trimmed: trimmed !== null, origin }) %}
  | "KEY" ("PADDED" padding {% nth(1) %}):?
      {% ([{ origin }, padding]) => ({ kind: "key", padding: padding ?? undefined, origin }) %}
padding -> "TO" count "CHARACTERS":? "WITH" character {% ([, size, , , fill]) => ({ size, fill }) %}

output_clause ->
    "RECORD" is range {% ([{ origin }, , range]) => ({ kind: "RECORD", range, origin }) %}
  | "PARTIAL" "RECORD" is range {% ([{ origin }, , , range]) => ({ kind: "PARTIAL RECORD", range, origin }) %}
  | "TRIM" (character "FROM" {% id %}):? "KEYS"
      {% ([{ origin }, character]) => ({ kind: "TRIM", character: character ?? undefined, origin }) %}
  | "PATH" is key_phrases {% ([{ origin }, , path]) => ({ kind: "PATH", path, origin }) %}
key_phrases -> key_phrase | key_phrases "," key_phrase {% append %}

# Massage statements

massage ->
    edit {% id %}
  | "IF" condition "THEN" action {% ([, condition, , action]) => ({ kind: "if", condition, action }) %}
action ->
    edit {% id %}
  | "STOP" {% constant({ kind: "stop" }) %}
  | "SKIP" literal:? {% ([, file]) => ({ kind: "skip", file: file ?? undefined }) %}

edit ->
    "REFORMAT" ranges {% ([, ranges]) => ({ kind: "reformat", ranges }) %}
  | "REPLACE" scope:? literal "IN" range "WITH" literal
      {% ([, scope, sought, , range, , replacement]) => ({ kind: "replace", scope: scope ?? "FIRST", sought, range, replacement }) %}
  | "INSERT" insertion place {% ([{ origin }, what, place]) => ({ kind: "insert", what, place, origin }) %}
  | "PAD" padding {% ([, padding]) => ({ kind: "pad", ...padding }) %}
  | "TRANSLATE" range "USING" name {% ([, range, , table]) => ({ kind: "translate", range, table }) %}
  | "COMPRESS" range justification "USING" name
      {% ([, range, justification, , table]) => ({ kind: "compress", range, ...justification, table }) %}
ranges -> range | ranges comma range {% append %}
scope -> ("ANY" | "ALL") {% textOf %}
insertion -> literal {% id %} | ("TAG" | "RECORDCOUNT") {% textOf %}
place -> "BEFORE" count {% nth(1) %} | "IN" range {% nth(1) %} | "AFTER" "LAST" {% constant("end") %}
justification ->
    ("LEFT" | "RIGHT") (character "FILLED" {% id %}):?
      {% ([[{ text }], fill]) => ({ side: text, fill: fill ?? undefined }) %}
  | "VARIABLE" {% constant({ side: "VARIABLE" }) %}

condition ->
    conjunction {% id %}
  | condition "OR" conjunction {% ([left, , right]) => ({ kind: "or", left, right }) %}
conjunction ->
    test {% id %}
  | conjunction "AND" test {% ([left, , right]) => ({ kind: "and", left, right }) %}
test ->
    "(" condition ")" {% nth(1) %}
  | "RECORDCOUNT" relation count {% ([, relation, count]) => ({ kind: "count", relation, count }) %}
  | operand (relation | floating) operand
      {% ([left, [relation], right]) => ({ kind: "compare", left, relation, right }) %}
operand -> literal {% id %} | range {% id %}
relation -> ("=" | "<>" | "<" | ">" | "<=" | ">=") {% textOf %}
floating -> (":=:" | ":<>:") {% textOf %}
