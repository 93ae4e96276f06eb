useSentence -> "USE" "GLOBAL":? "AFTER":? "STANDARD":? ("EXCEPTION" | "ERROR") "PROCEDURE":? "ON":? (openMode | name:+)
  {% (parts) => ({ subject: last(parts)[0], global: parts[1] !== null, origin: parts[0].origin }) %}

openMode -> ("INPUT" | "OUTPUT" | "I-O" | "EXTEND") {% ([word]) => lowerCase(word) %}
noRewind -> "WITH":? "NO" "REWIND"

OPEN_statement -> "OPEN" "EXCLUSIVE":? openGroup:+
  {% ([, exclusive, groups]) => ({ kind: "open", exclusive: exclusive !== null, files: groups.flat() }) %}
openGroup -> openMode (name "REVERSED":? noRewind:? {% id %}):+
  {% ([mode, files]) => files.map((file) => ({ file, mode })) %}

CLOSE_statement -> "CLOSE" closing:+ {% ([, files]) => ({ kind: "close", files }) %}
closing ->
    name (("REEL" | "UNIT") ("FOR":? "REMOVAL"):?):? noRewind:? {% ([file]) => ({ file, lock: false }) %}
  | name "WITH":? "LOCK" {% ([file]) => ({ file, lock: true }) %}

READ_statement -> "READ" name ("NEXT" | "PREVIOUS"):? "RECORD":? readPhrase:*
  {% ([, file, direction, , phrases]) => ({ kind: "read", file, direction: direction ? lowerCase(direction) : undefined, ...merge(phrases) }) %}
readPhrase ->
    "WITH":? "LOCK" {% constant({ lock: "lock" }) %}
  | "WITH":? "IGNORE" "LOCK" {% constant({ lock: "ignoreLock" }) %}
  | "INTO" identifier {% ([, into]) => ({ into }) %}
  | "KEY" "IS":? qualifiedName {% (parts) => ({ key: last(parts) }) %}
  | "TIME-OUT" "AFTER":? plainOperand {% (parts) => ({ timeOut: last(parts) }) %}

recordOutput -> qualifiedName "IMMEDIATE":? ("FROM" operand):?
  {% ([record, immediate, from]) => ({ record, immediate: immediate !== null, from: from?.[1] }) %}

WRITE_statement -> "WRITE" recordOutput (("BEFORE" | "AFTER") "ADVANCING":? advance):?
  {% ([, output, advancing]) => ({
    kind: "write", ...output, advancing: advancing ? { when: lowerCase(advancing[0]), by: advancing[2] } : undefined,
  }) %}
advance -> "PAGE" {% constant("page") %} | plainOperand ("LINE" | "LINES"):? {% id %}

REWRITE_statement -> "REWRITE" recordOutput {% ([, output]) => ({ kind: "rewrite", ...output }) %}

START_statement ->
    "START" name {% ([, file]) => ({ kind: "start", file, relation: "=" }) %}
  | "START" name "KEY" relationalOperator qualifiedName
    {% ([, file, , relation, key]) => ({ kind: "start", file, relation, key }) %}
  | "START" name fileEnd "RECORD":? ("KEY" "IS":? qualifiedName):?
    {% ([, file, relation, , key]) => ({ kind: "start", file, relation, key: key?.[2] }) %}
  | "START" name "KEY" "IS":? fileEnd qualifiedName:?
    {% ([, file, , , relation, key]) => ({ kind: "start", file, relation, key: key ?? undefined }) %}
  | "START" name filePlace {% ([, file, place]) => ({ kind: "startAt", file, ...place }) %}
fileEnd -> ("FIRST" | "LAST") {% ([word]) => lowerCase(word) %}
filePlace ->
    "RECORD" plainOperand ("CHARACTER" plainOperand):? {% ([, record, character]) => ({ record, character: character?.[1] }) %}
  | "CHARACTER" plainOperand {% ([, character]) => ({ character }) %}
  | "FIRST" "CHARACTER" {% constant({}) %}
  | "AFTER" "LAST" "CHARACTER":? {% constant({ atEnd: true }) %}

DELETE_statement ->
    "DELETE" name "RECORD":? deletion:? {% ([, file, , deletion]) => ({ kind: "delete", file, deletion: deletion ?? undefined }) %}
  | "DELETE" "FILE" name:+ {% ([, , files]) => ({ kind: "deleteFile", files }) %}

UNDELETE_statement -> "UNDELETE" name "RECORD":? {% ([, file]) => ({ kind: "undelete", file }) %}

UNLOCK_statement -> "UNLOCK" name ("RECORD" | "RECORDS"):? {% ([, file]) => ({ kind: "unlock", file }) %}
