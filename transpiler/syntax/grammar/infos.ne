# The phrases and statements of INFOS files. The file statements of files.ne take the phrases too.

@{%
const words = (tokens) => tokens.flat().map((token) => token.text.toLowerCase()).join(" ");
%}

position -> ("FIX" | "RETAIN") "POSITION":? {% ([word]) => ({ position: lowerCase(word) }) %}

motion ->
    ("NEXT" | "FORWARD") {% constant({ motion: "forward" }) %}
  | ("PREVIOUS" | "BACKWARD") {% constant({ motion: "backward" }) %}
  | ("STATIC" | "UP" | "DOWN" | "UP" ("FORWARD" | "BACKWARD") | "DOWN" "FORWARD")
    {% ([tokens]) => ({ motion: words(tokens) }) %}

navigation ->
    null {% documentation %}
  | position motion:? {% merge %}
  | motion position:? {% merge %}

keysAre -> "KEY" "IS":? | "KEYS" "ARE":?
keySeries -> keysAre soughtKey:+ {% ([, keys]) => ({ keys }) %}
soughtKey -> qualifiedName ("GENERIC" | "APPROXIMATE"):?
  {% ([name, match]) => ({ name, match: match ? lowerCase(match) : undefined }) %}

infosPath -> navigation keySeries:? {% merge %}

transferPhrase ->
    "WITH":? "LOCK" {% constant({ lock: "lock" }) %}
  | "WITH":? "UNLOCK" {% constant({ lock: "unlock" }) %}
  | keySeries {% id %}
  | "SUPPRESS" (("PARTIAL" | "DATA") "RECORD":? {% ([word]) => lowerCase(word) %}):*
    {% ([, parts]) => ({ suppress: new Set(parts).size === 1 ? parts[0] : "both" }) %}

marks -> "LOGICAL" ("LOCAL" | "GLOBAL" | "LOCAL" "GLOBAL" | "GLOBAL" "LOCAL")
  {% ([, tokens]) => ({ marks: tokens.length > 1 ? "both" : lowerCase(tokens) }) %}

RETRIEVE_statement -> "RETRIEVE" name retrieval infosPath "INTO" identifier
  {% ([, file, retrieval, path, , into]) => ({ kind: "retrieve", file, retrieval, ...path, into }) %}
retrieval ->
    "STATUS" {% constant("status") %}
  | "KEY" {% constant("key") %}
  | "HIGH" "KEY" {% constant("highKey") %}
  | "SUB-INDEX" {% constant("subindex") %}

DEFINE_statement -> "DEFINE" "SUB-INDEX" name infosPath definitionPhrase:*
  {% ([, , file, path, phrases]) => ({ kind: "defineSubindex", file, ...path, definition: merge(phrases) }) %}
definitionPhrase ->
    "FROM" identifier {% ([, from]) => ({ from }) %}
  | "INDEX" "NODE" "SIZE":? "IS":? plainOperand {% (parts) => ({ nodeSize: last(parts) }) %}
  | "MAXIMUM" "KEY":? "LENGTH":? "IS":? plainOperand {% (parts) => ({ keyLength: last(parts) }) %}
  | "PARTIAL" "RECORD":? "LENGTH":? "IS":? plainOperand {% (parts) => ({ partialLength: last(parts) }) %}
  | "ALLOW" "DUPLICATES" {% constant({ allowDuplicates: true }) %}
  | "ALLOW" "SUB-INDEX" {% constant({ allowSubindexes: true }) %}
  | "KEY" "COMPRESSION" {% documentation %}

LINK_statement -> "LINK" "SUB-INDEX" name "SOURCE" motion:? keySeries:? "DESTINATION" infosPath
  {% ([, , file, , motion, keys, , path]) => ({ kind: "linkSubindex", file, source: merge([motion, keys]), ...path }) %}

EXPUNGE_statement ->
    "EXPUNGE" "SUB-INDEX" name infosPath {% ([, , file, path]) => ({ kind: "expungeSubindex", file, ...path }) %}
  | "EXPUNGE" name:+ {% ([, files]) => ({ kind: "deleteFile", files }) %}
