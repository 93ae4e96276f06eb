import { Batch } from "./batch.js";
import { type EntryCursor, EntryWriter } from "./entries.js";
import { KeyEncoder, type SortKey } from "./keys.js";
import { MergedRuns } from "./merge.js";
import type { RecordCursor, RecordSlice } from "./records.js";
import { WorkFile } from "./work-file.js";

export interface SortOptions {
  /** The bytes to use for records and buffers. */
  readonly memory?: number;
  /** Where work files go, in turn, instead of ICTMPDIR. */
  readonly directories?: readonly string[];
}

export interface SortStatistics {
  /** How many sorted runs the input made. */
  runs: number;
  longestRun: number;
  mergePasses: number;
  widestMerge: number;
}

const DEFAULT_MEMORY = 224 * 1024 * 1024;
/** Positions in a batch are 32-bit. */
const MOST_MEMORY = 1024 * 1024 * 1024;
const MERGE_SHARE = 1 / 8;
const READ_SIZE = 128 * 1024;
/** Each run holds a file open, and the program needs some too. */
const WIDEST_MERGE = 64;

interface Run {
  readonly file: WorkFile;
  /** How many merges its records have been through. */
  readonly level: number;
}

/**
 * A stable sort of any number of records in bounded memory: `add` them all, read `sorted`, and
 * `close` whatever happens. Throws WorkFileError when the disk fails it.
 */
export class Sorter {
  readonly statistics: SortStatistics = { runs: 0, longestRun: 0, mergePasses: 0, widestMerge: 0 };
  private readonly batch: Batch;
  private readonly mergeWidth: number;
  private readonly directories: readonly string[];
  /** In input order, which is what keeps the merges stable. */
  private readonly runs: Run[] = [];
  private filesMade = 0;

  constructor(keys: readonly SortKey[], options: SortOptions = {}) {
    const memory = Math.min(options.memory ?? DEFAULT_MEMORY, MOST_MEMORY);
    const buffers = Math.floor((memory * MERGE_SHARE) / READ_SIZE);
    this.batch = new Batch(
      new EntryWriter(new KeyEncoder(keys)),
      Math.floor(memory * (1 - MERGE_SHARE)),
    );
    this.mergeWidth = Math.max(2, Math.min(WIDEST_MERGE, buffers));
    this.directories = options.directories ?? [];
  }

  /** Copies the record. With `keyed`, its keys are taken from that record instead. */
  add(bytes: Uint8Array, start: number, length: number, keyed?: RecordSlice): void {
    if (this.batch.add(bytes, start, length, keyed)) return;
    this.spill();
    this.batch.add(bytes, start, length, keyed);
  }

  sorted(): RecordCursor {
    while (this.runs.length > this.mergeWidth) this.mergeNewest();
    const last = this.drain();
    return this.runs.length === 0 ? last : this.merge(this.runs, last);
  }

  close(): void {
    for (const run of this.runs.splice(0)) run.file.close();
  }

  private drain(): EntryCursor {
    const { statistics, batch } = this;
    if (batch.count > 0) statistics.runs++;
    statistics.longestRun = Math.max(statistics.longestRun, batch.count);
    return batch.drain();
  }

  private spill(): void {
    const { runs, mergeWidth } = this;
    runs.push({ file: this.writeRun(this.drain()), level: 0 });
    // Merging only runs of one level rewrites each record a logarithmic number of times.
    while (runs.at(-mergeWidth)?.level === runs.at(-1)!.level) this.mergeNewest();
  }

  private mergeNewest(): void {
    const newest = this.runs.slice(-this.mergeWidth);
    const file = this.writeRun(this.merge(newest));
    this.runs.splice(-newest.length, newest.length, { file, level: newest[0].level + 1 });
    for (const run of newest) run.file.close();
  }

  private merge(runs: readonly Run[], ...inMemory: EntryCursor[]): EntryCursor {
    const { statistics } = this;
    const cursors = [...runs.map((run) => run.file.entries(READ_SIZE)), ...inMemory];
    statistics.mergePasses = Math.max(statistics.mergePasses, runs[0].level + 1);
    statistics.widestMerge = Math.max(statistics.widestMerge, cursors.length);
    return new MergedRuns(cursors);
  }

  private writeRun(entries: EntryCursor): WorkFile {
    const { directories } = this;
    const file = WorkFile.create(directories[this.filesMade++ % directories.length]);
    try {
      file.write(entries);
      return file;
    } catch (error) {
      file.close();
      throw error;
    }
  }
}
