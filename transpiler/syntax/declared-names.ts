import type { Options } from "../options.js";
import { canBeDeclared, wordSet } from "./reserved-words.js";
import type { Token } from "./token.js";

/** Words that a name directly follows. */
const BEFORE_NAME = wordSet("FD SD SELECT");
const BEFORE_SPECIAL_NAME = wordSet("IS STATUS ON OFF ALPHABET CLASS SYMBOLIC CHARACTERS");
const CODE_SETS = wordSet("ASCII EBCDIC STANDARD-3");

/** Words that can follow the level number of an item with no name. */
const USAGES = wordSet(`
  COMP-1 COMP-2 COMP-3 COMP-5 COMPUTATIONAL-1 COMPUTATIONAL-2 COMPUTATIONAL-3 COMPUTATIONAL-5
  CHAR INDICATOR INT INTEGER INTERVAL TIMESTAMP VARCHAR
`);
const SCREEN_CLAUSES = wordSet(`
  AUTO BACKGROUND BACKGROUND-COLOR BEEP BELL BLINK BOLD BRIGHT COL CONVERTING DIM ERASE FOREGROUND
  FOREGROUND-COLOR FULL HIGH HIGHLIGHT LOW LOWLIGHT PROMPT REQUIRED REVERSE REVERSE-VIDEO SECURE
  TAB UNDERLINE UNDERLINED
`);

/** Words that can be a whole sentence, and so look like a paragraph name. */
const LONE_STATEMENTS = wordSet("GOBACK COMMIT ROLLBACK FINISH READY");

/**
 * Turns keywords into words where they are names: a function's name, and every use of a word that
 * the program declares and that either the standard or the dialect leaves free.
 */
export function freeDeclaredNames(tokens: Token[], options: Options): void {
  const declared = findDeclaredKeywords(tokens, options);
  tokens.forEach((token, index) => {
    if (token.type !== "keyword") return;
    const isFunction = tokens[index - 1]?.text === "FUNCTION" && !declared.has("FUNCTION");
    if (isFunction || declared.has(token.text)) tokens[index] = { ...token, type: "word" };
  });
}

function findDeclaredKeywords(tokens: readonly Token[], options: Options): Set<string> {
  const declared = new Set<string>();
  let part = "";
  tokens.forEach(({ type, text }, index) => {
    if (type !== "keyword") return;
    const next = tokens[index + 1]?.text;
    if (canBeDeclared(text, options) && isDeclaration(tokens, index, part)) declared.add(text);
    if (next === "DIVISION" || text === "SPECIAL-NAMES" || text === "FILE-CONTROL") part = text;
    else if (next === "SECTION" && part !== "PROCEDURE") part = text;
  });
  return declared;
}

/** `part` is the first word of the division, section or paragraph in which the token stands. */
function isDeclaration(tokens: readonly Token[], index: number, part: string): boolean {
  const { text, inAreaA } = tokens[index];
  const textAt = (offset: number): string => tokens[index + offset]?.text ?? ".";
  const [before, twoBefore] = [textAt(-1), textAt(-2)];
  if (part === "PROCEDURE") {
    if (textAt(1) === "SECTION") return true;
    return inAreaA && before === "." && textAt(1) === "." && !LONE_STATEMENTS.has(text);
  }
  if (part === "SPECIAL-NAMES") return BEFORE_SPECIAL_NAME.has(before) && !CODE_SETS.has(text);
  if (tokens[index - 1]?.type === "integer" && twoBefore === ".") {
    return !USAGES.has(text) && !(part === "SCREEN" && SCREEN_CLAUSES.has(text));
  }
  return (
    BEFORE_NAME.has(before) ||
    (twoBefore === "SELECT" && before === "OPTIONAL") ||
    (isIndexName(tokens, index) && !USAGES.has(text)) ||
    (twoBefore === "PROGRAM-ID" && before === ".")
  );
}

function isIndexName(tokens: readonly Token[], index: number): boolean {
  let at = index - 1;
  while (tokens[at]?.type === "word") at--;
  return tokens[at]?.text === "BY" && tokens[at - 1]?.text === "INDEXED";
}
