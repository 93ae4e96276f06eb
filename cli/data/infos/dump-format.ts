// A dump is JSON Lines in ASCII. A character of a string stands for the byte with its code.

export const DUMP_FORMAT = "icts INFOS dump";
export const DUMP_VERSION = 1;

/** Longer records go on in `more` lines, so that no line is too long to read. */
export const MOST_BYTES_IN_LINE = 8192;

/** In the order in which they come. */
export type DumpLine =
  | {
      readonly format: typeof DUMP_FORMAT;
      readonly version: number;
      readonly database: string;
      readonly lastSubindex: number;
      readonly lastRecord: number;
    }
  | {
      readonly subindex: number;
      readonly keyLength: number;
      readonly partialLength: number;
      readonly nodeSize: number;
      readonly allowsDuplicates: boolean;
      readonly allowsSubindexes: boolean;
      readonly lastOccurrence: number;
    }
  | { readonly index: string; readonly main: number; readonly levels: number }
  | { readonly record: number; readonly deleted?: true; readonly data: string }
  | { readonly more: string }
  | {
      readonly key: string;
      readonly in: number;
      readonly occurrence?: number;
      readonly deleted?: true;
      readonly record?: number;
      readonly below?: number;
      readonly partial?: string;
    }
  | { readonly end: true };
