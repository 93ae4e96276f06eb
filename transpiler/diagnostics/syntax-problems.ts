import type { Token } from "../syntax/token.js";
import { error, type Problem, warning } from "./diagnostic.js";
import { didYouMean } from "./spelling.js";

// Codes 2000-2999: the program's form.

const TOKEN_KINDS: Readonly<Record<string, string>> = {
  "%word": "a name",
  "%keyword": "a name",
  "LINAGE-COUNTER": "a name",
  "%integer": "a number",
  "%number": "a number",
  "%string": "a literal",
  "%picture": "a picture",
  "(subscripts": "(",
  "(slice": "(",
  "unary+": "+",
  "unary-": "-",
  ALLsubscript: "ALL",
};

const COMMON_VERBS =
  `ACCEPT ADD CALL CANCEL CLOSE COMPUTE CONTINUE DELETE DISPLAY DIVIDE ELSE END-IF
  END-PERFORM EVALUATE EXIT GOBACK INITIALIZE INSPECT MOVE MULTIPLY OPEN PERFORM READ REWRITE SEARCH
  START STOP STRING SUBTRACT UNSTRING WRITE`.split(/\s+/);

/** A hint for a word that may be a misspelled verb. */
export function verbHint(word: string): string | undefined {
  return didYouMean(word, COMMON_VERBS);
}

function expectation(expected: readonly string[]): string | undefined {
  const choices = [...new Set(expected.map((symbol) => TOKEN_KINDS[symbol] ?? symbol))].sort();
  if (choices.includes("a literal") && choices.includes("FUNCTION") && choices.length < 30) {
    return "An operand should come here.";
  }
  if (choices.length === 0) return "The statement or entry should end here.";
  if (choices.length > 12) return undefined;
  const others = choices.slice(0, -1).join(", ");
  return `Expected ${others ? `${others} or ` : ""}${choices.at(-1)}.`;
}

const SQL = "Integrated SQL";
const OTHER_COBOLS = "belongs to other COBOLs, and";

/** Words that start something we know of but do not translate, and what to call it. */
const UNSUPPORTED_WORDS: ReadonlyMap<string, string> = new Map([
  ...`EXEC EXECUTE FETCH PREPARE DEALLOCATE SQLSTATE SQLERROR INTERVAL SMALLINT INDICATOR TIMESTAMP`
    .split(" ")
    .map((word) => [word, `${SQL} (${word})`] as const),
  ...`COMP-4 COMP-6 COMP-X COMPUTATIONAL-4 COMPUTATIONAL-6 RETURNING PARAGRAPH`
    .split(" ")
    .map((word) => [word, `${word} ${OTHER_COBOLS}`] as const),
]);

export function isUnsupportedWord(word: string): boolean {
  return UNSUPPORTED_WORDS.has(word);
}

export function unsupportedWord({ text }: Pick<Token, "text">): Problem | undefined {
  const construct = UNSUPPORTED_WORDS.get(text);
  return construct === undefined ? undefined : unsupported(construct);
}

export function unexpected(token: Token, expected: readonly string[]): Problem {
  const known = unsupportedWord(token);
  if (known) return known;
  const keywords = expected.filter((symbol) => /^[A-Z]/.test(symbol));
  const spelling =
    token.type === "word" && (didYouMean(token.text, keywords) ?? verbHint(token.text));
  const reserved = token.type === "keyword" && expected.includes("%word");
  const hint = reserved
    ? `${expectation(expected) ?? ""} ${token.text} is a reserved word, so it cannot be a name.`
    : spelling || expectation(expected);
  return error(2001, `unexpected ${token.text.slice(0, 40)}`, hint?.trim());
}

export const incomplete = (expected: readonly string[]): Problem =>
  error(2002, "something is missing after this", expectation(expected));

export const ambiguous = (): Problem =>
  error(2003, "this can be read in more than one way", "Add the optional words or parentheses.");

export const unsupported = (construct: string, hint?: string): Problem =>
  error(2004, `${construct} is not supported`, hint);

export const tooComplex = (tokens: number, operators: number, parentheses: number): Problem =>
  error(
    2005,
    "this statement or entry is too complex",
    `The limits are ${tokens} words, ${operators} arithmetic operations and ${parentheses} nested parentheses.`,
  );

export const nestedTooDeeply = (what: string, limit: number): Problem =>
  error(2006, `${what} are nested more than ${limit} deep`);

export const missingPeriod = (isError: boolean): Problem =>
  (isError ? error : warning)(2007, "a period is missing before this");

export const notAProgram = (): Problem =>
  error(
    2008,
    "a program must start with IDENTIFICATION DIVISION",
    "If the source format was misjudged, give -F c (card) or -F f (free).",
  );

export const outOfPlace = (word: string, expected: Iterable<string> = []): Problem =>
  error(2009, `${word.slice(0, 40)} does not belong here`, didYouMean(word, expected));

export const missingProgramId = (): Problem => error(2010, "the program has no PROGRAM-ID");

export const wrongEndProgram = (name: string): Problem =>
  error(2011, `END PROGRAM should name ${name}`);

export const repeatedClause = (clause: string): Problem =>
  error(2012, `the entry has more than one ${clause.replace(/s$/, "").toUpperCase()} clause`);

export const reservedAsName = (word: string): Problem =>
  error(2013, `${word} is a reserved word, so it cannot be a name`);

export const notAVerb = (token: Token): Problem =>
  unsupportedWord(token) ??
  error(
    2014,
    `expected a statement, found ${token.text.slice(0, 40)}`,
    token.type === "keyword" && token.inAreaA
      ? `${token.text} is a reserved word, so it cannot name a paragraph.`
      : verbHint(token.text),
  );

export const unmatched = (words: string): Problem =>
  error(
    2015,
    `${words} belongs to no open statement`,
    "A period ends every open statement; look for one above.",
  );

export const missingEndPerform = (): Problem =>
  error(2016, "this in-line PERFORM has no END-PERFORM");

export const missingWhen = (verb: string): Problem => error(2017, `${verb} needs a WHEN phrase`);

export const collatingSequenceIgnored = (): Problem =>
  warning(
    2018,
    "PROGRAM COLLATING SEQUENCE has no effect",
    "ICOBOL always compares in ASCII order, and so does the generated program.",
  );

export const missingHeader = (header: string): Problem =>
  error(2019, `the header ${header} is missing before this`);

export const emptyBranch = (): Problem =>
  warning(
    2020,
    "no statement follows this condition",
    "A period ends the IF. To do nothing, write CONTINUE.",
  );
