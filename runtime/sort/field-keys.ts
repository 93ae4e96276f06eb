import type { Field } from "../data/field.js";
import { BinaryFormat } from "../data/formats/binary.js";
import type { NumericFormat } from "../data/formats/numeric-format.js";
import { PackedFormat } from "../data/formats/packed.js";
import { ZonedFormat } from "../data/formats/zoned.js";
import { Numeric } from "../data/numeric.js";
import type { Text } from "../data/text.js";
import { ASCII_TO_EBCDIC } from "../ebcdic.js";
import { Fault } from "../fault.js";
import type { KeyType, SortKey } from "./keys.js";

/** An item of the sort file's record. Keys ascend unless they say otherwise. */
export type KeyField = Field | { readonly descending: Field };

/**
 * The order of characters in text keys. In a list, each character of a string takes the next place
 * and those in an inner list share one; characters that are not listed follow in their own order.
 */
export type CollatingSequence = "ebcdic" | readonly (string | readonly string[])[];

export function sortKeysOf(
  fields: readonly KeyField[],
  area: Text,
  sequence?: CollatingSequence,
): SortKey[] {
  const text: KeyType = { type: "text", ranks: sequence && ranksOf(sequence) };
  return fields.map((key) => {
    const descending = !("raw" in key);
    const field = "raw" in key ? key : key.descending;
    const { bytes, offset, length } = field.share();
    const start = offset - area.offset;
    if (bytes !== area.bytes || start < 0 || start + length > area.length) {
      throw new Fault("a sort key must be part of the sort file's record");
    }
    const type = field instanceof Numeric ? numericType(field.format) : undefined;
    return { ...(type ?? text), start, length, descending };
  });
}

/** Edited numbers have none: they compare as text. */
function numericType(format: NumericFormat): KeyType | undefined {
  const { signed } = format.picture;
  if (format.floating) return { type: "float" };
  if (format instanceof PackedFormat) return { type: "packed" };
  if (format instanceof BinaryFormat) {
    return { type: "binary", signed, littleEndian: format.littleEndian };
  }
  if (!(format instanceof ZonedFormat)) return undefined;
  if (!signed) return { type: "zoned" };
  const side = format.signAt === 0 ? "leading" : "trailing";
  return { type: "zoned", sign: format.separate ? `${side} separate` : side };
}

function ranksOf(sequence: CollatingSequence): Uint8Array {
  if (sequence === "ebcdic") return ASCII_TO_EBCDIC;
  const places = sequence.flatMap((part) => (typeof part === "string" ? [...part] : part.join("")));
  let next = places.length;
  return Uint8Array.from({ length: 256 }, (_, byte) => {
    const place = places.findIndex((shared) => shared.includes(String.fromCharCode(byte)));
    return place < 0 ? next++ : place;
  });
}
