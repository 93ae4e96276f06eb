import type { PhraseKind } from "./ast/statements.js";
import type { Token } from "./token.js";
import { hasRule } from "./unit-parser.js";

/** A run of tokens with no statement nested inside it. */
export type Fragment = { readonly tokens: Token[] } & (
  | { readonly kind: "verb" | "else" | "when" | "stray" }
  | { readonly kind: "end"; readonly verb: string }
  | {
      readonly kind: "phrase";
      readonly phrase: PhraseKind;
      readonly negated: boolean;
      /** How many of the tokens are the phrase's own words. */
      readonly words: number;
    }
);

/** Verbs that have no grammar rule still start a statement, to be reported by name. */
const OTHER_VERBS = new Set(
  `CHECKPOINT LOCK-RESOURCE COMMIT CONNECT DEALLOCATE DISCONNECT EXEC EXECUTE
  FETCH GET PREPARE ROLLBACK ENTER ENABLE DISABLE SEND RECEIVE PURGE INITIATE GENERATE TERMINATE`.split(
    /\s+/,
  ),
);

/** The statements of DG/DBMS. ERASE is one too, unless it is a screen phrase. */
export const DATABASE_VERBS: ReadonlySet<string> = new Set(
  `READY INITIATE FIND OBTAIN GET STORE MODIFY ERASE CONNECT DISCONNECT RECONNECT CHECK COMMIT
  ROLLBACK FINISH`.split(/\s+/),
);

const PHRASES: readonly (readonly [PhraseKind, ...string[]])[] = [
  ["sizeError", "SIZE", "ERROR"],
  ["overflow", "OVERFLOW"],
  ["exception", "EXCEPTION"],
  ["escape", "ESCAPE"],
  ["atEnd", "END"],
  ["invalidKey", "INVALID", "KEY"],
  ["invalidKey", "INVALID"],
  ["endOfPage", "END-OF-PAGE"],
  ["endOfPage", "EOP"],
  ["virtualTerminal", "VIRTUAL", "TERMINAL"],
];
const PHRASE_STARTS = new Set(["NOT", "ON", "AT", ...PHRASES.map(([, word]) => word)]);

/** Cuts a sentence before each verb, conditional phrase and scope terminator. */
export function splitSentence(tokens: readonly Token[]): Fragment[] {
  const fragments: Fragment[] = [];
  for (let index = 0; index < tokens.length;) {
    const started = fragmentAt(tokens, index, fragments.at(-1));
    if (started) fragments.push(started);
    else if (index === 0) fragments.push({ kind: "stray", tokens: [tokens[0]] });
    else fragments[fragments.length - 1].tokens.push(tokens[index]);
    index += started?.tokens.length ?? 1;
  }
  return fragments;
}

function fragmentAt(all: readonly Token[], index: number, open?: Fragment): Fragment | undefined {
  const { type, text } = all[index];
  if (type !== "keyword") return undefined;
  const tokens = [all[index]];
  const before = all[index - 1]?.text;
  if (text === "ELSE") return { kind: "else", tokens };
  if (text === "WHEN") return { kind: "when", tokens };
  if (text === "NEXT") {
    return all[index + 1]?.text === "SENTENCE" ? { kind: "verb", tokens } : undefined;
  }
  // As a phrase of READ, WRITE or REWRITE, UNLOCK has no file's name after it.
  const within = open?.tokens[0].text ?? "";
  const namesFile = all[index + 1]?.type === "word";
  if (text === "UNLOCK" && /^(READ|WRITE|REWRITE)$/.test(within) && !namesFile) return undefined;
  if (text === "ERASE" && (within === "DISPLAY" || within === "ACCEPT")) return undefined;
  if (isVerb(text))
    return before === "WITH" || (before === "EXIT" && text === "PERFORM")
      ? undefined
      : { kind: "verb", tokens };
  if (text.startsWith("END-") && isVerb(text.slice(4))) {
    return { kind: "end", verb: text.slice(4), tokens };
  }
  // ACCEPT has FROM EXCEPTION STATUS and FROM ESCAPE KEY.
  return PHRASE_STARTS.has(text) && before !== "FROM" ? phraseAt(all, index) : undefined;
}

function isVerb(word: string): boolean {
  return hasRule(`${word}_statement`) || OTHER_VERBS.has(word) || DATABASE_VERBS.has(word);
}

function phraseAt(all: readonly Token[], start: number): Fragment | undefined {
  const negated = all[start].text === "NOT";
  let index = negated ? start + 1 : start;
  if (all[index]?.text === "ON" || all[index]?.text === "AT") index++;
  for (const [phrase, ...keywords] of PHRASES) {
    if (keywords.every((word, ahead) => all[index + ahead]?.text === word)) {
      const tokens = all.slice(start, index + keywords.length);
      return { kind: "phrase", phrase, negated, words: tokens.length, tokens };
    }
  }
  return undefined;
}
