import { Buffer } from "node:buffer";
import { LINE_FEED, USUAL_DELIMITERS } from "../data/files/line-ends.js";
import { LONGEST_RECORD } from "../data/files/records.js";
import type { RecordFormat } from "./job.js";

export function delimitersOf(format: RecordFormat): Uint8Array {
  return format.delimiters ?? USUAL_DELIMITERS;
}

/** The delimiter to give a record that lacks one. */
export function preferredDelimiter(format: RecordFormat): number {
  const delimiters = delimitersOf(format);
  return delimiters.includes(LINE_FEED) ? LINE_FEED : delimiters[0];
}

/** Inputs of one format pass it on. Any mixture makes variable-length records. */
export function commonFormat(formats: readonly RecordFormat[]): RecordFormat {
  const [{ kind, size }] = formats;
  const alike = formats.every(
    (format) => format.kind === kind && (kind !== "fixed" || format.size === size),
  );
  if (!alike) return { kind: "variable", size: LONGEST_RECORD };
  const delimiters = Buffer.concat(formats.map(delimitersOf));
  return { kind, size: kind === "fixed" ? size : LONGEST_RECORD, delimiters };
}
