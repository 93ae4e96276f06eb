import type { SortStatistics } from "../../runtime/sort/sorter.js";
import type { Job, RecordFormat } from "./job.js";

/** What happened to the records on the input or the output side. */
export class Tally {
  arrived = 0;
  skipped = 0;
  stopped = false;
  /** The records read, or those written. */
  measured = 0;
  shortest = 0;
  longest = 0;

  measure(length: number): void {
    if (this.measured++ === 0 || length < this.shortest) this.shortest = length;
    if (length > this.longest) this.longest = length;
  }
}

export interface Statistics {
  readonly operation: Job["operation"];
  readonly format: RecordFormat["kind"] | "infos";
  readonly input: Tally;
  readonly output: Tally;
  readonly sorted: number;
  readonly sort: SortStatistics;
  /** Milliseconds from the start to the end of each phase. */
  readonly times: { readonly setup: number; readonly sort: number; readonly total: number };
}

const FORMAT_NAMES = {
  fixed: "FIXED LENGTH",
  variable: "VARIABLE LENGTH",
  dataSensitive: "DATA SENSITIVE",
  infos: "INFOS",
};
const LABEL_WIDTH = 40;

type Row = readonly [label: string, value: string | number];

/** The labels are those that operators know. Times are whole seconds, rounded up. */
export function formatStatistics(statistics: Statistics): string {
  const { operation, format, input, output, sorted, sort, times } = statistics;
  const seconds = (milliseconds: number): number => Math.ceil(milliseconds / 1000);
  const passes = Math.max(1, sort.mergePasses);
  const sortRows: Row[] = [
    ["REPLACEMENT SELECTION PHASE TIME", seconds(times.sort - times.setup)],
    ["TOTAL NUMBER OF OUTPUT RUNS", sort.runs],
    ["RECORDS PASSED TO THE MERGE", sorted],
    ["SIZE OF SELECTION TREE", sort.longestRun],
  ];
  const mergeRows: Row[] = [
    ["REQUIRED NUMBER OF MERGE PASSES", sort.mergePasses],
    ["MAXIMUM ORDER OF MERGE", sort.widestMerge],
    ["PER PASS MERGE TIME", seconds((times.total - times.sort) / passes)],
  ];
  const rows: Row[] = [
    ["SETUP AND VALIDATION PHASE TIME", seconds(times.setup)],
    ["OUTPUT FILE RECORD FORMAT", FORMAT_NAMES[format]],
    ["TOTAL NUMBER OF INPUT RECORDS", input.measured],
    ["MINIMUM INPUT RECORD LENGTH", input.shortest],
    ["MAXIMUM INPUT RECORD LENGTH", input.longest],
    ["TOTAL NUMBER OF SKIPPED RECORDS", input.skipped],
    ...(operation === "SORT" ? sortRows : []),
    ...(operation === "COPY" ? [] : mergeRows),
    ["TOTAL SKIPPED RECORDS (MERGE PHASE)", output.skipped],
    ["FINAL NUMBER OF RECORDS OUTPUT", output.measured],
    ["MINIMUM OUTPUT RECORD LENGTH", output.shortest],
    ["MAXIMUM OUTPUT RECORD LENGTH", output.longest],
    ["TOTAL ELAPSED TIME", seconds(times.total)],
  ];
  return rows.map(([label, value]) => `${label.padEnd(LABEL_WIDTH)}${value}\n`).join("");
}
