// `icts data import`
import type { CompilerSettings } from "../../compiler-switches.js";
import { counted } from "../../counted.js";
import { CommandFailure } from "../../failure.js";
import { Progress } from "../../progress.js";
import { isSameFile } from "../files/held-file.js";
import { type Cell, quoted } from "./cells.js";
import { type Channels, standardChannels } from "./channels.js";
import { CsvRows } from "./csv-rows.js";
import { applyCodeSet, describeDataFile, type DescribedFile } from "./data-file.js";
import { Destination } from "./destination.js";
import { Headings, type ImportedRow, type RowSource } from "./headings.js";
import { JsonRows } from "./json-rows.js";
import { RECORD_LENGTH, RECORD_NUMBER } from "./layout.js";
import type { ImportOptions } from "./options.js";
import { RecordBuilder } from "./record-builder.js";
import { describedLength } from "./record-length.js";
import { TextInput } from "./text-input.js";

const MOST_PROBLEMS = 20;

export async function importFile(
  text: string,
  name: string,
  options: ImportOptions,
  settings: CompilerSettings,
  channels: Channels = standardChannels(),
): Promise<void> {
  const file = describeDataFile(name, options, settings, true);
  if (!file.attributes && [text, options.layout].some((source) => isSameFile(source, name))) {
    throw new CommandFailure(`${name} is being read, and cannot also receive the records`);
  }
  const input = new TextInput(text, options.encoding);
  const progress = new Progress();
  let destination: Destination | undefined;
  try {
    const headings = new Headings(file.layout, options.ignore);
    const source = openRows(input, headings, options);
    destination = new Destination(name, file, options);
    const loader = new Loader(file, headings, source, destination, input.path, options);
    if (source instanceof CsvRows) source.fullRowsAbove().forEach((row) => loader.checkTitle(row));
    progress.phase(`Reading ${input.path}`, () => input.fraction());
    await source.read((row) => {
      loader.load(row);
      progress.step();
    });
    loader.stopIfRefused();
    if (!options.dryRun) destination.commit();
    progress.clear();
    if (input.guessed) {
      channels.note(
        `${input.path} is not UTF-8, and was read as Windows-1252. --encoding names another`,
      );
    }
    const verb = options.dryRun ? "would go" : "imported";
    channels.note(`${counted(loader.count, "record")} ${verb} into ${destination.path}`);
  } finally {
    progress.clear();
    destination?.close();
    input.close();
  }
}

function openRows(input: TextInput, headings: Headings, options: ImportOptions): RowSource {
  const looksLikeJson = /^\s*(\[\s*)?\{/.test(input.head) || /\.(nd)?jsonl?$/i.test(input.path);
  const format = options.format ?? (looksLikeJson ? "jsonl" : "csv");
  if (format === "csv") return new CsvRows(input, headings, options);
  if (options.replace && input.head.trim() === "") {
    throw new CommandFailure(`${input.path} is empty, so --replace would only drop every record`);
  }
  return new JsonRows(input, headings, options);
}

/** Writes rows, and goes on after a refusal so as to report several. */
class Loader {
  count = 0;
  private readonly builder: RecordBuilder;
  private readonly problems: string[] = [];

  constructor(
    private readonly file: DescribedFile,
    private readonly headings: Headings,
    private readonly source: RowSource,
    private readonly destination: Destination,
    private readonly path: string,
    private readonly options: ImportOptions,
  ) {
    this.builder = new RecordBuilder(file.layout, options.allowMissing ?? false);
  }

  /** Sorting a sheet can move its header down among the records. */
  checkTitle(row: ImportedRow): void {
    if (row.problem || !this.builder.build(row.cells, this.source.style)) return;
    this.refuse(row, "it stands above the header, but reads as a record. Move or delete it");
  }

  load(row: ImportedRow): void {
    const { file, builder, headings } = this;
    const { layout, varying } = file;
    const { cells } = row;
    if (row.problem) return this.refuse(row, row.problem, row.field);
    const number = file.type === "relative" ? wholeNumber(cells[headings.numberPlace]) : undefined;
    if (Number.isNaN(number)) {
      return this.refuse(
        row,
        `${quoted(cells[headings.numberPlace])} is no record number`,
        RECORD_NUMBER,
      );
    }
    const given = varying ? wholeNumber(cells[headings.lengthPlace]) : undefined;
    if (given !== undefined && !(given >= file.least && given <= layout.size)) {
      const problem = `${quoted(cells[headings.lengthPlace])} is not from ${file.least} to ${layout.size}`;
      return this.refuse(row, problem, RECORD_LENGTH);
    }
    if (!builder.build(cells, this.source.style, given)) {
      for (const { field, problem } of builder.problems) this.refuse(row, problem, field);
      return;
    }
    const length = given ?? this.lengthOf(cells);
    applyCodeSet(file, builder.record, "write");
    const refusal = this.destination.write(builder.record, length, number);
    if (refusal) this.refuse(row, refusal);
    else this.count++;
  }

  stopIfRefused(): void {
    const { problems } = this;
    if (problems.length === 0) return;
    const more = problems.length >= MOST_PROBLEMS ? ["There may be more."] : [];
    const heading = `${this.path} is refused, and ${this.destination.path} is unchanged:`;
    throw new CommandFailure([heading, ...problems, ...more].join("\n  "));
  }

  private lengthOf(cells: readonly Cell[]): number {
    const { layout, varying, least, type } = this.file;
    const { record } = this.builder;
    if (varying) return Math.max(least, describedLength(layout.parts, cells, record));
    if (type !== "line" || !this.options.trim) return layout.size;
    return record.findLastIndex((byte) => byte !== layout.page.space) + 1;
  }

  private refuse({ number }: ImportedRow, problem: string, field?: string): void {
    this.problems.push(`${this.source.unit} ${number}${field ? `, ${field}` : ""}: ${problem}`);
    if (this.problems.length >= MOST_PROBLEMS) this.stopIfRefused();
  }
}

/** Undefined for an empty cell, and NaN for anything but digits. */
function wholeNumber(cell: Cell): number | undefined {
  if (!cell) return undefined;
  const text = typeof cell === "string" ? cell : cell.written;
  return /^\d+$/.test(text) ? Number(text) : NaN;
}
