# Only the names tell a screen from a data item, so the checker decides which format these are.
DISPLAY_statement -> "DISPLAY" operand displayPart:*
  {% ([, first, rest]) => ({ kind: "display", parts: [first, ...rest] }) %}

ACCEPT_statement ->
    "ACCEPT" identifier acceptPart:* {% ([, first, rest]) => ({ kind: "accept", parts: [first, ...rest] }) %}
  | "ACCEPT" identifier "FROM" systemValue {% ([, target, , value]) => ({ kind: "acceptFrom", target, value }) %}
  | "ACCEPT" identifier "FROM" "EXCEPTION" "STATUS" "WITH":? "ERROR" "IN":? identifier
    {% (parts) => ({ kind: "acceptFrom", target: parts[1], value: "exceptionStatus", errorIn: last(parts) }) %}

displayPart ->
    operand {% id %}
  | positioningPhrase {% id %}
  | "UPON" qualifiedName {% clause(([, device]) => ({ device })) %}
  | "NO" "ADVANCING" {% clause({ noAdvancing: true }) %}

acceptPart ->
    numberLiteral {% id %}
  | identifier {% id %}
  | positioningPhrase {% id %}
  | "LINE" "NUMBER":? zeroCount {% clause(([, , line]) => ({ line })) %}
  | convertingClause {% id %}
  | "FROM" qualifiedName {% clause(([, device]) => ({ device })) %}
  | "NO" ("BELL" | "BEEP") {% clause({ bell: false }) %}
  | "CURSOR" count {% clause(([, cursor]) => ({ cursor })) %}
  | "ECHO" {% clause({ echo: true }) %}
  | "PROMPT" promptCharacter:? {% clause(([, fill]) => ({ prompt: fill ?? true })) %}
  | "SECURE" {% clause({ secure: true }) %}
  | "SECURE" "WITH":? "NO" "ECHO" {% clause({ secure: "noEcho" }) %}
  | "OFF" {% clause({ secure: "off" }) %}
  | "TAB" {% clause({ tab: true }) %}
  | "UPDATE" {% clause({ update: true }) %}
  | "BEFORE" "TIME":? count {% clause(([, , beforeTime]) => ({ beforeTime })) %}
  | "TIME-OUT" "AFTER":? count {% clause(([, , timeOut]) => ({ timeOut })) %}
  | "SECONDS" {% clause({}) %}

promptCharacter ->
    stringLiteral {% ([{ value }]) => value %}
  | ("SPACE" | "SPACES") {% constant(" ") %}
  | ("QUOTE" | "QUOTES") {% constant('"') %}
  | zeroCount {% constant("0") %}

# LINE's operand is a part of its own, because ERASE LINE can be followed by an item to display.
positioningPhrase ->
    appearanceClause {% id %}
  | ("AT" | "WITH") {% clause({}) %}
  | "LINE" "NUMBER":? {% clause({ line: "follows" }) %}
  | ("COLUMN" | "COL" | "POSITION") "NUMBER":? count {% clause(([, , column]) => ({ column })) %}
  | "UNIT" count {% clause(([, unit]) => ({ unit })) %}
  | "SIZE" count {% clause(([, size]) => ({ size })) %}
  | "CONTROL" (identifier | stringLiteral) {% clause(([, [control]]) => ({ control })) %}
  | "CONVERT" {% clause({ convert: true }) %}

systemValue ->
    "DATE" {% constant("date") %}
  | "DATE" "YYYYMMDD" {% constant("dateWithCentury") %}
  | "DAY" {% constant("day") %}
  | "DAY" "YYYYDDD" {% constant("dayWithCentury") %}
  | "DAY-OF-WEEK" {% constant("dayOfWeek") %}
  | "TIME" {% constant("time") %}
  | "TIMESTAMP" {% constant("timestamp") %}
  | "ENVIRONMENT" {% constant("environment") %}
  | "LINE" "NUMBER":? {% constant("lineNumber") %}
  | "ESCAPE" "KEY":? {% constant("escapeKey") %}
  | "EXCEPTION" "STATUS" {% constant("exceptionStatus") %}
  | "USER" "NAME":? {% constant("userName") %}
