import type { Numeric } from "../../data/numeric.js";
import { integerOf, type Operand } from "../../decimal/decimal.js";
import { CONDITION, explained, FileFailure } from "../conditions.js";

/** The LINAGE clause. Items are looked at anew for each page. */
export interface Linage {
  readonly lines: Operand;
  readonly footing?: Operand;
  readonly top?: Operand;
  readonly bottom?: Operand;
  /** LINAGE-COUNTER. */
  readonly counter?: Numeric;
}

interface PageSize {
  readonly lines: number;
  readonly footing: number;
  readonly top: number;
  readonly bottom: number;
}

function measure(linage: Linage): PageSize {
  const lines = integerOf(linage.lines);
  if (!(lines > 0)) {
    throw new FileFailure(explained(CONDITION.invalidData, "LINAGE must be at least one line"));
  }
  return {
    lines,
    footing: linage.footing === undefined ? Infinity : integerOf(linage.footing),
    top: Math.max(0, integerOf(linage.top ?? 0) || 0),
    bottom: Math.max(0, integerOf(linage.bottom ?? 0) || 0),
  };
}

/** The clause's literals, with null for each item, as the users of an external file compare it. */
export function linageLiterals({ lines, footing, top = 0, bottom = 0 }: Linage): unknown[] {
  return [lines, footing ?? 0, top, bottom].map((size) => (typeof size === "number" ? size : null));
}

/** Where the printer stands on a file's logical pages, which are made of newlines alone. */
export class LogicalPage {
  /** Whether the last advance reached the footing or went on to a new page. */
  ended = false;
  private size: PageSize;
  private line = 1;
  private owedLines: number;

  constructor(private readonly linage: Linage) {
    this.size = measure(linage);
    this.owedLines = this.size.top;
    linage.counter?.set(this.line);
  }

  /** The first page's top margin, once. */
  takeMargin(): number {
    const lines = this.owedLines;
    this.owedLines = 0;
    return lines;
  }

  /** Moves down, or to the top of the next page's body, and gives the lines passed. */
  advance(by: number | "page"): number {
    const { lines, footing, bottom } = this.size;
    let passed: number;
    if (by !== "page" && this.line + by <= lines) {
      passed = by;
      this.line += by;
      this.ended = this.line >= footing;
    } else {
      this.size = measure(this.linage);
      passed = lines - this.line + bottom + this.size.top + 1;
      this.line = 1;
      this.ended = true;
    }
    this.linage.counter?.set(this.line);
    return passed;
  }
}
