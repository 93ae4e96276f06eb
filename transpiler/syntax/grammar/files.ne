useSentence -> "USE" "GLOBAL":? "AFTER":? "STANDARD":? ("EXCEPTION" | "ERROR") "PROCEDURE":? "ON":? (openMode | name:+)
  {% (parts) => ({ subject: last(parts)[0], global: parts[1] !== null, origin: parts[0].origin }) %}

openMode -> ("INPUT" | "OUTPUT" | "I-O" | "EXTEND") {% ([word]) => lowerCase(word) %}
noRewind -> "WITH":? "NO" "REWIND"

OPEN_statement -> "OPEN" "EXCLUSIVE":? openGroup:+
  {% ([, exclusive, groups]) => ({ kind: "open", exclusive: exclusive !== null, files: groups.flat() }) %}
openGroup -> openMode openedFile:+ {% ([mode, files]) => files.map((file) => ({ ...file, mode })) %}
# Only the checker can tell the items that follow ONLY or EXCLUDE from further files.
openedFile -> name "REVERSED":? noRewind:? ("WITH":? "VERIFY"):? ("ONLY" | "EXCLUDE"):?
  {% ([file, , , , list]) => ({ file, itemsFollow: list !== null }) %}

CLOSE_statement -> "CLOSE" closing:+ {% ([, files]) => ({ kind: "close", files }) %}
closing ->
    name (("REEL" | "UNIT") ("FOR":? "REMOVAL"):?):? noRewind:? {% ([file]) => ({ file, lock: false }) %}
  | name "WITH":? "LOCK" {% ([file]) => ({ file, lock: true }) %}

READ_statement -> "READ" name "MANDATORY":? navigation "RECORD":? readPhrase:*
  {% ([, file, mandatory, navigation, , phrases]) => ({ kind: "read", file, mandatory: mandatory !== null, ...merge([navigation, ...phrases]) }) %}
readPhrase ->
    transferPhrase {% id %}
  | "WITH":? "IGNORE" "LOCK" {% constant({ lock: "ignoreLock" }) %}
  | "WAIT" {% constant({ wait: true }) %}
  | "INTO" identifier {% ([, into]) => ({ into }) %}
  | "TIME-OUT" "AFTER":? plainOperand {% (parts) => ({ timeOut: last(parts) }) %}

recordOutput -> "INVERTED":? qualifiedName "IMMEDIATE":? navigation transferPhrase:* ("FROM" operand transferPhrase:*):?
  {% ([inverted, record, immediate, navigation, phrases, from]) => ({
    record, inverted: inverted !== null, immediate: immediate !== null, from: from?.[1],
    ...merge([navigation, ...phrases, ...(from?.[2] ?? [])]),
  }) %}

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
    "DELETE" name navigation "RECORD":? (deletion {% ([deletion]) => ({ deletion }) %} | marks {% id %}):? keySeries:?
    {% ([, file, navigation, , kind, keys]) => ({ kind: "delete", file, ...merge([navigation, kind, keys]) }) %}
  | "DELETE" "FILE" name:+ {% ([, , files]) => ({ kind: "deleteFile", files }) %}

UNDELETE_statement -> "UNDELETE" name navigation "RECORD":? marks:? keySeries:?
  {% ([, file, navigation, , marks, keys]) => ({ kind: "undelete", file, ...merge([navigation, marks, keys]) }) %}

UNLOCK_statement -> "UNLOCK" name ("RECORD" | "RECORDS"):? {% ([, file]) => ({ kind: "unlock", file }) %}
