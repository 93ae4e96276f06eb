# What VXCOBOL adds to the rules of the other grammars, apart from INFOS statements.

figurative -> "CR" {% ([{ origin }]) => ({ kind: "all", operand: { kind: "string", value: "\n", origin }, origin }) %}

SET_statement -> "SET" identifier:+ "TO" allLiteral {% ([, targets, , source]) => ({ kind: "set", targets, source }) %}

usage -> ("COMP-1" | "COMPUTATIONAL-1" | "COMP-2" | "COMPUTATIONAL-2") {% constant("float") %}

selectClause ->
    "ASSIGN" "INDEX" "TO":? assignTarget:+ {% (parts) => ({ assign: last(parts).flat(), assignsIndex: true }) %}
  | "ASSIGN" "DATA" "TO":? assignTarget:+ {% (parts) => ({ assignData: last(parts).flat() }) %}
  | "INFOS" "STATUS" "IS":? qualifiedName {% (parts) => ({ infosStatus: last(parts) }) %}
  | "ALLOW" "SUB-INDEX" {% constant({ allowSubindex: true }) %}
  | "LEVELS" ("IS" | "ARE"):? integer {% (parts) => ({ levels: last(parts) }) %}
  | diskTuning {% documentation %}

diskTuning ->
    "ROOT" "MERIT" "IS":? integer
  | "SPACE" "MANAGEMENT"
  | "TEMPORARY"
  | "HIERARCHICAL"
  | "LRU"
  | ("KEY" | "DATA"):? "COMPRESSION"
  | "PARITY" "IS":? ("ODD" | "EVEN")
  | "RESERVE" integer ("INDEX" | "DATA") areas:?

assignTarget -> volumeTuning {% constant([]) %}
volumeTuning ->
    "MERIT" "IS":? integer
  | "VOLUME" "SIZE" "IS":? integer
  | "CONTIGUOUS"
  | "NO":? "INITIALIZATION"

keyPhrase ->
    "KEY" "LENGTH" "IS":? (dataName | numberLiteral) {% (parts) => ({ length: last(parts)[0] }) %}
  | "OCCURRENCE" "IS":? qualifiedName {% (parts) => ({ occurrence: last(parts) }) %}

fileClause ->
    "FEEDBACK" "IS":? qualifiedName {% (parts) => ({ feedback: last(parts) }) %}
  | "PARTIAL" "RECORD" "IS":? qualifiedName {% (parts) => ({ partialRecord: last(parts) }) %}
  | "RECORD" "LENGTH" "IS":? qualifiedName {% (parts) => ({ recordLength: last(parts) }) %}
  | "DELIMITER" "IS":? plainLiteral {% (parts) => ({ delimiter: last(parts) }) %}
  | "RECORDING" "MODE":? "IS":? ("UNDEFINED" | "DYNAMIC" | "DATA-SENSITIVE")
    {% (parts) => ({ recordingMode: lowerCase(last(parts)) }) %}
  | mediumTuning {% documentation %}

mediumTuning ->
    ("DATA" | "INDEX") "BLOCK" "CONTAINS":? (integer "TO"):? integer ("RECORDS" | "CHARACTERS"):?
  | "INDEX" "NODE" "SIZE":? "IS":? integer "CHARACTERS":?
  | "MERIT" "IS":? nameOrInteger
  | "PAD" "CHARACTER":? "IS":? (qualifiedName | plainLiteral)
  | "MULTIPLE" "I-O" "PROCEDURES":?
  | "LABEL" recordsAre (("ASCII" | "NATIVE" | "EBCDIC") integer:? | "STANDARD" integer)
  | "VALUE" "OF" (labelField ("IS" | "ARE"):? (qualifiedName | plainLiteral):+):+

labelField ->
    ("OWNER" | "ACCESSIBILITY" | "OFFSET" | "ID")
  | "EXPIRATION" "DATE":?
  | ("SEQUENCE" | "GENERATION") "NUMBER":?
  | "VOLUME" "STATUS"
  | "USER" ("VOLUME" | "HEADER" | "TRAILER") ("LABEL" | "LABELS"):?

openGroup ->
    "INPUT" "SEQUENTIAL" openedFile:+ {% (parts) => last(parts).map((file) => ({ ...file, mode: "input" })) %}
  | "OUTPUT" "INDEX" openedFile:+ {% (parts) => last(parts).map((file) => ({ ...file, mode: "output", inversion: true })) %}

closing -> name "WITH" "RELEASE" {% ([file]) => ({ file, lock: false }) %}
