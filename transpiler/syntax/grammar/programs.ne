procedureHeader -> ("USING" qualifiedName:+):? {% ([using]) => using?.[1] ?? [] %}

CALL_statement -> "CALL" "PROGRAM":? plainOperand ("USING" callArgument:+):?
  {% ([, chains, program, using]) => ({ kind: "call", chains: !!chains, program, args: using?.[1] ?? [] }) %}
callArgument -> ("BY":? ("REFERENCE" | "CONTENT")):? plainOperand
  {% ([by, value]) => ({ by: by?.[1][0].text.toLowerCase(), value }) %}

CANCEL_statement -> "CANCEL" plainOperand:+ {% ([, programs]) => ({ kind: "cancel", programs }) %}

EXIT_statement ->
    "EXIT" {% () => ({ kind: "continue" }) %}
  | "EXIT" "PROGRAM" {% () => ({ kind: "exitProgram" }) %}

GOBACK_statement -> "GOBACK" {% () => ({ kind: "goBack" }) %}

STOP_statement ->
    "STOP" "RUN" plainLiteral:? {% ([, , value]) => ({ kind: "stopRun", value: value ?? undefined }) %}
  | "STOP" plainLiteral {% ([, message]) => ({ kind: "pause", message }) %}
