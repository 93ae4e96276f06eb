# SELECT, I-O-CONTROL, FD and SD. A clause that is only documentation yields an empty object.

@{%
const itemNamed = ([name]) => ({ kind: "identifier", name, subscripts: [], origin: name.origin });
const medium = (name) => ([[token]]) => ({ kind: "medium", medium: name, origin: token.origin });
const lowerCase = ([token]) => token.text.toLowerCase();
const documentation = constant({});
%}

dataName -> qualifiedName {% itemNamed %}
nameOrInteger -> dataName {% id %} | numberLiteral {% id %} | figurative {% id %}
areas -> "AREA" | "AREAS"
recordsAre -> ("RECORD" | "RECORDS") ("IS" | "ARE"):?

selectEntry -> "SELECT" "OPTIONAL":? name selectClause:*
  {% ([, optional, name, clauses]) => ({ name, optional: optional !== null, clauses }) %}

selectClause ->
    "ASSIGN" "TO":? assignTarget:+ {% ([, , assign]) => ({ assign: assign.flat() }) %}
  | ("ORGANIZATION" "IS":?):? organization {% ([, organization]) => ({ organization }) %}
  | "ACCESS" "MODE":? "IS":? ("SEQUENTIAL" | "RANDOM" | "DYNAMIC") {% (parts) => ({ access: lowerCase(last(parts)) }) %}
  | "FILE":? "STATUS" "IS":? qualifiedName {% (parts) => ({ status: last(parts) }) %}
  | "RELATIVE" "KEY":? "IS":? qualifiedName {% (parts) => ({ relativeKey: last(parts) }) %}
  | "RECORD" keyClause {% ([, recordKey]) => ({ recordKey }) %}
  | "ALTERNATE" "RECORD":? keyClause {% (parts) => ({ alternateKey: last(parts) }) %}
  | "RECORD" "DELIMITER" "IS":? recordDelimiter {% (parts) => ({ recordDelimiter: last(parts) }) %}
  | "DELETE" "IS":? deletion {% (parts) => ({ delete: last(parts) }) %}
  | "QUEUE" "IS":? nameOrInteger {% (parts) => ({ queue: last(parts) }) %}
  | ("DATA" | "INDEX") "SIZE" "IS":? integer {% documentation %}
  | "RESERVE" integer areas:? {% documentation %}
  | "PADDING" "CHARACTER":? "IS":? (qualifiedName | plainLiteral) {% documentation %}

assignTarget ->
    ("DISK" | "RANDOM" | "INPUT-OUTPUT") {% medium("disk") %}
  | ("PRINTER") {% medium("printer") %}
  | ("PRINTER-1") {% medium("printer1") %}
  | ("DISPLAY") {% medium("display") %}
  | ("KEYBOARD") {% medium("keyboard") %}
  | ("INPUT") {% medium("input") %}
  | ("OUTPUT") {% medium("output") %}
  | dataName {% id %}
  | stringLiteral {% id %}

organization ->
    ("SEQUENTIAL" | "RELATIVE" | "INDEXED") {% ([word]) => lowerCase(word) %}
  | ("LINE" | "BINARY") "SEQUENTIAL" {% ([word]) => `${lowerCase(word)} sequential` %}

deletion -> ("LOGICAL" | "PHYSICAL") {% ([word]) => lowerCase(word) %}

keyClause ->
    keyWords qualifiedName keyParts keyPhrase:* {% ([, name, parts, phrases]) => ({ name, ...parts, ...merge(phrases) }) %}
  | keyWords plainKey:+ {% ([, [first, ...others]]) => ({ ...first, others }) %}
keyWords -> "KEY":? "IS":? | "KEYS" "ARE":?
plainKey -> qualifiedName keyPhrase:* {% ([name, phrases]) => ({ name, ...merge(phrases) }) %}
keyParts ->
    "=" qualifiedName ("PLUS" qualifiedName:+ {% last %}):* ("OCCURS" integer "TIMES":?):?
    {% ([, root, plus, occurs]) => ({ root, plus: plus.flat(), occurs: occurs?.[1] }) %}
  | "=" qualifiedName ("ALSO" qualifiedName:+ {% last %}):+ {% ([, root, also]) => ({ root, also: also.flat() }) %}
keyPhrase ->
    "WITH":? "DUPLICATES" {% constant({ duplicates: true }) %}
  | "ORDER" "BY":? "ALPHABETIC-UPPER" {% constant({ upperCase: true }) %}
  | "SUPPRESS" "WHEN":? literal {% (parts) => ({ suppress: last(parts) }) %}
  | ("VALUES" "ARE":?):? ("ASCENDING" | "DESCENDING") {% ([, [order]]) => ({ descending: order.text === "DESCENDING" }) %}

recordDelimiter ->
    "STANDARD-1" {% constant({ kind: "standard" }) %}
  | "BINARY" "LENGTH" {% constant({ kind: "binaryLength" }) %}
  | "ASCII" "LENGTH" {% constant({ kind: "asciiLength" }) %}
  | "SIZE" {% constant({ kind: "size" }) %}
  | ("DATA-SENSITIVE" {% constant(null) %} | stringLiteral {% id %}) ("DELIMITER" "INTO" qualifiedName):?
    {% ([literal, into]) => ({ kind: "line", characters: literal?.value, into: into?.[2] }) %}

# Gives the files of each SAME RECORD AREA clause.
ioControl -> ioControlClause:* {% ([clauses]) => clauses.flat() %}
ioControlClause ->
    "SAME" "RECORD" areas:? "FOR":? name:+ {% (parts) => [last(parts)] %}
  | "SAME" ("SORT" | "SORT-MERGE"):? areas:? "FOR":? name:+ {% constant([]) %}
  | "MULTIPLE" "FILE" "TAPE":? "CONTAINS":? (name ("POSITION" integer):?):+ {% constant([]) %}
  | "RERUN" ("ON" (name | stringLiteral)):? "EVERY":? rerunInterval {% constant([]) %}
rerunInterval ->
    (("END" "OF":?):? ("REEL" | "UNIT") | integer "RECORDS") "OF":? name
  | integer "CLOCK-UNITS"
  | name

fileEntry -> ("FD" | "SD") name fileClause:* {% ([, name, clauses]) => ({ name, clauses }) %}

fileClause ->
    "IS":? "EXTERNAL" {% constant({ external: true }) %}
  | "IS":? "GLOBAL" {% constant({ global: true }) %}
  | "RECORD" "CONTAINS":? (integer "TO"):? integer "CHARACTERS":?
    {% ([, , least, most]) => ({ record: { varying: false, least: least?.[0], most } }) %}
  | "RECORD" "IS":? "VARYING" "IN":? "SIZE":? ("FROM":? integer):? ("TO" integer):? "CHARACTERS":?
    ("DEPENDING" "ON":? qualifiedName):?
    {% ([, , , , , from, to, , depending]) => ({ record: { varying: true, least: from?.[1], most: to?.[1], dependingOn: depending?.[2] } }) %}
  | "RECORDING" "MODE":? "IS":? ("FIXED" | "VARIABLE") {% (parts) => ({ recordingMode: lowerCase(last(parts)) }) %}
  | "LINAGE" "IS":? nameOrInteger linagePhrase:* {% ([, , lines, phrases]) => ({ linage: { lines, ...merge(phrases) } }) %}
  | "CODE-SET" "IS":? codeSet (("FIELD" | "FIELDS") ("IS" | "ARE"):? qualifiedName:+):?
    {% ([, , alphabet, fields]) => ({ codeSet: { alphabet, fields: fields?.[2] } }) %}
  | "DATA" recordsAre name:+ {% documentation %}
  | "BLOCK" "CONTAINS":? (integer "TO"):? integer ("RECORD" | "RECORDS" | "CHARACTERS"):? {% documentation %}
  | "LABEL" recordsAre ("STANDARD" | "OMITTED") {% documentation %}
  | "VALUE" "OF" (name "IS":? (qualifiedName | plainLiteral)):+ {% documentation %}

# LINES is a noise word that can belong to either of its neighbours.
linagePhrase ->
    "LINES" {% documentation %}
  | "WITH":? "FOOTING" "AT":? nameOrInteger {% (parts) => ({ footing: last(parts) }) %}
  | "AT":? "TOP" nameOrInteger {% (parts) => ({ top: last(parts) }) %}
  | "AT":? "BOTTOM" nameOrInteger {% (parts) => ({ bottom: last(parts) }) %}

codeSet ->
    ("ASCII" | "STANDARD-1" | "NATIVE") {% constant("native") %}
  | "EBCDIC" {% constant("ebcdic") %}
  | name {% id %}
