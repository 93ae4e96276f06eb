# An ICSORT script. It builds the types in syntax.ts. A quoted word matches a token's text, which
# lexer.ts has put in upper case and spelled out. Periods and commas never get here.

@{%
const lexer = { has: () => true };
const nth = (index) => (parts) => parts[index];
const optional = (part) => part ?? undefined;
const located = ([{ value, origin }]) => ({ value, origin });
const textOf = ([[token]]) => token.text;
const span = (first, last) => {
  const { line, column } = first.origin;
  const length = last.origin.column + last.origin.length - column;
  return line === last.origin.line ? { ...first.origin, length } : first.origin;
};
const range = (first, end, last) => ({ first: first.value, last, origin: span(first, end) });
const statement = (kind, build = () => ({})) => (parts) =>
  ({ kind, origin: parts[0].origin, ...build(parts) });
const CHARACTERS = { CR: "\r", ESC: "\x1b", FF: "\f", LF: "\n", NUL: "\0", SPACE: " " };
%}
@lexer lexer

script -> "DEFINE" definition:+ "END-DEFINE" section:* imperative
  {% ([{ origin }, definitions, , sections, imperative]) => ({ origin, definitions, sections, ...imperative }) %}

definition ->
    "INPUT" "FILE":? name:? "IS":? file records:?
      {% ([, , name, , file, records]) => ({ kind: "input", name: optional(name), file, records: optional(records) }) %}
  | "OUTPUT" "FILE":? "IS":? file records:?
      {% ([, , , file, records]) => ({ kind: "output", file, records: optional(records) }) %}
  | "COLLATING" "SEQUENCE":? name "FROM" file {% ([, , name, , file]) => ({ kind: "collation", name, file }) %}
  | "TABLE" name "FROM" file {% ([, name, , file]) => ({ kind: "table", name, file }) %}
  | "WORK" "RECORD" "IS":? up_to {% ([, , , size]) => ({ kind: "work", size }) %}

records -> "RECORDS" "ARE":? organization ("DELIMITED" "BY":? string:+ {% nth(2) %}):?
  {% ([{ origin }, , organization, delimiters]) => ({ ...organization, delimiters: optional(delimiters), origin }) %}

organization ->
    number "CHARACTERS":? {% ([size]) => ({ type: "fixed", size }) %}
  | "DATA-SENSITIVE" up_to:? {% ([, size]) => ({ type: "line", size: optional(size) }) %}
  | "VARIABLE" "BINARY":? up_to {% ([, , size]) => ({ type: "variable", size }) %}
  | "VARIABLE" "ASCII" up_to {% ([, , size]) => ({ type: "variableAscii", size }) %}
  | ("INDEXED" | "RELATIVE") {% (parts) => ({ type: textOf(parts).toLowerCase() }) %}

up_to -> "UP" "TO" number "CHARACTERS":? {% nth(2) %}

section ->
    "WHEN" "READ" ("OF":? name {% nth(1) %}):? massage:* "END-WHEN"
      {% ([, , of, statements]) => ({ event: "READ", of: optional(of), statements }) %}
  | "WHEN" "WRITE" massage:* "END-WHEN" {% ([, , statements]) => ({ event: "WRITE", statements }) %}

massage ->
    "APPEND" insertion {% statement("insert", ([, what]) => ({ what, place: "end" })) %}
  | "INSERT" insertion "BEFORE" number {% statement("insert", ([, what, , place]) => ({ what, place })) %}
  | "CONVERT" location:+ "USING" table {% statement("convert", ([, ranges, , table]) => ({ ranges, table })) %}
  | "DELETE" "AREA" location {% statement("deleteArea", ([, , range]) => ({ range })) %}
  | "DELETE" "CHARACTERS" string:* within:? remainder:? ("PAD" with {% nth(1) %}):?
      {% statement("deleteCharacters", ([, , characters, range, side, fill]) =>
           ({ characters, range: optional(range), side: optional(side), fill: optional(fill) })) %}
  | "IF" condition "THEN":? massage:* ("ELSE" massage:* {% nth(1) %}):? "END-IF"
      {% statement("if", ([, condition, , then, otherwise]) => ({ condition, then, otherwise: otherwise ?? [] })) %}
  | "NEXT" "RECORD" {% statement("skip") %}
  | "PAD" "TO" number "CHARACTERS":? with:?
      {% statement("pad", ([, , size, , fill]) => ({ size, fill: optional(fill) })) %}
  | "REFORMAT" text:+ {% statement("reformat", ([, parts]) => ({ parts })) %}
  | "REPLACE" "TAB" "CHARACTERS":? within:? with:? tab_stops:?
      {% statement("tabs", ([, , , range, fill, stops]) =>
           ({ range: optional(range), fill: optional(fill), stops: optional(stops) })) %}
  | "REPLACE" ("FIRST" | "ANY" | "ALL"):? string within:? with
      {% statement("replace", ([, scope, sought, range, replacement]) =>
           ({ scope: scope?.[0].text ?? "FIRST", sought, range: optional(range), replacement })) %}
  | "SEND" "RECORD":? "TO" file {% statement("send", ([, , , file]) => ({ file })) %}
  | "STOP" {% statement("stop") %}

insertion -> string {% id %} | "RECORD" "COUNT" {% () => "RECORDCOUNT" %}
within -> "IN" location {% nth(1) %}
with -> "WITH" string {% nth(1) %}
remainder -> "MOVE" "REMAINDER":? ("LEFT" | "RIGHT") {% ([, , [side]]) => side.text %}
tab_stops -> "AT" number:+ {% ([, at]) => ({ at }) %} | "EVERY" number {% ([, every]) => ({ every }) %}

condition ->
    conjunction {% id %}
  | condition "OR" conjunction {% ([left, , right]) => ({ kind: "or", left, right }) %}
conjunction ->
    negation {% id %}
  | conjunction "AND" negation {% ([left, , right]) => ({ kind: "and", left, right }) %}
negation ->
    "NOT" negation {% ([, operand]) => ({ kind: "not", operand }) %}
  | "(" condition ")" {% nth(1) %}
  | "BLANK" {% ([{ origin }]) => ({ kind: "blank", origin }) %}
  | location "IS":? "NOT":? "BLANK"
      {% ([range, , not]) => {
           const operand = { kind: "blank", range, origin: range.origin };
           return not ? { kind: "not", operand } : operand;
         } %}
  | operand "IS":? "NOT":? ("=" | "<>" | "<" | ">" | "<=" | ">=") operand
      {% ([left, , not, [{ text }], right]) => {
           const operand = { kind: "compare", left, relation: text, right };
           return not ? { kind: "not", operand } : operand;
         } %}
operand ->
    text {% ([of]) => ({ kind: "text", of }) %}
  | number {% ([{ value }]) => ({ kind: "number", value }) %}
  | "RECORD" ("COUNT" | "LENGTH") {% ([, [{ text }]]) => ({ kind: text }) %}

imperative ->
    "COPY" {% () => ({ operation: "COPY", keys: [] }) %}
  | "MERGE" duplicates:? key:+ "END-MERGE"
      {% ([, duplicates, keys]) => ({ operation: "MERGE", duplicates: optional(duplicates), keys }) %}
  | "SORT" ("USE" ("KEYS" "ONLY":? | "RECORDS")):? duplicates:? key:+ "END-SORT"
      {% ([, , duplicates, keys]) => ({ operation: "SORT", duplicates: optional(duplicates), keys }) %}

duplicates ->
    "DELETE" "DUPLICATES" {% () => ({}) %}
  | "WRITE" "DUPLICATES" "TO" file {% ([, , , file]) => ({ file }) %}

key -> "KEY" location ("IS":? key_type {% nth(1) %}):? ("ASCENDING" | "DESCENDING"):?
  {% ([, range, typed, order]) =>
       ({ range, type: { type: "text" }, ...typed, descending: order?.[0].text === "DESCENDING" }) %}
key_type ->
    "ALPHANUMERIC" ("COLLATING" "SEQUENCE":? "IS":? table {% nth(3) %}):?
      {% ([, collation]) => ({ collation: optional(collation) }) %}
  | "NUMERIC" (("USAGE" "IS":?):? usage {% nth(1) %} | sign {% id %}):?
      {% ([, type]) => ({ type: type ?? { type: "zoned" } }) %}
usage ->
    "BINARY" signed {% ([, signed]) => ({ type: "binary", signed }) %}
  | "COMPUTATIONAL-5" signed {% ([, signed]) => ({ type: "binary", signed, littleEndian: true }) %}
  | "PACKED-DECIMAL" signed {% () => ({ type: "packed" }) %}
  | "DISPLAY" sign:? {% ([, sign]) => sign ?? { type: "zoned" } %}
signed -> ("WITH":? "SIGN"):? {% ([sign]) => sign !== null %}
sign -> ("SIGN" "IS":?):? ("LEADING" | "TRAILING") ("SEPARATE" "CHARACTERS":?):?
  {% ([, [{ text }], separate]) => ({ type: "zoned", sign: text.toLowerCase() + (separate ? " separate" : "") }) %}

table -> name {% id %} | ("ASCII" | "EBCDIC" | "LOWER" | "UPPER") {% ([[token]]) => located([token]) %}
text -> string {% id %} | location {% id %}
location ->
    %number "/" %number {% ([first, , last]) => range(first, last, last.value) %}
  | %number "/" "LAST" {% ([first, , last]) => range(first, last, Infinity) %}
  | %number ":" %number {% ([first, , length]) => range(first, length, first.value + length.value - 1) %}
string ->
    %literal {% located %}
  | ("CR" | "ESC" | "FF" | "LF" | "NUL" | "SPACE")
      {% ([[{ text, origin }]]) => ({ value: CHARACTERS[text], origin }) %}
file -> %literal {% ([{ text, origin }]) => ({ value: text.slice(1, -1), origin }) %}
name -> %word {% located %}
number -> %number {% located %}
