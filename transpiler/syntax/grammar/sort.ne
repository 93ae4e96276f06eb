SORT_statement ->
    "SORT" name sortWorkFile:? sortKeys:* ("WITH":? "DUPLICATES" "IN":? "ORDER":?):? sortCollating:? sortInput sortOutput
  {% ([, file, , keys, duplicates, collating, input, output]) => ({
    kind: "sort", verb: "sort", file, keys, collating: collating ?? undefined, input, output,
    duplicatesInOrder: duplicates !== null,
  }) %}

MERGE_statement -> "MERGE" name sortKeys:* sortCollating:? sortUsing sortOutput
  {% ([, file, keys, collating, input, output]) => ({
    kind: "sort", verb: "merge", file, keys, collating: collating ?? undefined, input, output,
  }) %}

# Only documentation, in VXCOBOL.
sortWorkFile -> %string ("CREATE" "MAXIMUM":? "RECORDS":? plainOperand):? "SAVE":?

sortKeys -> "ON":? ("ASCENDING" | "DESCENDING") "KEY":? "IS":? qualifiedName:*
  {% ([, [direction], , , names]) => ({ descending: direction.text === "DESCENDING", names }) %}

sortCollating -> "COLLATING":? "SEQUENCE" "IS":? sortAlphabet {% last %}
sortAlphabet ->
    name {% id %}
  | ("ASCII" | "NATIVE" | "STANDARD-1") {% constant("native") %}
  | "EBCDIC" {% constant("ebcdic") %}

sortUsing -> "USING" name:+ {% ([, files]) => ({ files }) %}
sortInput ->
    sortUsing {% id %}
  | "INPUT" "PROCEDURE" "IS":? procedureRange {% (parts) => ({ range: last(parts) }) %}
sortOutput ->
    "GIVING" name:+ {% ([, files]) => ({ files }) %}
  | "OUTPUT" "PROCEDURE" "IS":? procedureRange {% (parts) => ({ range: last(parts) }) %}

RELEASE_statement -> "RELEASE" qualifiedName ("FROM" operand):?
  {% ([, record, from]) => ({ kind: "release", record, from: from?.[1] }) %}

RETURN_statement -> "RETURN" name "RECORD":? ("INTO" identifier):?
  {% ([, file, , into]) => ({ kind: "return", file, into: into?.[1] }) %}
