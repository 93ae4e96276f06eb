import type { Buffer } from "node:buffer";
import type { RecordCursor } from "../../runtime/sort/records.js";
import type { Job, RecordSink, RecordSource, Step } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import type { Tally } from "./statistics.js";
import type { Literal } from "./syntax.js";
import { type RecordPlace, WorkRecord } from "./work-record.js";

export type SkipFiles = ReadonlyMap<Literal, RecordSink>;

/** Passes on the records that its massage statements let through. */
abstract class Stage implements RecordCursor, RecordPlace {
  bytes: Buffer;
  start = 0;
  length = 0;
  private readonly work = new WorkRecord(this);

  constructor(
    readonly source: RecordCursor,
    private readonly steps: readonly Step[],
    private readonly skipFiles: SkipFiles,
    protected readonly tally: Tally,
  ) {
    this.bytes = source.bytes;
  }

  abstract readonly serial: number;
  abstract readonly fileNumber: number;
  abstract readonly address: number;
  abstract describe(): string;
  protected abstract arrived(): void;
  protected abstract passed(): void;

  get count(): number {
    return this.tally.arrived;
  }

  next(): boolean {
    const { source, tally } = this;
    while (!tally.stopped && source.next()) {
      tally.arrived++;
      this.arrived();
      const record = this.steps.length === 0 ? source : this.massage();
      if (!record) continue;
      this.bytes = record.bytes;
      this.start = record.start;
      this.length = record.length;
      this.passed();
      return true;
    }
    return false;
  }

  private massage(): WorkRecord | undefined {
    const { source, work, tally } = this;
    work.load(source.bytes, source.start, source.length);
    for (const step of this.steps) {
      const verdict = step(work);
      if (!verdict) continue;
      if (verdict.kind === "stop") {
        tally.stopped = true;
      } else {
        tally.skipped++;
        if (verdict.file) this.skipFiles.get(verdict.file)!.write(work.bytes, 0, work.length);
      }
      return undefined;
    }
    return work;
  }
}

/** One input file. The tally is shared, so counting runs on and STOP ends all input. */
export class InputStage extends Stage {
  readonly file: Literal;
  private readonly keys: Job["keys"];
  private readonly shortest: number;
  private ordinal = 0;

  constructor(
    job: Job,
    readonly fileNumber: number,
    override readonly source: RecordSource,
    skipFiles: SkipFiles,
    tally: Tally,
  ) {
    super(source, job.inputSteps, skipFiles, tally);
    this.file = job.inputs[fileNumber].file;
    this.keys = job.operation === "COPY" ? [] : job.keys;
    this.shortest = Math.max(0, ...this.keys.map(lengthNeededBy));
  }

  get serial(): number {
    return this.tally.arrived;
  }

  get address(): number {
    return this.source.address;
  }

  describe(): string {
    return `record ${this.ordinal} of ${this.file.value}`;
  }

  protected arrived(): void {
    this.ordinal++;
    this.tally.measure(this.source.length);
  }

  protected passed(): void {
    if (this.length >= this.shortest) return;
    const { range } = this.keys.find((key) => lengthNeededBy(key) > this.length)!;
    throw new JobError(range.origin, problems.tooShort("key", this.describe(), this.length));
  }
}

function lengthNeededBy({ start, length }: Job["keys"][number]): number {
  return length === Infinity ? start : start + length;
}

export class OutputStage extends Stage {
  readonly fileNumber = 0;
  readonly address = 0;

  get serial(): number {
    return this.tally.measured + 1;
  }

  describe(): string {
    return `output record ${this.count}`;
  }

  protected arrived(): void {}

  protected passed(): void {
    this.tally.measure(this.length);
  }
}
