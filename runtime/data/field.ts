import type { Decimal, Operand } from "../decimal/decimal.js";
import type { Figurative } from "./figurative.js";
import type { Text, TextFormat } from "./text.js";

/** Anything that can be moved. A string has one character per byte. */
export type Source = Field | Decimal | Figurative | string | number;

/** What every data item can do. */
export interface Field {
  /** Its size in bytes. */
  readonly length: number;
  /** MOVE. */
  set(source: Source): void;
  /** Its bytes, one character each. */
  text(): string;
  /** Reference modification: `start` counts from 1. */
  slice(start: Operand, length?: Operand): Text;
  compare(other: Source): number;
  equals(other: Source): boolean;
  /** @internal Its bytes as they are, to be used at once and not kept. */
  raw(): Text;
  /** @internal Its bytes, for a view that lasts. */
  share(): Text;
  /** @internal The bytes that a MOVE into it fills, which a variable table can make longer. */
  receiver(): Text;
  /** @internal The characters that it gives to an item that is no number, or compares with it. */
  sentTo(receiver: TextFormat, compared?: boolean): Text;
  /** @internal As for a `NumericValue`: what it sends to a number. NaN for a group. */
  pairAt(scale: number, rounded: boolean): number;
  /** @internal As for a `NumericValue`; NaN for what does not compare as a number. */
  exactUnitsAt(scale: number): number;
}
