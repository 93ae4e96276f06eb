/** Card format by position, counted from 0. */
export const CARD = { indicator: 6, areaA: 7, margin: 72, width: 80 } as const;
export const AREA_A_WIDTH = 4;

export interface LineEnding {
  /** Where an inline comment starts. */
  readonly commentAt?: number;
  /** The delimiter of a literal that is still open at the end. */
  readonly openQuote?: string;
}

const PLAIN: LineEnding = {};
const LITERAL_OR_COMMENT = /"[^"]*"|'[^']*'|["']|\*>/g;

/** How a stretch of code ends, given that it starts outside any literal. */
export function endingOf(code: string): LineEnding {
  LITERAL_OR_COMMENT.lastIndex = 0;
  for (let found; (found = LITERAL_OR_COMMENT.exec(code));) {
    if (found[0] === "*>") return { commentAt: found.index };
    if (found[0].length === 1) return { openQuote: found[0] };
  }
  return PLAIN;
}

/** In free format a D is an indicator only before a space, or DATA DIVISION would be one. */
export function startsWithIndicator(text: string): boolean {
  return /^(?:[-*/]|[Dd](?:[ \t]|$))/.test(text);
}
