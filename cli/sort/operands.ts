import { Buffer } from "node:buffer";
import type { Report } from "../../transpiler/diagnostics/diagnostic.js";
import { LONGEST_RECORD } from "../data/files/records.js";
import * as problems from "./problems.js";
import type { Character, Count, Literal, Range } from "./syntax.js";

export const HIGHEST_BYTE = 0xff;

/** Checks operands and gives their values. After a mistake the value is only a stand-in. */
export class Operands {
  constructor(readonly report: Report) {}

  number({ value, origin }: Count, what: string, lowest = 1, highest = LONGEST_RECORD): number {
    if (value >= lowest && value <= highest) return value;
    this.report(origin, problems.outOfBounds(what, lowest, highest));
    return lowest;
  }

  range(range: Range): Range {
    const { first, last, origin } = range;
    if (first < 1 || (last === Infinity ? first : last) > LONGEST_RECORD) {
      this.report(origin, problems.outOfBounds("a position", 1, LONGEST_RECORD));
    } else if (last < first) {
      this.report(origin, problems.backwardRange());
    }
    return range;
  }

  /** With `required`, which names the literal, it may not be empty. */
  bytes({ value, origin }: Literal, required?: string): Buffer {
    const wide = /[^\0-\xff]/u.exec(value);
    if (wide) this.report(origin, problems.notAByte(wide[0]));
    if (required && value === "") this.report(origin, problems.emptyLiteral(required));
    return Buffer.from(value, "latin1");
  }

  characters({ value, origin }: Character): number[] {
    if (typeof value === "string") return [...this.bytes({ value, origin }, "the literal")];
    return [this.number({ value, origin }, "a character's code", 0, HIGHEST_BYTE)];
  }

  character(character: Character): number {
    const { value, origin } = character;
    if (typeof value === "number" || value.length === 1) return this.characters(character)[0];
    this.report(origin, problems.notOneCharacter());
    return 0;
  }
}
