import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { CsvError, parse as parseStream } from "csv-parse";
import { parse } from "csv-parse/sync";
import { counted } from "../../counted.js";
import { quoted } from "./cells.js";
import { restoreControls } from "./control-pictures.js";
import { type CsvForm, findHeader, parserOptions, placeColumns } from "./csv-header.js";
import { isShortenedNumber, unguard } from "./formula-guard.js";
import { type Headings, IGNORED, type ImportedRow, type RowSource } from "./headings.js";
import { markShownBy, type NumberStyle, ROUNDED } from "./number-spelling.js";
import { DECIMAL_MARKS, type ImportOptions } from "./options.js";
import type { TextInput } from "./text-input.js";

/** So many rows are searched for numbers that show the file's decimal mark. */
const SAMPLE_ROWS = 2000;

// Quotes are not taken leniently, since one that is left open would swallow the rows after it.
const OPEN_QUOTE = "a cell starts with a quote, and does not end with one";
const STRAY_QUOTE =
  'a cell that holds a quote must be in quotes, with its own doubled: "12"" PIPE"';

export class CsvRows implements RowSource {
  readonly unit = "row";
  readonly style: NumberStyle;
  private readonly form: CsvForm;
  private readonly places: readonly (number | undefined)[];
  private readonly isText: readonly boolean[];
  /** Up to the last column that has a heading. */
  private readonly width: number;

  constructor(
    private readonly input: TextInput,
    private readonly headings: Headings,
    private readonly options: ImportOptions,
  ) {
    const { decimalMark, allowMissing = false } = options;
    this.form = findHeader(input, headings, options.delimiter);
    this.places = placeColumns(this.form, input.path, headings, allowMissing);
    this.width = this.places.findLastIndex((place) => place !== undefined) + 1;
    const { columns } = headings.layout;
    this.isText = this.places.map((place = IGNORED) => columns[place]?.codec.kind === "text");
    this.style = decimalMark
      ? { mark: DECIMAL_MARKS[decimalMark], strict: true }
      : this.findStyle();
  }

  /** The rows above the header that have a value for most columns, as a title does not. */
  fullRowsAbove(): ImportedRow[] {
    return this.form.above
      .filter(({ cells }) => cells.filter((it) => it.trim()).length > Math.max(1, this.width / 2))
      .map(({ row, cells }) => this.rowOf(row, cells));
  }

  async read(take: (row: ImportedRow) => void): Promise<void> {
    const { delimiter, spaced, start, row: header } = this.form;
    const parser = parseStream(parserOptions(delimiter, spaced));
    let number = header - 1;
    parser.on("data", (values: string[]) => {
      try {
        if (++number > header && this.isRecord(values)) take(this.rowOf(number, values));
      } catch (error) {
        parser.destroy(error as Error);
      }
    });
    try {
      await pipeline(Readable.from(this.input.pieces(start), { highWaterMark: 1 }), parser);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const problem = error.code === "INVALID_OPENING_QUOTE" ? STRAY_QUOTE : OPEN_QUOTE;
      take({ number: header + parser.info.records, cells: [], problem });
    }
  }

  /** Joined files repeat their header. Where it has a number's name, it can be no record. */
  private isRecord(values: readonly string[]): boolean {
    if (values.every((value) => /^[ \t]*$/.test(value))) return false;
    const isHeader = this.form.names.every((name, at) => values[at]?.trim() === name.trim());
    return (
      !isHeader || this.isText.every((it, at) => it || (this.places[at] ?? IGNORED) === IGNORED)
    );
  }

  private rowOf(number: number, values: readonly string[]): ImportedRow {
    const { places, isText, width } = this;
    const cells = this.headings.emptyRow();
    let problem: string | undefined;
    for (let at = 0; at < values.length; at++) {
      const place = places[at];
      const value = values[at];
      if (place === IGNORED) continue;
      if (place !== undefined) {
        if (isText[at] && isShortenedNumber(value)) {
          const { name: field } = this.headings.layout.columns[place];
          return { number, cells, field, problem: `${quoted(value)} ${ROUNDED.reason}` };
        }
        cells[place] = isText[at] ? textOf(value) : value.trim().replace(/^'/, "");
      } else if (value.trim() !== "") {
        problem ??=
          `cell ${at + 1}, ${quoted(value)}, has no heading. ` +
          `A value that holds ${quoted(this.form.delimiter)} must be in quotes`;
      }
    }
    if (values.length < width && !this.options.allowMissing) {
      problem = `it has ${counted(values.length, "cell")}, and the header ${width}. With --allow-missing, the rest are blank or zero`;
    }
    return { number, cells, problem };
  }

  private findStyle(): NumberStyle {
    const { delimiter, spaced, start } = this.form;
    const { columns } = this.headings.layout;
    const rows: string[][] = parse(this.input.head.slice(start), {
      ...parserOptions(delimiter, spaced),
      to: SAMPLE_ROWS,
      skip_records_with_error: true,
    });
    // The last row of a sample may be cut inside a number.
    const marks = new Set(
      rows.slice(1, this.input.isAllInHead ? undefined : -1).flatMap((values) =>
        values.flatMap((value, at) => {
          const isNumber = columns[this.places[at] ?? IGNORED]?.codec.kind === "number";
          return (isNumber && markShownBy(value.trim())) || [];
        }),
      ),
    );
    // Where both marks are in use, the separator is no guide either.
    return marks.size > 1 ? { delimiter: "" } : { mark: [...marks][0], delimiter };
  }
}

function textOf(value: string): string {
  const text = restoreControls(unguard(value));
  return text[0] === " " && /^ +$/.test(text) ? "" : text;
}
