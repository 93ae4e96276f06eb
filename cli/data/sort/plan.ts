import type { SortKey } from "../../../runtime/sort/keys.js";
import type { WorkRecord } from "../../sort/work-record.js";
import type { FileType } from "../files/records.js";

// An ICSORT job, whether it came from switches or from a script.

export const USUAL_LONGEST_LINE = 255;

export interface Layout {
  readonly type: FileType;
  /** Of fixed records, or else of the longest. */
  readonly size?: number;
  readonly delimiters?: Uint8Array;
}

/** Writes the record in hand to another file. */
export type Sender = (name: string, record: WorkRecord) => void;

/** One massage statement. It answers with what becomes of the record, or nothing to go on. */
export type Step = (record: WorkRecord, send: Sender) => "skip" | "stop" | void;

export interface Massage {
  readonly steps: readonly Step[];
  /** The files that the steps send records to. */
  readonly sentTo: readonly string[];
}

export const NO_MASSAGE: Massage = { steps: [], sentTo: [] };

export interface Input {
  readonly name: string;
  readonly layout: Layout;
  readonly massage: Massage;
}

export interface Plan {
  readonly operation: "SORT" | "MERGE" | "COPY";
  readonly inputs: readonly Input[];
  /** Without a layout, that of the inputs. */
  readonly output: { readonly name: string; readonly layout?: Layout; readonly massage: Massage };
  readonly keys: readonly SortKey[];
  /** What becomes of a record with the keys of the one before it. By default it stays. */
  readonly duplicates?: { readonly file?: string };
  /** The values of -F. */
  readonly fields: readonly string[];
  /** Whether the job's own texts may break lines. */
  readonly breaksLines: boolean;
}
