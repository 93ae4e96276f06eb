import { appendFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { mergeRecords } from "../../runtime/sort/merge.js";
import type { RecordCursor } from "../../runtime/sort/records.js";
import { Sorter } from "../../runtime/sort/sorter.js";
import { WorkFileError } from "../../runtime/sort/work-file.js";
import type { Report } from "../../transpiler/diagnostics/diagnostic.js";
import { AOS_HEADER, BINARY_HEADER } from "../data/files/length-headers.js";
import type { Progress } from "../progress.js";
import { AddressedRecord, AddressedStream } from "./addresses.js";
import { pathOf } from "./file-names.js";
import { FileSink, type Inheritance } from "./file-sink.js";
import { FileSource } from "./file-source.js";
import { InfosFiles } from "./infos-files.js";
import type { Job, RecordFormat, RecordSink } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import { commonFormat } from "./record-formats.js";
import { InputStage, OutputStage } from "./stages.js";
import { type Statistics, Tally } from "./statistics.js";
import type { Literal } from "./syntax.js";

export interface RunOptions {
  readonly memory?: number;
  readonly progress: Progress;
  readonly warn: Report;
}

/** Throws JobError, and then no file has changed. */
export function runJob(job: Job, options: RunOptions): Statistics {
  const run = new JobRun(job, options);
  try {
    return run.execute();
  } catch (error) {
    if (!(error instanceof WorkFileError)) throw error;
    throw new JobError(job.origin, problems.workFileFailed(error.message));
  } finally {
    run.close();
  }
}

type Stream = RecordCursor & { readonly address?: number };

class JobRun {
  private readonly opened: { close(): void }[] = [];
  private readonly input = new Tally();
  private readonly output = new Tally();
  private readonly inheritance: Inheritance;
  private sorted = 0;

  constructor(
    private readonly job: Job,
    private readonly options: RunOptions,
  ) {
    this.inheritance = {
      format: commonFormat(job.inputs.map((input) => input.format)),
      header: AOS_HEADER,
      edited: job.inputSteps.length + job.outputSteps.length > 0,
    };
  }

  execute(): Statistics {
    const { job, input, output } = this;
    const { memory, progress, warn } = this.options;
    const skipFiles = new Map(job.skipFiles.map((file) => [file, this.openSkipFile(file)]));
    const to = job.output;
    const infos = this.keep(new InfosFiles());
    const sink = this.keep(
      to.kind === "file" ? new FileSink(to, this.inheritance, warn) : infos.openSink(to),
    );
    const stages = job.inputs.map((from, number) => {
      const source = from.kind === "file" ? new FileSource(from, warn) : infos.openSource(from);
      return new InputStage(job, number, this.keep(source), skipFiles, input);
    });
    this.chooseHeader(stages);
    const sorter = this.keep(
      new Sorter(job.keys, { memory, directories: job.workFiles.map(workPlace) }),
    );
    const setup = performance.now();

    const size = stages.reduce((sum, stage) => sum + stage.source.size, 0);
    progress.phase("Reading", () => stages.reduce((sum, stage) => sum + stage.address, 0) / size);
    const streams = this.arrange(stages, sorter);
    const sort = performance.now();
    for (const stream of streams) {
      const records = new OutputStage(stream, job.outputSteps, skipFiles, output);
      while (records.next()) {
        sink.write(records.bytes, records.start, records.length, stream.address);
        progress.step();
      }
    }
    // The output goes last: it may replace an input, and skipped records must be safe by then.
    const sinks = [...skipFiles.values(), sink];
    for (const each of sinks) each.finish();
    for (const each of sinks) each.commit();

    const merged = job.operation === "MERGE" && { mergePasses: 1, widestMerge: stages.length };
    return {
      operation: job.operation,
      format: to.kind === "file" ? (to.format ?? this.inheritance.format).kind : to.kind,
      input,
      output,
      sorted: this.sorted,
      sort: { ...sorter.statistics, ...merged },
      times: { setup, sort, total: performance.now() },
    };
  }

  close(): void {
    this.options.progress.clear();
    for (const file of this.opened) file.close();
  }

  /** Records keep the kind of header that they came with, unless it cannot hold their lengths. */
  private chooseHeader(stages: readonly InputStage[]): void {
    const { inputs, output } = this.job;
    const isLong = (format?: RecordFormat): boolean => (format?.size ?? 0) > AOS_HEADER.longest;
    const [found] = stages.flatMap(({ source }) =>
      source instanceof FileSource && source.header ? [source.header] : [],
    );
    const usual = inputs.some(({ format }) => isLong(format)) ? BINARY_HEADER : AOS_HEADER;
    const mustHoldMore = output.kind === "file" && isLong(output.format);
    this.inheritance.header = mustHoldMore ? BINARY_HEADER : (found ?? usual);
  }

  /** The streams which, one after another, give the records in their final order. */
  private arrange(stages: readonly InputStage[], sorter: Sorter): readonly Stream[] {
    const { operation, tag, inputSteps, output } = this.job;
    const { progress } = this.options;
    if (operation === "COPY") return stages;
    const addressed = output.kind === "infos" && output.inversion && new AddressedRecord();
    // Massage counts and stops in the order of the files, so a merge that has any cannot stream.
    if (operation === "MERGE" && inputSteps.length === 0 && !addressed) return [this.merge(stages)];
    for (const stage of stages) {
      const massaged = operation === "MERGE" ? this.merge([stage]) : stage;
      const record = tag ? stage.source : massaged;
      const keyed = tag || addressed ? massaged : undefined;
      while (massaged.next()) {
        const passed = addressed ? addressed.of(record, stage.address) : record;
        sorter.add(passed.bytes, passed.start, passed.length, keyed);
        progress.step();
        this.sorted++;
      }
    }
    progress.phase("Sorting");
    const records = sorter.sorted();
    progress.phase("Writing", (written) => written / this.sorted);
    return [addressed ? new AddressedStream(records) : records];
  }

  private merge(stages: readonly InputStage[]): RecordCursor {
    return mergeRecords(stages, this.job.keys, (index) => {
      throw new JobError(stages[index].file.origin, problems.outOfOrder(stages[index].describe()));
    });
  }

  private openSkipFile(file: Literal): RecordSink {
    const sink = this.keep(
      new FileSink({ kind: "file", file }, this.inheritance, this.options.warn),
    );
    if (statSync(pathOf(file.value), { throwIfNoEntry: false })?.isFile()) {
      throw new JobError(file.origin, problems.skipFileExists(file.value));
    }
    return sink;
  }

  private keep<File extends { close(): void }>(file: File): File {
    this.opened.push(file);
    return file;
  }
}

/** Runs go to nameless files beside a work file. Scripts expect the named one to be left behind. */
function workPlace({ value, origin }: Literal): string {
  try {
    const path = pathOf(value);
    appendFileSync(path, "");
    return dirname(path);
  } catch (cause) {
    throw new JobError(origin, problems.cannotWrite(value, cause));
  }
}
