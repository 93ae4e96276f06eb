// `icts data export`
import { RecordCopier } from "../../../runtime/sort/records.js";
import type { CompilerSettings } from "../../compiler-switches.js";
import { counted } from "../../counted.js";
import { CommandFailure, EXIT } from "../../failure.js";
import { Progress } from "../../progress.js";
import { openInput } from "../files/record-files.js";
import type { RecordInput } from "../files/records.js";
import { type Channels, standardChannels } from "./channels.js";
import { applyCodeSet, describeDataFile, type DescribedFile } from "./data-file.js";
import { type Column, pictureOf, RECORD_LENGTH, RECORD_NUMBER } from "./layout.js";
import type { ExportOptions } from "./options.js";
import { hexadecimal } from "./raw-bytes.js";
import { describedLength } from "./record-length.js";
import { RecordReader } from "./record-reader.js";
import { type Heading, type Row, rowFormat, RowWriter } from "./row-writer.js";
import { looksLikeEbcdic } from "./size-advice.js";

/** What is printed for each record. */
interface Listing {
  readonly headings: readonly Heading[];
  rows(): readonly Row[];
}

/** How often something was met, and where first. */
interface Tally {
  count: number;
  first: string;
}

export function exportFile(
  name: string,
  options: ExportOptions,
  settings: CompilerSettings,
  channels: Channels = standardChannels(),
): number {
  const file = describeDataFile(name, options, settings, false);
  const { layout, type, delimiters } = file;
  file.checkContents();
  const reader = new RecordReader(layout, file.varying);
  const progress = new Progress(!channels.outputIsShown);
  const mismatches: Tally = { count: 0, first: "" };
  const fillers: Tally = { count: 0, first: "" };
  let seemsEbcdic: boolean | undefined;
  const input = openInput(name, { type, size: layout.size, delimiters });
  try {
    const listing = options.check
      ? mismatchListing(reader, input)
      : recordListing(file, reader, input, options);
    const writer = new RowWriter(rowFormat(listing.headings, options), channels.output);
    const copier = new RecordCopier();
    progress.phase(`Reading ${input.path}`, () => input.fraction());
    while (input.next()) {
      const { length, number } = input;
      if (type === "line" && isEndMark(input)) continue;
      if (length > layout.size) throw tooLong(input, layout.size);
      copier.copy(input.bytes, input.start, reader.record, 0, length);
      applyCodeSet(file, reader.record, "read");
      seemsEbcdic ??= !layout.page.ebcdic && looksLikeEbcdic(reader.record.subarray(0, length));
      reader.read(length);

      const [mismatch] = reader.mismatches;
      if (mismatch && mismatches.count === 0) {
        const bytes = hexadecimal(reader.bytesOf(mismatch));
        mismatches.first = `${mismatch.name} of record ${number} is ${pictureOf(mismatch)} and holds ${bytes}`;
        if (options.mismatches === "stop") throw new CommandFailure(mismatches.first);
      }
      mismatches.count += reader.mismatches.length;
      const filler = fillers.count === 0 && reader.droppedFiller();
      if (filler) {
        fillers.count++;
        fillers.first = `record ${number} has data in the FILLER at byte ${filler.offset + 1}`;
      }
      for (const row of listing.rows()) writer.add(row);
      progress.step();
    }
    writer.flush();
  } finally {
    progress.clear();
    input.close();
  }

  if (seemsEbcdic) channels.note(`${input.path} looks like EBCDIC. If it is, add --ebcdic`);
  const total = `${counted(mismatches.count, "field")} did not match the picture`;
  if (options.check) {
    if (mismatches.count > 0) channels.note(total);
    return mismatches.count > 0 ? EXIT.failure : EXIT.success;
  }
  if (mismatches.count > 0) channels.note(`${total}: ${mismatches.first}. --check lists them`);
  if (fillers.count > 0) channels.note(`${fillers.first}. It is left out unless you add --filler`);
  return EXIT.success;
}

/** The Ctrl-Z that ends a DOS file. */
function isEndMark({ bytes, start, length }: RecordInput): boolean {
  return length === 1 && bytes[start] === 0x1a;
}

function tooLong({ number, path, length }: RecordInput, size: number): CommandFailure {
  return new CommandFailure(
    `record ${number} of ${path} has ${length} bytes, and the layout ${size}. ` +
      "Check --type, or give --record-size if the layout describes only the start of each record",
  );
}

function headingOf({ name, codec }: Column): Heading {
  if (codec.kind !== "number") return { name, kind: "text" };
  return { name, kind: codec.wide ? "wide" : "number" };
}

function recordListing(
  { layout, type, varying, least }: DescribedFile,
  reader: RecordReader,
  input: RecordInput,
  options: ExportOptions,
): Listing {
  const columns = layout.columns.filter(
    (column) => !layout.unused.has(column) && (layout.everyByte || !column.filler),
  );
  if (columns.length === 0) {
    throw new CommandFailure(`${options.layout} has nothing but FILLER. Add --filler`, EXIT.usage);
  }
  const headings = columns.map(headingOf);
  if (type === "relative") headings.unshift({ name: RECORD_NUMBER, kind: "number" });
  if (varying) headings.push({ name: RECORD_LENGTH, kind: "number" });
  return {
    headings,
    rows() {
      const { cells, mismatches, record } = reader;
      const row: Row[number][] = type === "relative" ? [String(input.number)] : [];
      const hides = options.mismatches === "empty" && mismatches.length > 0;
      for (const it of columns) row.push(hides && mismatches.includes(it) ? null : cells[it.index]);
      if (varying) {
        const usual = Math.max(least, describedLength(layout.parts, cells, record));
        row.push(input.length === usual ? undefined : String(input.length));
      }
      return [row];
    },
  };
}

function mismatchListing(reader: RecordReader, input: RecordInput): Listing {
  return {
    headings: [
      { name: "RECORD", kind: "number" },
      { name: "FIELD", kind: "text" },
      { name: "POSITION", kind: "number" },
      { name: "PICTURE", kind: "text" },
      { name: "BYTES", kind: "text" },
    ],
    rows: () =>
      reader.mismatches.map((column) => [
        String(input.number),
        column.name,
        String(column.offset + 1),
        pictureOf(column),
        hexadecimal(reader.bytesOf(column)),
      ]),
  };
}
