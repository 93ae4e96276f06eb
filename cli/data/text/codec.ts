import type { Buffer } from "node:buffer";
import type { JsonNumber, Misfit } from "./cells.js";
import type { NumberStyle } from "./number-spelling.js";

/** Turns one elementary item's bytes into the text of a cell, and back. */
export interface Codec {
  readonly size: number;
  readonly kind: "text" | "number" | "bytes";
  /** Whether spaces in place of bytes that a short record lacks would read as a value. */
  readonly binary: boolean;
  /** Whether several patterns of bytes mean the same, as with signs. */
  readonly loose: boolean;
  /** Whether its values can have more digits than a double keeps. */
  readonly wide: boolean;
  /** What an empty cell stores. */
  readonly blank: Buffer;
  /** Undefined if the bytes are no value of the item. */
  read(bytes: Buffer, at: number): string | undefined;
  write(cell: string | JsonNumber, bytes: Buffer, at: number, style: NumberStyle): Misfit | void;
}
