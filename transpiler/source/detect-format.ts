import { ambiguousFormat, codePastMargin } from "../diagnostics/source-problems.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { Options } from "../options.js";
import { CARD, endingOf } from "./line-text.js";

export type Format = NonNullable<Options["format"]>;

export interface Detection {
  readonly format: Format;
  readonly doubt?: { readonly line: number; readonly column: number; readonly problem: Problem };
}

/** The numbers of the lines that speak for each format, or that could be either. */
type Evidence = Record<Format | "either", number[]>;

/** How many times more lines one format needs than the other for the rest to count as slips. */
const CLEAR_MAJORITY = 3;

const FIRST_HEADER = /^(.{0,6}?)([ \t]*)(?:ID(?:ENTIFICATION)?[ \t]+DIVISION|PROGRAM-ID)(?![\w-])/i;
const SEQUENCE_NUMBER = /^(?: {0,3}\d{3,6} *\t|(?=.{0,3}\d{3})[ \d]{6}|(?=.{0,5}\d)\w{6})/;
/** One word in columns 1-6, such as a programmer's initials, with more after column 7. */
const LABEL = /^ *\w+ *(?<=^.{6})[ *].*\S/;
const FREE_START = /^(?:[*/]|[-Dd][ \t]|\s*(?:\d\d?|FD|SD|IF|GO|ADD|SET|MOVE|COPY|SELECT)\s)/i;
const HIGHEST_LEVEL = 88;
/** A number that ends in column 6, or at a tab before it. */
const SHORT_NUMBER = /^(?: *\d+(?<=^.{6})(?=[-*/ ]|$)| *\d+ *\t(?<=^.{1,6}))/;
/** A word with a digit in it, which a tab ends before column 7. */
const TABBED_LABEL = /^(?=.{0,4}\d) *\w+ *\t(?<=^.{1,6})/;
/** What cannot follow a level number or a name: an indicator, another level or a verb. */
const STARTS_LINE =
  /^(?:[*/]|\s*(?:\d\d?|FD|SD|IF|GO|ADD|SET|MOVE|CALL|COMPUTE|PERFORM|SELECT)\s|\s*DISPLAY\s+["'])/i;
const UNFINISHED_FORMULA = /^\s+[^*\s][^=]*=.*[\w)] *$/;

/** Tells the formats apart by the left of the lines, and failing that by the right. */
export function detectFormat(lines: readonly string[], parent?: Format): Detection {
  const left = gather(lines, (line, index) => judgeLeft(line, lines[index - 1] ?? ""));
  const header = judgeFirstHeader(lines) ?? (isNumbered(lines) ? "card" : undefined);
  if (header === "free" || (!header && left.free.length > left.card.length)) {
    return { format: "free" };
  }
  const right = gather(lines, (line, index) => judgeRight(line, lines[index + 1] ?? ""));
  const doubtful = (format: Format, line: number, at: number, problem: Problem): Detection => ({
    format,
    doubt: { line, column: at + 1, problem },
  });

  if (header === "card" || left.card.length > left.free.length) {
    return right.free.length > right.card.length
      ? doubtful("card", right.free[0], CARD.margin, codePastMargin())
      : { format: "card" };
  }
  if (left.free.length > 0) {
    if (parent) return { format: parent };
    const cause = `line ${left.card[0]} is laid out as a card, and this one is not`;
    return doubtful("free", left.free[0], 0, ambiguousFormat(cause));
  }
  if (right.card.length > right.free.length * CLEAR_MAJORITY) return { format: "card" };
  if (!parent && left.either.length > 0) return { format: "free" };
  if (parent) return { format: parent === "card" && right.free.length === 0 ? "card" : "free" };
  if (right.free.length > right.card.length * CLEAR_MAJORITY) return { format: "free" };
  const unclear = right.free.at(0) ?? right.either.at(0);
  if (unclear === undefined) return { format: lines.some(isTabbedCode) ? "free" : "card" };
  const cause = "the text after column 72 may be code or a remark";
  return doubtful("card", unclear, CARD.margin, ambiguousFormat(cause));
}

function gather(
  lines: readonly string[],
  judge: (line: string, index: number) => keyof Evidence | undefined,
): Evidence {
  const evidence: Evidence = { card: [], free: [], either: [] };
  lines.forEach((line, index) => {
    const verdict = judge(line, index);
    if (verdict) evidence[verdict].push(index + 1);
  });
  return evidence;
}

/** Whether every line has a rising number before column 7, and they cannot all be levels. */
function isNumbered(lines: readonly string[]): boolean {
  const texts = lines.filter((line) => line.trim() !== "");
  const numbers = texts.map((line) => Number(SHORT_NUMBER.exec(line)?.[0]));
  const rises = numbers.every((number, index) => number > (numbers[index - 1] ?? 0));
  return (
    rises &&
    texts.some((line, index) => numbers[index] > HIGHEST_LEVEL || startsAfter(SHORT_NUMBER, line))
  );
}

/** Whether a line has a label, and what follows that can only be the start of a line. */
function startsAfter(label: RegExp, line: string): boolean {
  return label.test(line) && STARTS_LINE.test(line.replace(label, ""));
}

function isTabbedCode(line: string): boolean {
  return /^\t+[^*/\s]/.test(line);
}

/** A program's first header settles it if it starts too early for a card, or after a label. */
function judgeFirstHeader(lines: readonly string[]): Format | undefined {
  for (const line of lines) {
    const [, label, gap] = FIRST_HEADER.exec(line) ?? [];
    if (label === undefined || /[*/]/.test(label)) continue;
    const fitsCard = label.length + gap.length >= CARD.areaA || gap.includes("\t");
    if (label === "") return fitsCard ? undefined : "free";
    if (fitsCard) return "card";
  }
  return undefined;
}

function judgeLeft(line: string, previous: string): keyof Evidence | undefined {
  const start = line.search(/\S/);
  if (start < 0 || start > CARD.indicator || line.startsWith("*>", start)) return undefined;
  if (line.lastIndexOf("\t", start) >= 0) return /[*/]/.test(line[start]) ? "card" : undefined;
  if (/^ +[-*/] \S/.test(line) && UNFINISHED_FORMULA.test(previous)) return undefined;
  if (start === CARD.indicator) return /^ *(?:[-*/]|[Dd]\s)/.test(line) ? "card" : "free";
  if (startsAfter(TABBED_LABEL, line)) return "card";
  const indicated = /^(?:.{6}[-*/Dd\s]|.{0,6}$|\d*\t)/.test(line);
  if (!indicated || FREE_START.test(line)) return "free";
  // 1000-START. and PARA01-EXIT. are paragraph names, not labels before a continuation.
  if (/^\w{6}[-Dd]\S/.test(line) && !/^\d{6}[Dd]|^.{7}["']/.test(line)) return "free";
  if (SEQUENCE_NUMBER.test(line)) return "card";
  return LABEL.test(line) ? "either" : "free";
}

/** Whether what stands after column 72 carries on the code, or labels the card. */
function judgeRight(line: string, next: string): keyof Evidence | undefined {
  if (line.length <= CARD.margin || /[*/]/.test(line[CARD.indicator])) return undefined;
  const code = line.slice(CARD.areaA, CARD.margin);
  const rest = line.slice(CARD.margin).trimEnd();
  if (rest === "" || /^\s*\*>/.test(rest)) return undefined;
  const { commentAt, openQuote } = endingOf(code);
  if (commentAt !== undefined) return undefined;
  if (openQuote) return next[CARD.indicator] === "-" ? "card" : "free";

  const endsLikeCode = /[.,"')]$/.test(rest);
  const isLabel = line.length <= CARD.width && /^\S+$/.test(rest) && !endsLikeCode;
  if (code.trimEnd().endsWith(".")) return endsLikeCode ? "either" : "card";
  if (isLabel && (code.endsWith("  ") || /^(?=.*\d)[\w.]{8}$/.test(rest))) return "card";
  return endsLikeCode || !code.endsWith("  ") ? "free" : "either";
}
