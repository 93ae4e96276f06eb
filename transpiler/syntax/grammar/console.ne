DISPLAY_statement -> "DISPLAY" operand:+ ("UPON" qualifiedName):? ("WITH":? "NO" "ADVANCING"):?
  {% ([, operands, upon, noAdvancing]) => ({ kind: "display", operands, upon: upon?.[1], advancing: noAdvancing === null }) %}

ACCEPT_statement ->
    "ACCEPT" identifier ("FROM" qualifiedName):? {% ([, target, from]) => ({ kind: "accept", target, from: from?.[1] }) %}
  | "ACCEPT" identifier "FROM" systemValue {% ([, target, , value]) => ({ kind: "acceptFrom", target, value }) %}

systemValue ->
    "DATE" {% constant("date") %}
  | "DATE" "YYYYMMDD" {% constant("dateWithCentury") %}
  | "DAY" {% constant("day") %}
  | "DAY" "YYYYDDD" {% constant("dayWithCentury") %}
  | "DAY-OF-WEEK" {% constant("dayOfWeek") %}
  | "TIME" {% constant("time") %}
  | "EXCEPTION" "STATUS" {% constant("exceptionStatus") %}
  | "USER" "NAME":? {% constant("userName") %}
