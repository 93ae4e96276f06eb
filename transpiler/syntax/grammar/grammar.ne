# Each grammar describes one entry, or one statement up to its first nested statement. The rule
# for a verb is named VERB_statement. Nesting is the work of ../nesting.ts.
#
# Tokens come from the moo lexer by way of ../operators.ts, which tells apart the uses of "(",
# "+" and "-". A quoted word matches a token's text, and %word a user-defined name.

@{%
const lexer = { has: () => true };
const nth = (index) => (parts) => parts[index];
const constant = (value) => () => value;
const last = (parts) => parts[parts.length - 1];
const append = (parts) => [...parts[0], last(parts)];
const merge = (objects) => Object.assign({}, ...objects);
%}
@lexer lexer

of -> "OF" | "IN"
through -> "THROUGH" | "THRU"

@include "operands.ne"
@include "expressions.ne"
@include "configuration.ne"
@include "data-entries.ne"
@include "arithmetic.ne"
@include "data-movement.ne"
@include "strings.ne"
@include "control.ne"
@include "programs.ne"
@include "screens.ne"
@include "console.ne"
@include "file-entries.ne"
@include "files.ne"
@include "infos.ne"
@include "vxcobol.ne"
@include "sort.ne"
