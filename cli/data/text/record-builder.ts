// The cells of a row as a record's bytes.
import { Buffer } from "node:buffer";
import { counted } from "../../counted.js";
import { type Cell, Misfit, quoted } from "./cells.js";
import { type Area, type Column, countIn, endOf, type Layout, type Part } from "./layout.js";
import { RECORD_LENGTH, type VariableTable, type View } from "./layout.js";
import type { NumberStyle } from "./number-spelling.js";
import { readBytes } from "./raw-bytes.js";
import { hasValues } from "./record-length.js";

export interface FieldProblem {
  readonly field: string;
  readonly problem: string;
}

const NOBODY = -1;
export const MISSING_HINT = "With --allow-missing, fields that are left out are blank or zero";

function areasIn(parts: readonly Part[]): Area[] {
  return parts.flatMap((part) => {
    if (part.kind === "column") return [];
    return part.kind === "area" ? part : part.elements.flatMap((it) => areasIn(it.parts));
  });
}

export class RecordBuilder {
  readonly record: Buffer;
  /** Why the last row is refused, if it is. */
  readonly problems: FieldProblem[] = [];
  private readonly alone: readonly Column[];
  /** Those that share bytes. The ones that can settle for other bytes than their own come last. */
  private readonly overlapping: readonly Column[];
  /** For each byte of an area, the column that gave it. */
  private readonly owners: Int32Array;
  private readonly scratch: Buffer;
  private cells: readonly Cell[] = [];
  private style: NumberStyle = {};
  private length = 0;

  constructor(
    private readonly layout: Layout,
    private readonly allowsMissing: boolean,
  ) {
    const { size, parts, columns, unused } = layout;
    const shared = new Set(
      areasIn(parts).flatMap(({ views }) => views.flatMap((it) => it.columns)),
    );
    this.alone = columns.filter((column) => !shared.has(column) && !unused.has(column));
    this.overlapping = [...shared].sort(
      ({ codec: a }, { codec: b }) => Number(a.loose) - Number(b.loose) || b.size - a.size,
    );
    this.record = Buffer.alloc(size);
    this.scratch = Buffer.alloc(size);
    this.owners = new Int32Array(size).fill(NOBODY);
  }

  /** `length` is where the row says that its record ends. False if the row is refused. */
  build(cells: readonly Cell[], style: NumberStyle, length = this.layout.size): boolean {
    const { layout, record, problems } = this;
    this.cells = cells;
    this.style = style;
    this.length = length;
    if (problems.length > 0) problems.length = 0;
    record.fill(layout.page.space);
    for (const column of this.alone) this.store(column, record);
    if (this.overlapping.length > 0) this.owners.fill(NOBODY);
    for (const column of this.overlapping) if (this.store(column, this.scratch)) this.merge(column);
    if (problems.length === 0) this.complete(layout.parts, !this.allowsMissing);
    if (length < layout.size) this.checkNothingIsCut();
    return problems.length === 0;
  }

  /** Whether there was a value, and it fitted. */
  private store(column: Column, target: Buffer): boolean {
    const { codec, offset } = column;
    const cell = this.cells[column.index];
    if (!cell) return false;
    const mayBeRaw = codec.kind !== "text" && typeof cell === "string";
    const outcome =
      (mayBeRaw && readBytes(cell, codec.size, this.layout.page.space)) ||
      codec.write(cell, target, offset, this.style);
    if (outcome instanceof Misfit) return this.refuse(column, outcome.reason);
    if (outcome) target.set(outcome, offset);
    return true;
  }

  /** Takes a value from the scratch record, if it agrees with those that share its bytes. */
  private merge(column: Column): void {
    const { record, scratch, owners } = this;
    const { offset, codec } = column;
    let rival = NOBODY;
    for (let at = offset; at < offset + codec.size; at++) {
      if (owners[at] === NOBODY) {
        record[at] = scratch[at];
        owners[at] = column.index;
      } else if (record[at] !== scratch[at]) {
        rival = owners[at];
      }
    }
    if (rival === NOBODY) return;
    const value = codec.loose ? codec.read(scratch, offset) : undefined;
    if (value !== undefined && value === codec.read(record, offset)) return;
    const other = `${this.layout.columns[rival].name}, ${quoted(this.cells[rival])}`;
    this.refuse(column, `disagrees with ${other}, which has the same bytes. Empty one of them`);
  }

  /** Fills in what no cell gave. */
  private complete(parts: readonly Part[], needsCells: boolean): void {
    for (const part of parts) {
      if (part.kind === "column") this.completeColumn(part, needsCells);
      else if (part.kind === "table") this.completeTable(part, needsCells);
      else this.completeArea(part, needsCells);
    }
  }

  private completeColumn(column: Column, needsCell: boolean): void {
    const { offset, blank, filler } = column;
    const cell = this.cells[column.index];
    if (cell || offset >= this.length) return;
    // An empty cell for a FILLER is its text, while no cell leaves it its VALUE.
    const bytes = cell === undefined ? blank : column.codec.blank;
    let isFilled = false;
    for (let index = 0; index < bytes.length; index++) {
      if (this.owners[offset + index] !== NOBODY) continue;
      this.record[offset + index] = bytes[index];
      isFilled = true;
    }
    if (cell === undefined && isFilled && needsCell && !filler) {
      this.problems.push({ field: column.name, problem: `it is missing. ${MISSING_HINT}` });
    }
  }

  private completeTable(table: VariableTable, needsCells: boolean): void {
    const { count: counter, elements, least, name } = table;
    const count = countIn(this.record, table);
    const given = this.cells[counter.index];
    const isRaw = typeof given === "string" && /^[A-Z]/i.test(given);
    if (count === undefined && !isRaw && counter.offset < this.length) {
      this.refuse(
        counter,
        `cannot count ${name}, which occurs ${least} to ${elements.length} times`,
      );
      return;
    }
    for (const element of elements.slice(0, count)) this.complete(element.parts, needsCells);
    if (count === undefined) return;
    const beyond = elements.slice(count).find((element) => hasValues(element, this.cells));
    const column = beyond?.columns.find(({ index }) => this.cells[index]);
    if (column) this.refuse(column, `lies past the end of its table: ${counter.name} is ${count}`);
  }

  /** The first description with a value speaks for the rest. With none, blanks beat zeros. */
  private completeArea({ views }: Area, needsCells: boolean): void {
    const { cells } = this;
    const used = views.find((view) => hasValues(view, cells));
    if (used) return this.complete(used.parts, needsCells);
    const given = views.filter(({ columns }) => columns.some(({ index }) => cells[index] === ""));
    const isText = ({ columns }: View): boolean => columns.every((it) => it.codec.kind === "text");
    this.complete((given.find(isText) ?? given[0] ?? views[0]).parts, needsCells);
  }

  private checkNothingIsCut(): void {
    const { layout, record, length } = this;
    const cut = layout.columns.find((column) => {
      if (!this.cells[column.index] || endOf(column) <= length) return false;
      const lost = record.subarray(Math.max(length, column.offset), endOf(column));
      return lost.some((byte) => byte !== layout.page.space);
    });
    if (cut) this.refuse(cut, `runs past the ${counted(length, "byte")} of ${RECORD_LENGTH}`);
  }

  private refuse({ name, index }: Column, reason: string): false {
    this.problems.push({ field: name, problem: `${quoted(this.cells[index])} ${reason}` });
    return false;
  }
}
