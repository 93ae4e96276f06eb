// What the names in a header, or the keys of a JSON object, stand for.
import { type Cell, quoted } from "./cells.js";
import { ColumnFinder } from "./column-names.js";
import { type Column, type Layout, RECORD_LENGTH, RECORD_NUMBER } from "./layout.js";
import type { NumberStyle } from "./number-spelling.js";

export interface ImportedRow {
  /** As a spreadsheet counts rows, or an editor lines. */
  readonly number: number;
  /** By column, then RECORD# and LENGTH#. */
  readonly cells: readonly Cell[];
  /** Why the row could not be read, and in which field. */
  readonly problem?: string;
  readonly field?: string;
}

export interface RowSource {
  readonly unit: "row" | "line";
  readonly style: NumberStyle;
  read(take: (row: ImportedRow) => void): Promise<void>;
}

/** The place of a column that is passed over. */
export const IGNORED = -1;

export class Headings {
  readonly numberPlace: number;
  readonly lengthPlace: number;
  private readonly finder: ColumnFinder<Column>;
  private readonly known = new Map<string, number>();

  constructor(
    readonly layout: Layout,
    ignored: readonly string[] = [],
  ) {
    this.numberPlace = layout.columns.length;
    this.lengthPlace = this.numberPlace + 1;
    this.finder = new ColumnFinder(layout.columns);
    this.known.set(RECORD_NUMBER, this.numberPlace).set(RECORD_LENGTH, this.lengthPlace);
    for (const name of ignored) this.known.set(name.trim().toUpperCase(), IGNORED);
  }

  emptyRow(): Cell[] {
    return new Array<Cell>(this.lengthPlace + 1).fill(undefined);
  }

  /** Where a heading's cells go in a row. Undefined unless it means exactly one thing. */
  placeOf(heading: string): number | undefined {
    const key = heading.trim().toUpperCase();
    const known = this.known.get(key);
    if (known !== undefined) return known;
    const found = this.finder.find(key);
    const used = found.filter((column) => !this.layout.unused.has(column));
    if (found.length === 0 || used.length > 1) return undefined;
    const place = used[0]?.index ?? IGNORED;
    this.known.set(key, place);
    return place;
  }

  /** Why a heading has no place. */
  explain(heading: string): string {
    const names = this.finder.find(heading).map(({ name }) => name);
    if (names.length > 1) return `${quoted(heading)} could be ${names.join(" or ")}`;
    const hint = this.finder.hint(heading) ?? "--ignore passes over a column.";
    return `the layout has no field ${quoted(heading)}. ${hint}`;
  }
}
