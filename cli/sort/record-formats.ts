import { Buffer } from "node:buffer";
import type { RecordFormat } from "./job.js";
import { LONGEST_RECORD } from "./operands.js";

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
const USUAL_DELIMITERS = Buffer.from("\n\r\f\0");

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
