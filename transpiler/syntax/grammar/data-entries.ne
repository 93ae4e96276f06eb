dataEntry -> %integer (name {% id %} | "FILLER" {% constant(null) %}):? dataClause:*
  {% ([level, name, clauses]) => ({ level: Number(level.value), name: name ?? undefined, clauses, origin: (name ?? level).origin }) %}

dataClause ->
    "REDEFINES" name {% ([, redefines]) => ({ redefines }) %}
  | "RENAMES" qualifiedName (through qualifiedName):? {% ([, first, to]) => ({ renames: { first, last: to?.[1] } }) %}
  | "IS":? "EXTERNAL" {% constant({ external: true }) %}
  | "IS":? "GLOBAL" {% constant({ global: true }) %}
  | pictureClause {% id %}
  | ("USAGE" "IS":?):? usage {% ([, usage]) => ({ usage }) %}
  | signClause {% id %}
  | justifiedClause {% id %}
  | blankWhenZeroClause {% id %}
  | ("SYNCHRONIZED" | "SYNC") ("LEFT" | "RIGHT"):? {% constant({ synchronized: true }) %}
  | ("VALUE" | "VALUES") ("IS" | "ARE"):? valueRange:+ {% ([, , values]) => ({ values }) %}
  | "OCCURS" integer ("TO" integer):? "TIMES":? ("DEPENDING" "ON":? qualifiedName):? tableKeys:* indexNames:?
    {% ([, count, to, , depending, keys, indexes]) => ({ occurs: {
      least: to ? count : undefined, most: to ? to[1] : count, dependingOn: depending?.[2],
      keys: keys.flat(), indexes: indexes ?? [],
    } }) %}

pictureClause -> ("PICTURE" | "PIC") "IS":? %picture {% ([, , token]) => ({ picture: nameOf([token]) }) %}
justifiedClause -> ("JUSTIFIED" | "JUST") "RIGHT":? {% constant({ justified: true }) %}
blankWhenZeroClause -> "BLANK" "WHEN":? ("ZERO" | "ZEROS" | "ZEROES") {% constant({ blankWhenZero: true }) %}
signClause -> ("SIGN" "IS":?):? ("LEADING" | "TRAILING") ("SEPARATE" "CHARACTER":?):?
  {% ([, [side], separate]) => ({ sign: side.text.toLowerCase() + (separate ? " separate" : "") }) %}

usage ->
    "DISPLAY" {% constant("display") %}
  | ("COMP" | "COMPUTATIONAL") {% constant("comp") %}
  | "BINARY" {% constant("binary") %}
  | ("COMP-3" | "COMPUTATIONAL-3") {% constant("comp3") %}
  | "PACKED-DECIMAL" {% constant("packed") %}
  | ("COMP-5" | "COMPUTATIONAL-5") {% constant("comp5") %}
  | "INDEX" {% constant("index") %}
  | "POINTER" {% constant("pointer") %}

valueRange -> literal (through literal):? {% ([first, to]) => ({ first, last: to?.[1] }) %}

tableKeys -> ("ASCENDING" | "DESCENDING") "KEY":? "IS":? qualifiedName:+
  {% ([[order], , , names]) => names.map((name) => ({ name, descending: order.text === "DESCENDING" })) %}
indexNames -> "INDEXED" "BY":? name:+ {% last %}
