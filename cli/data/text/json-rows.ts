import { isLosslessNumber, parse } from "lossless-json";
import { CommandFailure } from "../../failure.js";
import { type Cell, quoted } from "./cells.js";
import { type Headings, IGNORED, type ImportedRow, type RowSource } from "./headings.js";
import type { NumberStyle } from "./number-spelling.js";
import { DECIMAL_MARKS, type ImportOptions } from "./options.js";
import { LONGEST_ROW, type TextInput } from "./text-input.js";

class RowProblem extends Error {}

/** An object on each line. Groups may be nested objects, and tables arrays. */
export class JsonRows implements RowSource {
  readonly unit = "line";
  readonly style: NumberStyle;

  constructor(
    private readonly input: TextInput,
    private readonly headings: Headings,
    { decimalMark = "point" }: ImportOptions,
  ) {
    this.style = { mark: DECIMAL_MARKS[decimalMark], strict: true };
    if (/^\s*(\[|\{\s*[\r\n])/.test(input.head)) {
      throw new CommandFailure(
        `${input.path} is JSON, but not JSON Lines, which has one whole object on each line`,
      );
    }
  }

  async read(take: (row: ImportedRow) => void): Promise<void> {
    let number = 0;
    let rest = "";
    const takeLine = (line: string): void => {
      number++;
      if (line.trim() !== "") take(this.rowOf(number, line.trim()));
    };
    for await (const piece of this.input.pieces()) {
      // A carriage return at the very end may have its line feed in the next piece.
      const lines = (rest + piece).split(/\r*\n|\r(?=[^\r\n])/);
      rest = lines.pop() ?? "";
      for (const line of lines) takeLine(line);
      if (rest.length > LONGEST_ROW) {
        return take({ number: number + 1, cells: [], problem: "it is too long to be one record" });
      }
    }
    takeLine(rest);
  }

  private rowOf(number: number, line: string): ImportedRow {
    const cells = this.headings.emptyRow();
    try {
      if (!line.startsWith("{")) throw new RowProblem("it is not a JSON object");
      this.place(parse(line), "", cells);
      return { number, cells };
    } catch (error) {
      if (error instanceof RowProblem) return { number, cells, problem: error.message };
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      return { number, cells, problem: `it is not valid JSON: ${error.message}` };
    }
  }

  private place(value: unknown, path: string, cells: Cell[]): void {
    const { headings } = this;
    const place = path ? headings.placeOf(path) : undefined;
    if (place === IGNORED) return;
    if (Array.isArray(value)) {
      value.forEach((element, index) => this.place(element, `${path}(${index + 1})`, cells));
    } else if (typeof value === "object" && value !== null && !isLosslessNumber(value)) {
      for (const [key, member] of Object.entries(value)) {
        this.place(member, path ? `${path}.${key}` : key, cells);
      }
    } else if (place === undefined) {
      throw new RowProblem(headings.explain(path));
    } else if (cells[place] !== undefined) {
      throw new RowProblem(`${quoted(path)} names a field that has a value already`);
    } else if (typeof value === "boolean") {
      throw new RowProblem(`${quoted(path)} is ${value}, and must be text or a number`);
    } else if (typeof value === "string") {
      const isText = headings.layout.columns[place]?.codec.kind === "text";
      cells[place] = isText ? value.replace(/^ +$/, "") : value.trim();
    } else {
      cells[place] = isLosslessNumber(value) ? { written: value.value } : "";
    }
  }
}
