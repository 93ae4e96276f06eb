import type { SortKey } from "../../runtime/sort/keys.js";
import type { RecordCursor } from "../../runtime/sort/records.js";
import type { Origin } from "../../transpiler/source/origin.js";
import type { Literal, PathStep, KeyPhrase, Range } from "./syntax.js";
import type { WorkRecord } from "./work-record.js";

// A command file after checking, and the two interfaces through which it meets files.

export interface RecordFormat {
  readonly kind: "fixed" | "variable" | "dataSensitive";
  /** The length of the longest record, not counting a delimiter. */
  readonly size: number;
  /** Of data-sensitive records, when not the usual four. */
  readonly delimiters?: Uint8Array;
}

export interface FileInput {
  readonly kind: "file";
  readonly file: Literal;
  readonly format: RecordFormat;
  /** Whether the format is only the default. */
  readonly assumed: boolean;
}

export interface InfosInput {
  readonly kind: "infos";
  readonly file: Literal;
  readonly format: RecordFormat;
  /** One step for each level, from the main index down. */
  readonly path: readonly PathStep[];
}

export interface FileOutput {
  readonly kind: "file";
  readonly file: Literal;
  /** When declared; otherwise it follows from the inputs. */
  readonly format?: RecordFormat;
}

export interface InfosOutput {
  readonly kind: "infos";
  readonly file: Literal;
  readonly inversion: boolean;
  /** The way down to the subindex that takes the keys. */
  readonly path: readonly KeyPhrase[];
  readonly key: Range;
  readonly record?: Range;
  readonly partialRecord?: Range;
  /** The byte to take off the end of keys. */
  readonly trim?: number;
}

/** One massage statement. It answers with what becomes of the record, or nothing to go on. */
export type Step = (record: WorkRecord) => Verdict | void;
export type Verdict =
  { readonly kind: "stop" } | { readonly kind: "skip"; readonly file?: Literal };

export interface Job {
  readonly operation: "SORT" | "MERGE" | "COPY";
  /** A tag sort orders by the massaged records, but passes on the original ones. */
  readonly tag: boolean;
  readonly origin: Origin;
  readonly inputs: readonly (FileInput | InfosInput)[];
  readonly output: FileOutput | InfosOutput;
  readonly keys: readonly (SortKey & { readonly range: Range })[];
  readonly workFiles: readonly Literal[];
  readonly skipFiles: readonly Literal[];
  readonly inputSteps: readonly Step[];
  readonly outputSteps: readonly Step[];
}

export interface RecordSource extends RecordCursor {
  /** The current record's place in its file, for INSERT TAG and inversions. */
  readonly address: number;
  /** The address at which the file ends, for progress; NaN if unknown. */
  readonly size: number;
  close(): void;
}

/** Both steps of finishing are taken for all files together, so that they change together. */
export interface RecordSink {
  /** An inversion gets the `address` that the record's source gave it. */
  write(bytes: Uint8Array, start: number, length: number, address?: number): void;
  /** Writes out what is buffered. */
  finish(): void;
  /** Makes the result visible. */
  commit(): void;
  /** Always called; without a `commit` it drops what was written. */
  close(): void;
}

/** Runs something on a file, and turns its failure into a JobError. */
export type Attempt = <Result>(action: () => Result) => Result;
