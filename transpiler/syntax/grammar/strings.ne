INSPECT_statement ->
    "INSPECT" plainOperand inspectTallying inspectReplacing:?
    {% ([, subject, tallying, replacing]) => ({ kind: "inspect", subject, tallying, replacing: replacing ?? [] }) %}
  | "INSPECT" plainOperand inspectReplacing
    {% ([, subject, replacing]) => ({ kind: "inspect", subject, tallying: [], replacing }) %}
  | "INSPECT" plainOperand "CONVERTING" plainOperand "TO" operand inspectBounds
    {% ([, subject, , from, , to, bounds]) => ({ kind: "convert", subject, from, to, ...bounds }) %}

inspectTallying -> "TALLYING" inspectCounter:+ {% ([, counters]) => counters.flat() %}
inspectCounter -> identifier "FOR" inspectCounted:+
  {% ([count, , phrases]) => phrases.flat().map((phrase) => ({ ...phrase, count })) %}

# ALL, LEADING and FIRST apply to every operand up to the next such word.
@{%
const underAdjective = ([[adjective], phrases]) =>
  phrases.map((phrase) => ({ ...phrase, match: adjective.text.toLowerCase() }));
%}

inspectCounted ->
    "CHARACTERS" inspectBounds {% ([, bounds]) => [{ match: "characters", ...bounds }] %}
  | ("ALL" | "LEADING") inspectSought:+ {% underAdjective %}
inspectSought -> plainOperand inspectBounds {% ([sought, bounds]) => ({ sought, ...bounds }) %}

inspectReplacing -> "REPLACING" inspectReplaced:+ {% ([, phrases]) => phrases.flat() %}
inspectReplaced ->
    "CHARACTERS" "BY" operand inspectBounds {% ([, , by, bounds]) => [{ match: "characters", by, ...bounds }] %}
  | ("ALL" | "LEADING" | "FIRST") inspectReplacement:+ {% underAdjective %}
inspectReplacement -> plainOperand "BY" operand inspectBounds
  {% ([sought, , by, bounds]) => ({ sought, by, ...bounds }) %}

inspectBounds ->
    null {% constant({}) %}
  | inspectBefore inspectAfter:? {% merge %}
  | inspectAfter inspectBefore:? {% merge %}
inspectBefore -> "BEFORE" "INITIAL":? plainOperand {% ([, , before]) => ({ before }) %}
inspectAfter -> "AFTER" "INITIAL":? plainOperand {% ([, , after]) => ({ after }) %}

STRING_statement -> "STRING" stringParts "INTO" identifier withPointer:?
  {% ([, parts, , target, pointer]) => ({ kind: "string", parts, target, pointer: pointer ?? undefined }) %}

stringParts ->
    stringGroup:+ {% ([groups]) => groups.flat() %}
  | stringGroup:* plainOperand:+ {% ([groups, sources]) => [...groups.flat(), ...sources.map((source) => ({ source }))] %}
stringGroup -> plainOperand:+ "DELIMITED" "BY":? stringDelimiter
  {% ([sources, , , delimiter]) => sources.map((source) => ({ source, ...delimiter })) %}
stringDelimiter -> "SIZE" {% constant({}) %} | plainOperand {% ([delimiter]) => ({ delimiter }) %}

withPointer -> "WITH":? "POINTER" identifier {% last %}

UNSTRING_statement -> "UNSTRING" plainOperand unstringDelimiters:? "INTO" unstringReceiver:+ withPointer:? unstringTallying:?
  {% ([, source, delimiters, , receivers, pointer, tallying]) => ({
    kind: "unstring", source, delimiters: delimiters ?? [], receivers,
    pointer: pointer ?? undefined, tallying: tallying ?? undefined,
  }) %}

unstringDelimiters ->
    "DELIMITED" "BY":? unstringDelimiter {% (parts) => [last(parts)] %}
  | unstringDelimiters "OR" unstringDelimiter {% append %}
unstringDelimiter -> "ALL":? plainOperand {% ([all, value]) => ({ value, all: all !== null }) %}

unstringReceiver -> identifier ("DELIMITER" "IN":? identifier):? ("COUNT" "IN":? identifier):?
  {% ([target, delimiter, count]) => ({ target, delimiter: delimiter?.[2], count: count?.[2] }) %}
unstringTallying -> "TALLYING" "IN":? identifier {% last %}
