import { SPACE } from "../../runtime/data/ascii.js";
import { MOST_ALTERNATE_KEYS } from "../../runtime/files/keyed/attributes.js";
import type { RecordSlice } from "../../runtime/sort/records.js";
import { counted } from "../counted.js";
import { CommandFailure, EXIT } from "../failure.js";
import { type CommandLine, numberIn, usageFailure } from "./command-line.js";
import { FIELD_SWITCH, Fields } from "./fields.js";
import { DESCRIBING_SWITCHES } from "./file-description.js";
import { isSameFile } from "./files/held-file.js";
import { HIGHEST_RECORD_NUMBER } from "./files/keyed-output.js";
import { holdsLineEnd, lineEndTable } from "./files/line-ends.js";
import { openInput, openOutput } from "./files/record-files.js";
import {
  isKeyed,
  isStandardOutput,
  type RecordInput,
  type RecordOutput,
  REFUSAL,
} from "./files/records.js";
import { keyedPath } from "./files/stores.js";
import { ANY_SIZE, Fitter, NULL } from "./fitter.js";
import type { Listing } from "./listing.js";
import { type Destination, type Format, parseFormat, planOutput } from "./reorg-plan.js";
import { PROGRESS_SWITCH, type Utility } from "./utility.js";

export const reorg: Utility = {
  operands: "INPUT [OUTPUT]",
  switches: {
    "-I type[:min[:max]]": "the input: i (default) r s l v va, or z for lines with the empty ones",
    "-O type[:min[:max]]": "the output; by default like the input, or lines on standard output",
    ...DESCRIBING_SWITCHES,
    "-L file": "make the output like this file, or like this .fa file",
    ...FIELD_SWITCH,
    "-S key": "read in the order of alternate key a1 to a16",
    "-B number": "begin with this record",
    "-N count": "take at most so many records",
    "-R number": "number a relative output's records from here",
    "-m": "let a record replace one with the same primary key",
    "-k": "keep logically deleted records, as deleted",
    "-u": "keep logically deleted records, undeleted",
    "-e": "open the input exclusively",
    "--spaces": "pad records with spaces rather than nulls",
    ...PROGRESS_SWITCH,
  },

  printsRecords: ({ operands: [, output = "-"] }) => isStandardOutput(output),

  run(line, listing) {
    const [from, to = "-", ...extra] = line.operands;
    if (from === undefined || extra.length > 0) {
      throw usageFailure("name an input file, and at most one output file");
    }
    line.exclude("-k", ["-u"]);
    const format = parseFormat("-I", line.value("-I") ?? "i");
    const input = openInput(from, {
      type: format.type,
      size: format.sizes?.most,
      exclusive: line.has("-e"),
      keyNumber: keyNumberOf(line, format),
      withDeleted: line.has("-k", "-u"),
    });
    try {
      return new Reorganization(line, listing, format, input, to).run();
    } finally {
      input.close();
    }
  },
};

function keyNumberOf(line: CommandLine, { type }: Format): number | undefined {
  const key = line.value("-S");
  if (key === undefined || key === "p") return undefined;
  if (type !== "indexed") throw usageFailure("-S applies only to indexed input");
  return numberIn(key.replace(/^a/, ""), `-S ${key}`, 1, MOST_ALTERNATE_KEYS);
}

class Reorganization {
  private readonly destination: Destination;
  private readonly fields: Fields | undefined;
  private readonly fromInput: Fitter;
  private readonly toOutput: Fitter;
  private readonly isLineEnd = lineEndTable();
  private read = 0;
  private written = 0;
  private refused = 0;
  private brokenLines = 0;
  private hasGaps = false;

  constructor(
    private readonly line: CommandLine,
    private readonly listing: Listing,
    private readonly format: Format,
    private readonly input: RecordInput,
    private readonly name: string,
  ) {
    const { attributes } = input;
    const specifiers = line.values("-F");
    const size = new Fields(specifiers, NULL).length;
    const sizes = size > 0 ? { least: size, most: size } : (format.sizes ?? attributes);
    const type = attributes?.organization ?? format.type;
    this.destination = planOutput(line, name, { type, sizes, attributes });
    const makesLines = this.destination.type === "line";
    const fill = line.has("--spaces") ? SPACE : NULL;
    // A null in the middle of a line would end it.
    const innerFill = makesLines && size > 0 ? SPACE : fill;
    this.fields = size > 0 ? new Fields(specifiers, innerFill) : undefined;
    this.fromInput = new Fitter(format.sizes ?? ANY_SIZE, innerFill);
    this.toOutput = new Fitter(this.destination.sizes ?? ANY_SIZE, fill, makesLines);
  }

  run(): number {
    const { input, name, destination } = this;
    const path = isKeyed(destination.type) ? keyedPath(name) : name;
    if (!isStandardOutput(name) && isSameFile(input.path, path)) {
      throw usageFailure(`${path} cannot be both the input and the output, which is added to`);
    }
    const output = openOutput(name, { ...destination, allowsLineEnds: true });
    try {
      this.listing.progress.phase(`Writing ${output.path}`, () => input.fraction());
      this.copy(output);
      output.commit();
    } finally {
      output.close();
    }
    return this.report(output);
  }

  private copy(output: RecordOutput): void {
    const { line, input, fields, fromInput, toOutput, listing } = this;
    const first = line.number("-B", 1) ?? 1;
    const limit = line.number("-N", 0) ?? Infinity;
    const firstNumber = line.number("-R", 1, HIGHEST_RECORD_NUMBER);
    const isRelative = input.attributes?.organization === "relative";
    const keepsNumbers = isRelative && firstNumber === undefined;
    const keepsDeleted = line.has("-k");
    const omitsEmpty = this.format.letter === "l";
    const checksLines = this.destination.type === "line" && !fields?.breaksLines;
    const state = { number: 0, deleted: false };
    for (let place = 0; this.read < limit && input.next();) {
      listing.progress.step();
      if ((omitsEmpty && input.length === 0) || ++place < first) continue;
      this.hasGaps ||= isRelative && input.number !== place;
      state.number = keepsNumbers ? input.number : (firstNumber ?? 1) + this.read;
      state.deleted = keepsDeleted && input.deleted;
      this.read++;
      const whole = fromInput.fit(input, place);
      const record = toOutput.fit(fields ? fields.of(whole) : whole, place);
      if (checksLines) this.checkLine(record, place);
      const refusal = output.write(record.bytes, record.start, record.length, state);
      if (refusal === undefined) this.written++;
      else if (refusal === REFUSAL.size) throw new CommandFailure(`record ${place} ${refusal}`);
      else {
        this.refused++;
        listing.warn(`record ${place} of ${input.path} is left out: it ${refusal}`);
      }
    }
  }

  /** Standard output is for looking at, so there the record is shown all the same. */
  private checkLine({ bytes, start, length }: RecordSlice, place: number): void {
    if (!holdsLineEnd(this.isLineEnd, bytes, start, length)) return;
    this.brokenLines++;
    if (isStandardOutput(this.name)) return;
    throw new CommandFailure(
      `record ${place} of ${this.input.path} ${REFUSAL.lineEnd}. Unload it with -O s or -O v`,
    );
  }

  private report({ path }: RecordOutput): number {
    const { listing, input, fromInput, toOutput, brokenLines } = this;
    for (const { warning } of [fromInput, toOutput])
      if (warning) listing.warn(`warning: ${warning}`);
    if (brokenLines > 0) {
      listing.warn(`warning: ${counted(brokenLines, "record")} held bytes that end a line`);
    }
    listing.say(`${counted(this.read, "record")} read from ${input.path}`);
    listing.say(`${counted(this.written, "record")} written to ${path}`);
    if (this.hasGaps && this.destination.type !== "relative") {
      listing.say(`${input.path} has gaps in its record numbers, which ${path} does not keep`);
    }
    const wasCutUnasked = toOutput.warning !== undefined && !this.line.value("-O")?.includes(":");
    return this.refused > 0 || brokenLines > 0 || wasCutUnasked ? EXIT.failure : EXIT.success;
  }
}
