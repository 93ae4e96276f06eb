import { unsupported } from "../diagnostics/syntax-problems.js";
import type { Clause, ScreenClauses, ScreenEntrySyntax } from "./ast/screens.js";
import type { ParseContext } from "./parse-context.js";
import { wordSet } from "./reserved-words.js";
import type { Token } from "./token.js";
import { parseUnit } from "./unit-parser.js";

/** VXCOBOL's screens have these clauses, although it does not reserve their words. */
const UNRESERVED = wordSet("BOLD MINUS");
const SQL_USAGES = wordSet("DATE TIME TIMESTAMP INTERVAL");

/** `dataNames` are those declared before the SCREEN SECTION. */
export function parseScreenEntry(
  { cursor, report }: ParseContext,
  written: readonly Token[],
  dataNames: ReadonlySet<string>,
): ScreenEntrySyntax | undefined {
  const comments = cursor.takeComments(written);
  const tokens = written.map((token): Token => {
    const isClauseWord = UNRESERVED.has(token.text) && !dataNames.has(token.text);
    return isClauseWord ? { ...token, type: "keyword" } : token;
  });
  const sql = tokens.find(({ type, text }) => type === "keyword" && SQL_USAGES.has(text));
  if (sql) report(sql.origin, unsupported(`A screen field of USAGE ${sql.text}`));
  const parsed = !sql && parseUnit<ScreenEntrySyntax>("screenEntry", tokens, report);
  if (parsed) return { ...parsed, comments, clauses: widestBlank(joinEraseLine(parsed.clauses)) };
  const [level, word] = tokens;
  if (level.type !== "integer") return undefined;
  const name = word?.type === "word" ? { text: word.text, origin: word.origin } : undefined;
  const { origin } = level;
  return { level: Number(level.value), name, origin, comments, clauses: [], broken: true };
}

/** A bare ERASE directly before a bare LINE is one clause. */
function joinEraseLine(clauses: readonly Clause<ScreenClauses>[]): Clause<ScreenClauses>[] {
  const startsPair = (index: number): boolean => {
    const line = clauses[index + 1]?.sets.line;
    return clauses[index]?.sets.erase === "unsaid" && line !== undefined && !line.distance;
  };
  return clauses.flatMap((clause, index) => {
    if (startsPair(index - 1)) return [];
    return startsPair(index) ? { ...clause, sets: { erase: "line" } } : clause;
  });
}

/** BLANK SCREEN comes first, and leaves nothing for another BLANK in the entry to erase. */
function widestBlank(clauses: Clause<ScreenClauses>[]): Clause<ScreenClauses>[] {
  const whole = clauses.find(({ sets }) => sets.blank === "screen");
  return whole ? clauses.filter((clause) => clause === whole || !clause.sets.blank) : clauses;
}
