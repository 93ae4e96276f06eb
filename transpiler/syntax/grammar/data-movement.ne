MOVE_statement ->
    "MOVE" operand "TO" identifier:+ {% ([, source, , targets]) => ({ kind: "move", source, targets }) %}
  | "MOVE" corresponding identifier "TO" identifier:+
    {% ([, , source, , targets]) => ({ kind: "moveCorresponding", source, targets }) %}

SET_statement ->
    "SET" identifier:+ "TO" plainOperand {% ([, targets, , source]) => ({ kind: "set", targets, source }) %}
  | "SET" identifier:+ ("UP" | "DOWN") "BY" plainOperand
    {% ([, targets, [direction], , amount]) => ({
      kind: "update", operator: direction.text === "UP" ? "+" : "-", operands: [amount],
      receivers: targets.map((target) => ({ target, rounded: false })),
    }) %}
  | "SET" identifier:+ "TO" "TRUE" {% ([, conditions]) => ({ kind: "setTrue", conditions }) %}
  | "SET" switchSetting:+ {% ([, settings]) => ({ kind: "setSwitches", settings: settings.flat() }) %}

switchSetting -> qualifiedName:+ "TO" ("ON" | "OFF")
  {% ([names, , [state]]) => names.map((name) => ({ name, on: state.text === "ON" })) %}

INITIALIZE_statement -> "INITIALIZE" identifier:+ ("WITH":? "FILLER"):? initializeValue:? initializeReplacing:? ("THEN":? "TO":? "DEFAULT"):?
  {% ([, targets, filler, toValue, replacing, toDefault]) => ({
    kind: "initialize", targets, withFiller: filler !== null, toValue: toValue ?? undefined,
    replacing: replacing ?? [], toDefault: toDefault !== null,
  }) %}

initializeValue ->
    "ALL" "TO":? "VALUE" {% constant("all") %}
  | category:+ "TO":? "VALUE" {% id %}

initializeReplacing -> "THEN":? "REPLACING" replacement:+ {% last %}
replacement -> category "DATA":? "BY" operand {% ([category, , , source]) => ({ category, source }) %}

category ->
    "ALPHABETIC" {% constant("alphabetic") %}
  | "ALPHANUMERIC" {% constant("alphanumeric") %}
  | "ALPHANUMERIC-EDITED" {% constant("alphanumericEdited") %}
  | "NUMERIC" {% constant("numeric") %}
  | "NUMERIC-EDITED" {% constant("numericEdited") %}
  | "POINTER" {% constant("pointer") %}
