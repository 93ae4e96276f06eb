import { error, warning, type Problem } from "./diagnostic.js";

const LONGEST_QUOTATION = 60;

function brief(text: string): string {
  return text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text;
}

// Files and formats

export const emptySource = (): Problem => error(1001, "the file holds no COBOL text");

export const binarySource = (): Problem =>
  error(1002, "the file is binary data, not COBOL text", "Give the source, not a compiled file.");

export const ambiguousFormat = (cause: string): Problem =>
  error(
    1003,
    `cannot tell card format from free format: ${cause}`,
    "Give -F c for card format, which ignores columns 1-6 and all after 72, or -F f for free format.",
  );

export const codePastMargin = (): Problem =>
  warning(
    1004,
    "this looks like code, but card format ignores everything after column 72",
    "Break the line, or give -F c to confirm card format or -F f for free format.",
  );

export const badIndicator = (indicator: string): Problem =>
  error(
    1005,
    `"${indicator}" in column 7 is not an indicator`,
    "Column 7 of a card holds a space, *, /, - or D. For free format, give -F f.",
  );

export const nothingToContinue = (): Problem =>
  error(1006, "this continuation line has no line to continue");

export const continuationNeedsQuote = (quote: string): Problem =>
  error(1007, `the continuation of a literal must start with ${quote}`);

export const sourceTooLarge = (limit: number, unit: string): Problem =>
  error(
    1008,
    `the program has more than ${limit.toLocaleString("en-US")} ${unit} after COPY and REPLACE`,
    "Look for copybooks or replacements that multiply each other.",
  );

export const fileTooLarge = (limit: number): Problem =>
  error(1010, `the file has more than ${limit.toLocaleString("en-US")} bytes`);

export const tooManySourceErrors = (): Problem =>
  error(1009, "too many errors; the rest of the text was not read");

// COPY and REPLACE

export const copybookNotFound = (name: string, library: string | undefined): Problem =>
  error(
    1101,
    `cannot find the copybook ${brief(name)}${library === undefined ? "" : ` in ${brief(library)}`}`,
    "It was sought in the current folder, beside this file and on the copy path. Add its folder with -C.",
  );

export const copyCycle = (path: string): Problem =>
  error(1102, `${path} copies itself`, "A copybook cannot be copied while it is being copied.");

export const copyTooDeep = (limit: number): Problem =>
  error(1103, `COPY statements are nested more than ${limit} deep`);

export const malformedDirective = (verb: string, expected: string, found: string): Problem =>
  error(1104, `expected ${expected} in this ${verb} statement, but found ${brief(found)}`);

export const unfinishedDirective = (verb: string): Problem =>
  error(1105, `this ${verb} statement does not end with a period`);

export const unclosedPseudoText = (): Problem => error(1106, "this pseudo-text has no closing ==");

export const emptyPseudoText = (): Problem =>
  error(1107, "the text to be replaced must hold at least one word");

// Words and literals

export function unexpectedCharacter(character: string): Problem {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const shown = /[!-~]/.test(character) ? `"${character}"` : `U+${code}`;
  const hint = /[‘’“”]/.test(character) ? `A literal needs straight quotes: " or '.` : undefined;
  return error(1201, `the character ${shown} can stand only in a literal or a comment`, hint);
}

export const unclosedLiteral = (quote: string): Problem =>
  error(
    1202,
    `this literal has no closing ${quote}`,
    "Close it, or continue it on a line with - as its indicator. Card format ends at column 72.",
  );

export const emptyLiteral = (): Problem =>
  error(1203, "a literal must hold at least one character", "For blanks, write SPACE.");

export const badHexadecimal = (): Problem =>
  error(1204, "a hexadecimal literal holds one or more of the digits 0-9 and A-F, and no others");

export const hexadecimalTooLong = (limit: number): Problem =>
  error(1205, `a numeric hexadecimal literal has at most ${limit} digits`);

export const escapeOutOfRange = (escape: string): Problem =>
  error(1206, `${escape} is more than a byte can hold`, "For a plain <, write <<.");

export const wideLiteral = (character: string, length: number): Problem =>
  warning(
    1207,
    `"${character}" is not in Latin-1, so this literal is stored as ${length} bytes of UTF-8`,
    'To choose the bytes yourself, write X"...".',
  );

export const nameTooLong = (name: string, limit: number): Problem =>
  error(1208, `${brief(name)} has ${name.length} characters; a word can have ${limit}`);

export const commaBetweenDigits = (): Problem =>
  error(
    1209,
    "a comma between digits is neither a separator nor a decimal point here",
    "Put a space after it or give -N s. For a decimal comma, declare DECIMAL-POINT IS COMMA.",
  );

export const periodBetweenDigits = (): Problem =>
  error(1210, "the decimal point is a comma in this program", "It says DECIMAL-POINT IS COMMA.");

export const strayPseudoText = (): Problem =>
  error(1211, "== can stand only in COPY and REPLACE", "To compare, write a single =.");
