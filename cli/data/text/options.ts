import type { FileType } from "../files/records.js";

export const FILE_TYPES = {
  fixed: "fixed",
  line: "line",
  variable: "variable",
  "variable-ascii": "variableAscii",
  indexed: "indexed",
  relative: "relative",
} as const satisfies Record<string, FileType>;

export const DECIMAL_MARKS = { point: ".", comma: "," } as const;

export interface TextOptions {
  readonly layout: string;
  readonly record?: string;
  readonly use?: readonly string[];
  readonly type?: keyof typeof FILE_TYPES;
  readonly recordSize?: number;
  readonly charset?: string;
  readonly ebcdic?: boolean;
  readonly filler?: boolean;
  readonly format?: "csv" | "jsonl";
  readonly delimiter?: string;
  readonly decimalMark?: keyof typeof DECIMAL_MARKS;
}

export interface ExportOptions extends TextOptions {
  readonly bom?: boolean;
  readonly mismatches?: "bytes" | "empty" | "stop";
  readonly check?: boolean;
}

export interface ImportOptions extends TextOptions {
  readonly append?: boolean;
  readonly replace?: boolean;
  readonly update?: boolean;
  readonly encoding?: string;
  readonly ignore?: readonly string[];
  readonly allowMissing?: boolean;
  readonly trim?: boolean;
  readonly dryRun?: boolean;
}
