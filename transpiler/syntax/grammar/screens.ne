# The SCREEN SECTION, and the clauses that it shares with positioned ACCEPT and DISPLAY.

@{%
const firstToken = (parts) => (Array.isArray(parts) ? firstToken(parts.find(Boolean)) : parts);

// A dialect or a program can use many of these words as names, and then they start no clause.
const clause = (meaning) => (parts, _, reject) => {
  const { type, text, origin } = firstToken(parts);
  if (type !== "keyword") return reject;
  return { word: text, origin, sets: typeof meaning === "function" ? meaning(parts) : meaning };
};

const step = (direction, distance) => ({ direction, distance });
%}

screenEntry -> %integer (name {% id %} | "FILLER" {% constant(null) %}):? screenClause:*
  {% ([level, name, clauses]) => ({ level: Number(level.value), name: name ?? undefined, clauses, origin: (name ?? level).origin }) %}

screenClause ->
    appearanceClause {% id %}
  | "LINE" screenPosition {% clause(([, line]) => ({ line })) %}
  | ("COLUMN" | "COL") screenPosition {% clause(([, column]) => ({ column })) %}
  | "BLANK" ("SCREEN" | "LINE" | "REMAINDER") {% clause(([, [part]]) => ({ blank: part.text.toLowerCase() })) %}
  | "ERASE" "END" "OF":? "LINE" {% clause({ erase: "toEndOfLine" }) %}
  | "ERASE" "END" "OF":? "SCREEN" {% clause({ erase: "toEndOfScreen" }) %}
  | "NO" "HIGHLIGHT" {% clause({ dim: true }) %}
  | "AUTO" {% clause({ auto: true }) %}
  | "FULL" {% clause({ full: true }) %}
  | "REQUIRED" {% clause({ required: true }) %}
  | "SECURE" ("WITH":? "ECHO"):? {% clause({ secure: true }) %}
  | "SECURE" "WITH":? "NO" "ECHO" {% clause({ secure: "noEcho" }) %}
  | convertingClause {% id %}
  | "OCCURS" integer "TIMES":? {% clause(([, occurs]) => ({ occurs })) %}
  | ("PICTURE" | "PIC") "IS":? %picture {% clause(([, , token]) => ({ picture: nameOf([token]) })) %}
  | ("JUSTIFIED" | "JUST") "RIGHT":? {% clause({ justified: true }) %}
  | "BLANK" "WHEN":? ("ZERO" | "ZEROS" | "ZEROES") {% clause({ blankWhenZero: true }) %}
  | ("SIGN" "IS":?):? ("LEADING" | "TRAILING") "SEPARATE" "CHARACTER":?
    {% clause(([, [side]]) => ({ sign: side.text.toLowerCase() })) %}
  | ("USAGE" "IS":?):? "DISPLAY" {% clause({}) %}
  | "VIRTUAL" {% clause({}) %}
  | "FROM" arithmetic {% clause(([, from]) => ({ from })) %}
  | "TO" identifier {% clause(([, to]) => ({ to })) %}
  | "USING" identifier {% clause(([, using]) => ({ using })) %}
  | "VALUE" "IS":? stringLiteral {% clause(([, , { value }]) => ({ value })) %}
  | stringLiteral {% ([{ value, origin }]) => ({ word: "VALUE", origin, sets: { value } }) %}

# With nothing after it, LINE or COLUMN means the next one.
screenPosition -> "NUMBER":? "IS":? screenDistance:? {% ([, , position]) => position ?? step(1) %}
screenDistance ->
    count {% ([distance]) => /^[+-]/.test(distance.text ?? "")
      ? step(distance.text[0] === "+" ? 1 : -1, { ...distance, text: distance.text.slice(1) })
      : { distance } %}
  | ("PLUS" | "unary+") count {% ([, distance]) => step(1, distance) %}
  | ("MINUS" | "unary-") count {% ([, distance]) => step(-1, distance) %}

count -> numberLiteral {% id %} | identifier {% id %} | zeroCount {% id %}
zeroCount -> ("ZERO" | "ZEROS" | "ZEROES") {% ([[{ origin }]]) => ({ kind: "number", text: "0", origin }) %}

convertingClause -> "CONVERTING" ("UP" | "DOWN") {% clause(([, [way]]) => ({ converting: way.text.toLowerCase() })) %}

appearanceClause ->
    ("BELL" | "BEEP") {% clause({ bell: true }) %}
  | "BLINK" {% clause({ blink: true }) %}
  | ("BOLD" | "BRIGHT" | "HIGHLIGHT" | "HIGH") {% clause({ bold: true }) %}
  | ("DIM" | "LOWLIGHT" | "LOW") {% clause({ dim: true }) %}
  | ("REVERSE" | "REVERSED" | "REVERSE-VIDEO") {% clause({ reverse: true }) %}
  | ("UNDERLINE" | "UNDERLINED") {% clause({ underline: true }) %}
  | ("FOREGROUND-COLOR" | "FOREGROUND") "IS":? color {% clause(([, , foreground]) => ({ foreground })) %}
  | ("BACKGROUND-COLOR" | "BACKGROUND") "IS":? color {% clause(([, , background]) => ({ background })) %}
  | "ERASE" {% clause({ erase: "unsaid" }) %}
  | "ERASE" "SCREEN" {% clause({ erase: "screen" }) %}
  | "ERASE" "EOL" {% clause({ erase: "toEndOfLine" }) %}
  | "ERASE" "EOS" {% clause({ erase: "toEndOfScreen" }) %}

color ->
    count {% id %}
  | ("BLACK" | "BLUE" | "GREEN" | "CYAN" | "RED" | "MAGENTA" | "BROWN" | "WHITE")
    {% ([[token]], _, reject) => (token.type === "keyword" ? token.text.toLowerCase() : reject) %}
