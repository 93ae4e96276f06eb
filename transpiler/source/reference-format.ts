import { commentText } from "./decode.js";
import type { Format } from "./detect-format.js";
import { AREA_A_WIDTH, CARD, startsWithIndicator } from "./line-text.js";

export interface Layout {
  readonly format: Format;
  /** How far the whole of a free-format file is indented. Area A moves with it. */
  readonly indent: number;
  /** Whether a tab among the sequence numbers leads to area A, with no room for an indicator. */
  readonly tabSkipsIndicator: boolean;
}

/** A line without its sequence number, its indicator and the columns after the margin. */
export interface Line {
  /** A space if there is none. */
  readonly indicator: string;
  readonly text: string;
  /** The column at which `text` starts. */
  readonly column: number;
  readonly inAreaA: boolean;
}

const COMMENT_IN_SEQUENCE_AREA = /^ {0,5}\*>/;

export function cutLine(line: string, layout: Layout): Line {
  if (layout.format === "free") return cutFreeLine(line, 0, layout.indent);
  if (COMMENT_IN_SEQUENCE_AREA.test(line)) return lineOf(" ", line, 0, 0);
  const tab = line.indexOf("\t");
  if (tab >= 0 && tab < CARD.indicator) {
    return layout.tabSkipsIndicator
      ? lineOf(" ", line.slice(tab + 1), tab + 1, 0)
      : cutFreeLine(line, tab + 1, 0);
  }
  const indicator = line.charAt(CARD.indicator).trim() || " ";
  return lineOf(indicator, line.slice(CARD.areaA, CARD.margin), CARD.areaA, 0);
}

/** The text of a comment line. `*>` counts as one indicator. */
export function commentOf({ indicator, text }: Line): string {
  return commentText(indicator === "*" && text.startsWith(">") ? text.slice(1) : text);
}

/** The indentation that all the code of a free-format file shares, if it leaves area A empty. */
export function commonIndent(lines: readonly string[]): number {
  let least = Infinity;
  for (const line of lines) {
    const start = line.search(/\S/);
    if (start < 0 || startsWithIndicator(line) || line.startsWith("*>", start)) continue;
    least = Math.min(least, widthOf(line, start));
    if (least < AREA_A_WIDTH) return 0;
  }
  return least;
}

function cutFreeLine(line: string, start: number, indent: number): Line {
  const text = line.slice(start);
  return startsWithIndicator(text)
    ? lineOf(text[0], text.slice(1), start + 1, 0)
    : lineOf(" ", text, start, indent);
}

function lineOf(indicator: string, text: string, start: number, indent: number): Line {
  const first = text.search(/\S/);
  const inAreaA = first >= 0 && widthOf(text, first) < indent + AREA_A_WIDTH;
  return { indicator, text, column: start + 1, inAreaA };
}

/** The width of the blanks before `end`. A tab ends area A, so it is as wide as that. */
function widthOf(text: string, end: number): number {
  let width = 0;
  for (let at = 0; at < end; at++) width += text[at] === "\t" ? AREA_A_WIDTH : 1;
  return width;
}
