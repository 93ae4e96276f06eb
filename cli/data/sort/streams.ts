/** The records of an ICSORT job on their way in and out. */
import { Buffer } from "node:buffer";
import { SPACE } from "../../../runtime/data/ascii.js";
import { KeyEncoder, type SortKey } from "../../../runtime/sort/keys.js";
import type { RecordCursor, RecordSlice } from "../../../runtime/sort/records.js";
import { CommandFailure } from "../../failure.js";
import type { RecordPlace } from "../../sort/work-record.js";
import { openOutput } from "../files/record-files.js";
import { LONGEST_RECORD, type RecordInput, type RecordOutput } from "../files/records.js";
import { Fitter, NULL } from "../fitter.js";
import { runSteps, ScriptRecord } from "./massage.js";
import type { Input, Layout, Massage, Sender } from "./plan.js";

/** Puts records through massage. Those of several files are counted, and stopped, together. */
export class Masseur implements RecordPlace {
  count = 0;
  isStopped = false;
  readonly fileNumber = 0;
  readonly address = 0;
  private readonly work = new ScriptRecord(this);

  constructor(
    private readonly send: Sender,
    readonly describe: () => string,
  ) {}

  get serial(): number {
    return this.count;
  }

  /** Undefined if the record is not to go on. */
  apply({ steps }: Massage, record: RecordSlice): RecordSlice | undefined {
    this.count++;
    if (steps.length === 0) return record;
    this.work.load(record.bytes, record.start, record.length);
    const verdict = runSteps(steps, this.work, this.send);
    this.isStopped = verdict === "stop";
    return verdict ? undefined : this.work;
  }
}

/** One input file's records, after massage. */
export class Source implements RecordCursor {
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  length = 0;
  read = 0;
  empty = 0;

  constructor(
    readonly file: RecordInput,
    readonly input: Input,
    private readonly masseur: Masseur,
  ) {}

  describe(): string {
    return `record ${this.file.number} of ${this.file.path}`;
  }

  next(): boolean {
    const { file, masseur } = this;
    const { layout, massage } = this.input;
    while (!masseur.isStopped && file.next()) {
      if (file.length === 0) this.empty++;
      if (file.length === 0 && layout.type === "line") continue;
      if (file.length > (layout.size ?? LONGEST_RECORD)) {
        throw new CommandFailure(
          `${this.describe()} has ${file.length} bytes, but its file's length is given as ${layout.size}`,
        );
      }
      this.read++;
      const record = masseur.apply(massage, file);
      if (!record) continue;
      this.bytes = record.bytes;
      this.start = record.start;
      this.length = record.length;
      return true;
    }
    return false;
  }
}

/** A file that gets records. Fixed ones with no size take that of the first, and none is cut. */
export class Sink {
  written = 0;
  readonly file: RecordOutput;
  private fitter: Fitter | undefined = undefined;
  private longest = LONGEST_RECORD;

  /** With `pads`, even lines and variable records are brought up to the layout's size. */
  constructor(
    name: string,
    private readonly layout: Layout,
    allowsLineEnds: boolean,
    private readonly pads = false,
  ) {
    const { type, delimiters } = layout;
    this.file = openOutput(name, { type, delimiters, allowsLineEnds, existing: "replace" });
  }

  get warning(): string | undefined {
    return this.fitter?.warning;
  }

  write(record: RecordSlice): void {
    const fitter = (this.fitter ??= this.fitterFor(record));
    const { bytes, start, length } = fitter.fit(record, ++this.written);
    const refusal =
      record.length > this.longest
        ? `is longer than the first. Give the output's record length`
        : this.file.write(bytes, start, length);
    if (refusal) throw new CommandFailure(`record ${this.written} of ${this.file.path} ${refusal}`);
  }

  private fitterFor(first: RecordSlice): Fitter {
    const { type, size } = this.layout;
    if (type === "fixed" && size === undefined) this.longest = first.length;
    const most = size ?? this.longest;
    const least = type === "fixed" || (this.pads && size !== undefined) ? most : 0;
    return new Fitter({ least, most }, least > 0 ? SPACE : NULL, type === "line");
  }
}

/** Tells whether each record has the keys of the one before it. */
export class DuplicateWatch {
  private readonly encoder: KeyEncoder;
  private current: Buffer;
  private previous: Buffer;
  private previousLength = -1;

  constructor(keys: readonly SortKey[]) {
    this.encoder = new KeyEncoder(keys);
    this.current = Buffer.alloc(this.encoder.limit(LONGEST_RECORD));
    this.previous = Buffer.alloc(this.current.length);
  }

  repeats({ bytes, start, length }: RecordSlice): boolean {
    const { current, previous } = this;
    const size = this.encoder.encode(bytes, start, length, current, 0);
    let same = 0;
    while (same < size && current[same] === previous[same]) same++;
    const repeats = same === size && size === this.previousLength;
    this.current = previous;
    this.previous = current;
    this.previousLength = size;
    return repeats;
  }
}
