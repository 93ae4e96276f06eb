import type { Field } from "../../data/field.js";
import type { Numeric } from "../../data/numeric.js";
import type { Operand } from "../../decimal/decimal.js";
import type { FileOptions } from "../file.js";
import type { Into } from "../record-area.js";
import type { Motion } from "./navigator.js";

/** An item of the RECORD KEY clause that has phrases of its own. */
export interface KeyDeclaration {
  readonly key: Field;
  /** How much of the item is the key. RETRIEVE gives an item here the length that it finds. */
  readonly length?: Numeric<string> | number;
  /** Whether a WRITE by this item may repeat a key. */
  readonly duplicates?: boolean;
  /** Tells duplicates apart. Zero means the first. */
  readonly occurrence?: Field;
}

export interface InfosOptions extends Omit<FileOptions, "recordSize" | "varying"> {
  /** The database's name. By default the index's, with `.db`. */
  readonly database?: string | Field;
  readonly access?: "sequential" | "random" | "dynamic";
  /** How deep a new index may grow. Without it, a new index has no subindexes. */
  readonly levels?: number;
  /** The items that can hold keys, at any level. The first is the default. */
  readonly keys: readonly (Field | KeyDeclaration)[];
  /** Gives the size of the record to write, and gets that of the record read. */
  readonly recordLength?: Numeric<string>;
  /** Data that is kept with each key. */
  readonly partialRecord?: Field;
  /** Four bytes that identify the record last used, for an inverted WRITE or REWRITE. */
  readonly feedback?: Field;
}

/** A generic key finds the first that starts with it, an approximate one the first not below it. */
export type SoughtKey = Field | { readonly generic: Field } | { readonly approximate: Field };

/** Which key a statement is about. With neither property, each verb has its default. */
export interface Path {
  readonly move?: Motion;
  /** One for each level down, from the main index or from where `move` leads. */
  readonly keys?: readonly SoughtKey[];
}

export interface Positioning {
  /** Whether that key becomes the current position. Only reads and key retrievals fix it unasked. */
  readonly position?: "fix" | "retain";
}

export interface Transfer extends Path, Positioning {
  /** What is neither read nor written, and whose lock does not count. */
  readonly suppress?: "data" | "partial" | "both";
  readonly lock?: boolean;
  readonly unlock?: boolean;
}

export interface InfosReadOptions extends Transfer {
  readonly into?: Into;
  readonly ignoreLock?: boolean;
}

export interface InfosWriteOptions extends Transfer {
  /** The key leads to the record that the feedback item identifies, and no data is written. */
  readonly inverted?: boolean;
}

/** "local" marks the key and its partial record, "global" the data record for all its keys. */
export type Marks = "local" | "global" | "both";

export interface InfosDeleteOptions extends Path {
  /** Without it, the key is removed, and the record too if no other key has it. */
  readonly logical?: Marks;
}

export interface InfosUndeleteOptions extends Path, Positioning {
  /** By default "both". */
  readonly logical?: Marks;
}

export type Retrieval = "key" | "highKey" | "status" | "subindex";

export interface RetrieveOptions extends Path, Positioning {
  readonly into: Field;
}

export interface DefineOptions extends Path, Positioning {
  /** A definition packet, in place of the other properties. */
  readonly from?: Field;
  /** By default 255. */
  readonly keyLength?: Operand;
  readonly partialLength?: Operand;
  readonly nodeSize?: Operand;
  readonly allowDuplicates?: boolean;
  readonly allowSubindexes?: boolean;
}

export interface LinkOptions extends Positioning {
  readonly source?: Path;
  readonly destination?: Path;
}
