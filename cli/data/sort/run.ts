import { resolve } from "node:path";
import { SPACE } from "../../../runtime/data/ascii.js";
import { mergeRecords } from "../../../runtime/sort/merge.js";
import type { RecordCursor } from "../../../runtime/sort/records.js";
import { Sorter } from "../../../runtime/sort/sorter.js";
import { WorkFileError } from "../../../runtime/sort/work-file.js";
import { counted } from "../../counted.js";
import { CommandFailure } from "../../failure.js";
import { usageFailure } from "../command-line.js";
import { Fields } from "../fields.js";
import { attributesLike } from "../file-description.js";
import { isSameFile } from "../files/held-file.js";
import { openInput } from "../files/record-files.js";
import { isKeyed } from "../files/records.js";
import { keyedPath } from "../files/stores.js";
import type { Listing } from "../listing.js";
import type { Input, Layout, Massage, Plan, Sender } from "./plan.js";
import { DuplicateWatch, Masseur, Sink, Source } from "./streams.js";

export interface RunOptions {
  readonly memory?: number;
  readonly exclusive: boolean;
}

/** If it throws, no file has changed. */
export function runPlan(plan: Plan, options: RunOptions, listing: Listing): void {
  const run = new SortRun(plan, options, listing);
  try {
    run.execute();
  } catch (error) {
    if (!(error instanceof WorkFileError)) throw error;
    throw new CommandFailure(`${error.message}. ICTMPDIR can name another place`);
  } finally {
    run.close();
  }
}

class SortRun {
  private readonly opened: { close(): void }[] = [];
  /** By name. The output comes first. */
  private readonly sinks = new Map<string, Sink>();
  private readonly send: Sender = (name, record) => this.sinks.get(name)!.write(record);
  private readonly fields: Fields | undefined;
  private readonly isMassaged: boolean;
  private current: Source | undefined = undefined;
  private duplicates = 0;

  constructor(
    private readonly plan: Plan,
    private readonly options: RunOptions,
    private readonly listing: Listing,
  ) {
    this.fields = plan.fields.length > 0 ? new Fields(plan.fields, SPACE) : undefined;
    this.isMassaged = plan.inputs.some(({ massage }) => massage.steps.length > 0);
  }

  execute(): void {
    const { plan, options } = this;
    this.openSinks();
    const masseur = new Masseur(this.send, () => this.current!.describe());
    const sources = plan.inputs.map((input) => {
      const file = openInput(input.name, { ...input.layout, exclusive: options.exclusive });
      return new Source(this.keep(file), input, masseur);
    });
    const share = (): number => sources.reduce((sum, { file }) => sum + file.fraction(), 0);
    this.listing.progress.phase("Reading", () => share() / sources.length);
    this.write(this.arrange(sources));
    // The output goes last: it may replace an input, and the other records must be safe by then.
    const sinks = [...this.sinks.values()].reverse();
    for (const { file } of sinks) file.finish();
    for (const { file } of sinks) file.commit();
    this.report(sources);
  }

  close(): void {
    for (const file of this.opened.reverse()) file.close();
  }

  private openSinks(): void {
    const { inputs, output, duplicates, keys, breaksLines } = this.plan;
    const layouts = inputs.map(sequentialLayout);
    const longest = Math.max(...layouts.map(({ size }) => size!));
    const stray = keys.find(
      ({ start, length }) => start + (length === Infinity ? 1 : length) > longest,
    );
    if (stray && !this.isMassaged) {
      throw usageFailure(`the key at ${stray.start + 1} ends beyond a record of ${longest} bytes`);
    }
    const { type, delimiters } = output.layout ?? layouts[0];
    const isReshaped = output.massage.steps.length > 0;
    const natural =
      this.isMassaged || type !== "fixed" ? undefined : (this.fields?.length ?? longest);
    const size = output.layout?.size ?? (isReshaped ? undefined : natural);
    const open = (name: string, layout: Layout): void => {
      this.sinks.set(name, new Sink(name, layout, breaksLines, this.fields !== undefined));
      this.keep(this.sinks.get(name)!.file);
    };
    const openOther = (name: string, layout: Layout): void => {
      this.checkDistinct(name);
      open(name, layout);
    };
    const openSent = ({ sentTo }: Massage, layout: Layout): void => {
      for (const name of sentTo) {
        const isOpen = this.sinks.has(name) && name !== output.name && name !== duplicates?.file;
        if (!isOpen) openOther(name, { ...layout, size: undefined });
      }
    };
    open(output.name, { type, delimiters, size });
    if (duplicates?.file !== undefined) {
      openOther(duplicates.file, { type, delimiters, size: isReshaped ? natural : size });
    }
    inputs.forEach(({ massage }, index) => openSent(massage, layouts[index]));
    openSent(output.massage, { type, delimiters });
  }

  /** Only the output may take an input's place. */
  private checkDistinct(name: string): void {
    const inputs = this.plan.inputs.map(({ name, layout }) =>
      isKeyed(layout.type) ? keyedPath(name) : name,
    );
    const others = [...this.sinks.keys(), ...inputs].filter((other) => other !== "-");
    if (others.some((other) => resolve(other) === resolve(name) || isSameFile(other, name))) {
      throw usageFailure(`${name} is named for two purposes, so one would destroy the other`);
    }
  }

  /** The streams which, one after another, give the records in their final order. */
  private *arrange(sources: readonly Source[]): Generator<RecordCursor> {
    const { operation, keys } = this.plan;
    const { progress } = this.listing;
    if (operation === "COPY") {
      for (const source of sources) yield (this.current = source);
      return;
    }
    // Massage counts and stops in the order of the files, so a merge that has any cannot stream.
    if (operation === "MERGE" && !this.isMassaged) return yield this.merge(sources);
    const sorter = this.keep(new Sorter(keys, { memory: this.options.memory }));
    let count = 0;
    for (const source of sources) {
      this.current = source;
      const records = operation === "MERGE" ? this.merge([source]) : source;
      for (; records.next(); count++) {
        sorter.add(records.bytes, records.start, records.length);
        progress.step();
      }
    }
    progress.phase("Sorting");
    const sorted = sorter.sorted();
    progress.phase("Writing", (written) => written / count);
    yield sorted;
  }

  private merge(sources: readonly Source[]): RecordCursor {
    return mergeRecords(sources, this.plan.keys, (index) => {
      throw new CommandFailure(
        `${sources[index].describe()} is out of order, so it cannot be merged`,
      );
    });
  }

  private write(streams: Iterable<RecordCursor>): void {
    const { fields, sinks } = this;
    const { output, duplicates, keys } = this.plan;
    const sink = sinks.get(output.name)!;
    const repeated = duplicates?.file === undefined ? undefined : sinks.get(duplicates.file);
    const watch = duplicates && new DuplicateWatch(keys);
    const masseur: Masseur = new Masseur(this.send, () => `output record ${masseur.count}`);
    for (const stream of streams) {
      while (!masseur.isStopped && stream.next()) {
        this.listing.progress.step();
        const shaped = fields ? fields.of(stream) : stream;
        if (watch?.repeats(stream)) {
          this.duplicates++;
          repeated?.write(shaped);
          continue;
        }
        const record = masseur.apply(output.massage, shaped);
        if (record) sink.write(record);
      }
    }
  }

  private report(sources: readonly Source[]): void {
    const { listing, duplicates } = this;
    for (const { file, read, empty, input } of sources) {
      listing.say(`${counted(read, "record")} read from ${file.path}`);
      if (empty === 0) continue;
      if (input.layout.type === "line") listing.say(`${counted(empty, "empty line")} left out`);
      else listing.warn(`warning: ${file.path} has ${counted(empty, "empty record")}`);
    }
    if (this.plan.duplicates) listing.say(`${counted(duplicates, "duplicate")} left out`);
    for (const { file, written, warning } of this.sinks.values()) {
      listing.say(`${counted(written, "record")} written to ${file.path}`);
      if (warning) listing.warn(`warning: in ${file.path}, ${warning}`);
    }
  }

  private keep<File extends { close(): void }>(file: File): File {
    this.opened.push(file);
    return file;
  }
}

/** How an input's records would lie in a sequential file. */
function sequentialLayout({ name, layout }: Input): Layout {
  if (!isKeyed(layout.type)) return layout;
  const { least, most } = attributesLike(keyedPath(name));
  return { type: least === most ? "fixed" : "variable", size: most };
}
