// A record's bytes as the cells of a row.
import { Buffer } from "node:buffer";
import type { DataItem } from "../../../transpiler/semantics/model/data.js";
import { type Area, type Column, countIn, endOf, type Layout, type Part } from "./layout.js";
import type { VariableTable, View } from "./layout.js";
import { showBytes } from "./raw-bytes.js";
import { describedLength } from "./record-length.js";

/** What was amiss in some part of a record. */
interface Findings {
  readonly mismatches: Column[];
  /** FILLER that holds something else than import would put there. */
  readonly fillers: Column[];
}

interface Trial extends Findings {
  readonly view: View;
}

const CONTROL = /[^\P{Cc}\t\n\r]/u;
const NUMBER = /^[-+]?\d+(\.\d+)?$/;

export class RecordReader {
  /** Put a record at its start, then call `read`. */
  readonly record: Buffer;
  /** By column. Undefined where the record has no such field. */
  readonly cells: (string | undefined)[];
  /** The fields whose bytes are no value. Their cells show the bytes. */
  readonly mismatches: Column[] = [];
  private readonly findings: Findings = { mismatches: this.mismatches, fillers: [] };
  private readonly occurrences = new Map<DataItem, Column[]>();
  private length = 0;

  /** Unless records are `varying`, one that ends early is a line that lost its trailing spaces. */
  constructor(
    private readonly layout: Layout,
    private readonly varying: boolean,
  ) {
    this.record = Buffer.alloc(layout.size);
    this.cells = layout.columns.map(() => undefined);
  }

  read(length: number): void {
    const { layout, findings } = this;
    if (length < layout.size) this.record.fill(layout.page.space, length);
    this.length = length;
    this.cells.fill(undefined);
    findings.mismatches.length = findings.fillers.length = 0;
    this.readParts(layout.parts, findings);
  }

  /** A FILLER with data that no cell carries. */
  droppedFiller(): Column | undefined {
    const { fillers } = this.findings;
    if (fillers.length === 0) return undefined;
    const shown = this.layout.columns.filter(({ index }) => this.cells[index] !== undefined);
    const isShown = (at: number): boolean => shown.some((it) => it.offset <= at && at < endOf(it));
    return fillers.find(({ blank, offset }) =>
      blank.some((byte, index) => this.record[offset + index] !== byte && !isShown(offset + index)),
    );
  }

  bytesOf(column: Column): Buffer {
    return this.record.subarray(column.offset, endOf(column));
  }

  private readParts(parts: readonly Part[], findings: Findings): void {
    for (const part of parts) {
      if (part.kind === "column") this.readColumn(part, findings);
      else if (part.kind === "table") this.readTable(part, findings);
      else this.readArea(part, findings);
    }
  }

  private readColumn(column: Column, findings: Findings): void {
    const { record, length } = this;
    const { codec, offset, blank } = column;
    if (this.varying && offset >= length) return;
    if (column.filler && !this.layout.everyByte) {
      for (let at = offset; at < offset + blank.length && at < length; at++) {
        if (record[at] !== blank[at - offset]) return void findings.fillers.push(column);
      }
      return;
    }
    const isCut = codec.binary && offset + codec.size > length;
    const value = isCut ? undefined : codec.read(record, offset);
    if (value === undefined) this.mismatch(column, findings);
    else this.cells[column.index] = value;
  }

  private mismatch(column: Column, { mismatches }: Findings): void {
    this.cells[column.index] = showBytes(this.bytesOf(column), this.layout.page.space);
    if (!mismatches.includes(column) && !this.mismatches.includes(column)) mismatches.push(column);
  }

  /** With a count that cannot be right, every element is shown. */
  private readTable(table: VariableTable, findings: Findings): void {
    const count = countIn(this.record, table);
    if (count === undefined && this.cells[table.count.index] !== undefined) {
      this.mismatch(table.count, findings);
    }
    for (const element of table.elements.slice(0, count)) this.readParts(element.parts, findings);
  }

  private readArea(area: Area, findings: Findings): void {
    const trials = this.candidates(area).map((view): Trial => {
      const trial = { view, mismatches: [], fillers: [] };
      this.readParts(view.parts, trial);
      return trial;
    });
    const shown = this.fitting(trials);
    for (const trial of trials) {
      if (!shown.includes(trial))
        for (const it of trial.view.columns) this.cells[it.index] = undefined;
    }
    findings.mismatches.push(...shown.flatMap(({ mismatches }) => mismatches));
    if (shown.every(({ fillers }) => fillers.length > 0))
      findings.fillers.push(...shown[0].fillers);
  }

  /** The description whose condition holds, or else all that have none. */
  private candidates({ views }: Area): readonly View[] {
    const chosen = views.find((view) =>
      view.choice?.conditions.some(({ field, values }) => {
        const column = this.occurrenceFor(field, view);
        const found = column?.codec.read(this.record, column.offset);
        const isNumber = column?.codec.kind === "number";
        return values.some((value) => (isNumber ? sameNumber(value, found) : value === found));
      }),
    );
    if (chosen) return [chosen];
    const open = views.filter(({ choice }) => !choice || choice.always);
    return open.length > 0 ? open : views;
  }

  /** The field in the same table element as the view. */
  private occurrenceFor(field: DataItem, { columns: [first] }: View): Column | undefined {
    const all =
      this.occurrences.get(field) ?? this.layout.columns.filter((it) => it.item === field);
    this.occurrences.set(field, all);
    return all.find(({ subscripts }) => subscripts.every((it, at) => it === first.subscripts[at]));
  }

  /** Every description that suits the bytes. Failing that, the one that suits them best. */
  private fitting(all: readonly Trial[]): readonly Trial[] {
    const { cells } = this;
    const sameLength = all.filter(
      ({ view }) => this.varying && describedLength(view.parts, cells, this.record) === this.length,
    );
    const trials = sameLength.length > 0 ? sameLength : all;
    const valid = trials.filter(({ mismatches }) => mismatches.length === 0);
    const legible = valid.filter(({ view }) =>
      view.columns.every(({ index, filler }) => filler || !CONTROL.test(cells[index] ?? "")),
    );
    const isWhole = ({ fillers }: Trial): boolean => fillers.length === 0;
    const whole = legible.find(isWhole) ?? valid.find(isWhole);
    const shown = valid.filter((trial) => trial === whole || legible.includes(trial));
    if (shown.length > 0) return shown;
    return [
      trials.reduce((best, it) => (it.mismatches.length < best.mismatches.length ? it : best)),
    ];
  }
}

function sameNumber(written: string, found: string | undefined): boolean {
  const bare = (text: string): string =>
    text.replace(/^\+|(?<=^[-+]?)0+(?=\d)|\.0*$|(?<=\.\d*[1-9])0+$/g, "");
  return found !== undefined && NUMBER.test(written) && bare(written) === bare(found);
}
