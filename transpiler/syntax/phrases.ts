import type { PhraseKind, StatementForm } from "./ast/statements.js";

const SIZE_ERROR: readonly PhraseKind[] = ["sizeError"];
const INVALID_KEY: readonly PhraseKind[] = ["invalidKey"];

const PHRASES_OF_VERB: Readonly<Record<string, readonly PhraseKind[]>> = {
  ADD: SIZE_ERROR,
  SUBTRACT: SIZE_ERROR,
  MULTIPLY: SIZE_ERROR,
  DIVIDE: SIZE_ERROR,
  COMPUTE: SIZE_ERROR,
  STRING: ["overflow"],
  UNSTRING: ["overflow"],
  CALL: ["exception", "overflow"],
  ACCEPT: ["escape", "exception"],
  SEARCH: ["atEnd"],
  RETURN: ["atEnd"],
  READ: ["atEnd", "invalidKey"],
  WRITE: ["invalidKey", "endOfPage"],
  REWRITE: INVALID_KEY,
  START: INVALID_KEY,
  DELETE: INVALID_KEY,
  UNDELETE: INVALID_KEY,
  RETRIEVE: INVALID_KEY,
  DEFINE: INVALID_KEY,
  LINK: INVALID_KEY,
  EXPUNGE: INVALID_KEY,
};

/** For the forms that differ from their verb's usual one. */
const PHRASES_OF_FORM: Partial<Record<StatementForm["kind"], readonly PhraseKind[]>> = {
  // No terminal is virtual, so what that phrase holds never runs.
  acceptFrom: ["virtualTerminal"],
  deleteFile: [],
  startAt: [],
};

/** The conditional phrases that a statement can take. Any other belongs to one around it. */
export function phrasesOf(verb: string, form: StatementForm): readonly PhraseKind[] {
  return PHRASES_OF_FORM[form.kind] ?? PHRASES_OF_VERB[verb] ?? [];
}
