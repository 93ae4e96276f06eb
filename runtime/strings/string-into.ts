import type { Field } from "../data/field.js";
import { Figurative } from "../data/figurative.js";
import type { Numeric } from "../data/numeric.js";
import { copyStorage } from "../data/storage.js";
import { PLAIN, Text } from "../data/text.js";
import { integerOf } from "../decimal/decimal.js";
import { find, type Pattern, patternOf, writeString } from "./patterns.js";

/** DELIMITED BY: what comes before the first delimiter, or everything if there is none. */
export function delimited(source: Pattern, delimiter: Pattern): Field | string {
  const pattern = patternOf(delimiter);
  if (typeof source === "string" || source instanceof Figurative) {
    const text = patternOf(source);
    return pattern === "" ? text : text.split(pattern, 1)[0];
  }
  const { storage, start, offset, length } = source.raw();
  return new Text(storage, start, find(storage, offset, offset + length, pattern) - offset, PLAIN);
}

/** STRING: writes the parts one after another and pads nothing. False on overflow. */
export function stringInto(
  target: Field,
  parts: readonly Pattern[],
  pointer?: Numeric<string>,
): boolean {
  const { storage, start, length } = target.receiver();
  const skipped = pointer === undefined ? 0 : integerOf(pointer) - 1;
  let room = skipped >= 0 && skipped < length ? (length - skipped) | 0 : 0;
  let written = 0;
  let fits = true;
  for (let index = 0; fits && index < parts.length; index++) {
    const part = parts[index];
    const source = typeof part === "string" ? part : sourceOf(part);
    const count = Math.min(source.length, room);
    const at = start + length - room;
    if (typeof source === "string") writeString(storage.bytes, storage.base + at, source, count);
    else copyStorage(source.storage, source.start, storage, at, count);
    fits = count === source.length;
    room -= count;
    written += count;
  }
  if (written > 0) pointer?.add(written);
  return fits;
}

function sourceOf(part: Field | Figurative): Text | string {
  return part instanceof Figurative ? part.pattern : part.raw();
}
