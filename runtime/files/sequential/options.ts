import type { Field } from "../../data/field.js";
import type { Text } from "../../data/text.js";
import type { Operand } from "../../decimal/decimal.js";
import type { FileOptions } from "../file.js";
import { CodeSet } from "./code-set.js";
import { DataSensitiveFraming } from "./data-sensitive-framing.js";
import { DelimitedFraming } from "./delimited-framing.js";
import { AsciiLengthFraming, BareFraming, BinaryLengthFraming, type Framing } from "./framing.js";
import type { Linage } from "./linage.js";

export type RecordFormat =
  | "fixed"
  | "binaryLength"
  | "asciiLength"
  /** No structure: the DEPENDING ON item says how much to read. */
  | "size"
  /** No structure: each READ fills the record area. */
  | "stream"
  | "line"
  /** Records whose last character is their delimiter. */
  | "dataSensitive"
  /** Lines with carriage control. A plain WRITE advances one line first. */
  | "print"
  /** Lines that keep their ending when they are read. */
  | "keyboard";

export interface SequentialOptions extends FileOptions {
  /** By default "fixed", or "binaryLength" for varying records. */
  readonly format?: RecordFormat;
  /** The characters that end a line, if not the usual ones. The lowest is the one written. */
  readonly delimiters?: string;
  readonly delimiterInto?: Field;
  readonly linage?: Linage;
  /** ASSIGN TO PRINTER is 0, and PRINTER-1 is 1: the queue that the file is meant for. */
  readonly printer?: number;
  /** QUEUE IS. */
  readonly queue?: Operand;
  readonly codeSet?: "ebcdic";
  /** The only fields that the code set applies to. */
  readonly codeSetFields?: readonly Field[];
}

export function formatOf({ format, linage, delimiters, varying }: SequentialOptions): RecordFormat {
  if (format) return format;
  if (linage) return "print";
  if (delimiters) return "line";
  return varying ? "binaryLength" : "fixed";
}

export function framingOf(options: SequentialOptions, area: Text): Framing {
  const codeSet = options.codeSet && new CodeSet(area, options.codeSetFields);
  const format = formatOf(options);
  switch (format) {
    case "fixed":
    case "size":
    case "stream":
      return new BareFraming(area, codeSet);
    case "binaryLength":
      return new BinaryLengthFraming(area, codeSet);
    case "asciiLength":
      return new AsciiLengthFraming(area, codeSet);
    case "dataSensitive":
      return new DataSensitiveFraming(
        area,
        codeSet,
        options.delimiters,
        options.varying?.dependingOn,
      );
    case "line":
    case "print":
    case "keyboard":
      return new DelimitedFraming(area, codeSet, {
        characters: options.delimiters,
        into: options.delimiterInto?.share(),
        kept: format === "keyboard",
      });
  }
}
