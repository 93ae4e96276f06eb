// Rows as CSV or JSON Lines.
import { stringify } from "csv-stringify/sync";
import { showControls, SPACE_PICTURE } from "./control-pictures.js";
import { guard } from "./formula-guard.js";
import { DECIMAL_MARKS, type ExportOptions } from "./options.js";

export interface Heading {
  readonly name: string;
  /** A `wide` number can have more digits than most readers of JSON keep, and is quoted there. */
  readonly kind: "text" | "number" | "wide";
}

/** Undefined for a field that the record does not have, and null for one with no value. */
export type Row = readonly (string | null | undefined)[];

export interface RowFormat {
  readonly header: string;
  format(rows: readonly Row[]): string;
}

const BYTE_ORDER_MARK = "\ufeff";
const BATCH_CELLS = 4096;

export function rowFormat(headings: readonly Heading[], options: ExportOptions): RowFormat {
  return options.format === "jsonl" ? jsonLines(headings) : csv(headings, options);
}

function csv(headings: readonly Heading[], options: ExportOptions): RowFormat {
  const { decimalMark, bom } = options;
  const delimiter = options.delimiter ?? (decimalMark === "comma" ? ";" : ",");
  const mark = DECIMAL_MARKS[decimalMark ?? (delimiter === ";" ? "comma" : "point")];
  const settings = { delimiter };
  const cellsOf = (row: Row): string[] => {
    const cells = row.map((cell, index) => {
      if (!cell) return "";
      if (headings[index].kind === "text") return guard(showControls(cell));
      return mark === "." ? cell : cell.replace(".", mark);
    });
    if (!cells.some(Boolean) && row.includes("")) {
      cells[row.indexOf("")] = SPACE_PICTURE;
    }
    return cells;
  };
  return {
    header: (bom ? BYTE_ORDER_MARK : "") + stringify([headings.map(({ name }) => name)], settings),
    format: (rows) => stringify(rows.map(cellsOf), settings),
  };
}

function jsonLines(headings: readonly Heading[]): RowFormat {
  const keys = headings.map(({ name }) => `${JSON.stringify(name)}:`);
  const lineOf = (row: Row): string => {
    let members = "";
    row.forEach((cell, index) => {
      if (cell === undefined) return;
      const isNumber = cell && headings[index].kind === "number" && /^[-\d]/.test(cell);
      members += (members && ",") + keys[index] + (isNumber ? cell : JSON.stringify(cell));
    });
    return `{${members}}\n`;
  };
  return { header: "", format: (rows) => rows.map(lineOf).join("") };
}

/** Gathers rows, so that they are formatted and written many at a time. */
export class RowWriter {
  private rows: Row[] = [];
  private pending: string;

  constructor(
    private readonly format: RowFormat,
    private readonly write: (text: string) => void,
  ) {
    this.pending = format.header;
  }

  add(row: Row): void {
    if (this.rows.push(row) * row.length >= BATCH_CELLS) this.flush();
  }

  flush(): void {
    const text = this.pending + this.format.format(this.rows);
    this.rows = [];
    this.pending = "";
    this.write(text);
  }
}
