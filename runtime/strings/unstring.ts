import type { Field } from "../data/field.js";
import { Figurative } from "../data/figurative.js";
import { ZonedFormat } from "../data/formats/zoned.js";
import { moveBytes } from "../data/characters.js";
import { Numeric } from "../data/numeric.js";
import { PLAIN, Text, textValue } from "../data/text.js";
import { integerOf } from "../decimal/decimal.js";
import { find, matchesAt, type Pattern, patternOf } from "./patterns.js";

export interface UnstringReceiver {
  readonly field: Field;
  /** DELIMITER IN. */
  readonly delimiter?: Field;
  /** COUNT IN. */
  readonly count?: Numeric<string>;
}

export interface UnstringPhrases {
  /** With `all(...)`, a run of a delimiter counts as one. Without any, receivers take their size. */
  readonly delimitedBy?: readonly Pattern[];
  readonly into: readonly (Field | UnstringReceiver)[];
  readonly pointer?: Numeric<string>;
  /** Grows by the number of receivers that were filled. */
  readonly tallying?: Numeric<string>;
}

/** UNSTRING. False on overflow: the pointer is outside the source, or some of it is left over. */
export function unstring(source: Field | string, phrases: UnstringPhrases): boolean {
  const { delimitedBy, into, pointer, tallying } = phrases;
  const { storage, bytes, offset, length } =
    typeof source === "string" ? textValue(source) : source.raw();
  const skipped = pointer === undefined ? 0 : integerOf(pointer) - 1;
  if (!(skipped >= 0 && skipped < length)) return false;
  const end = offset + length;
  let at = offset + (skipped | 0);
  let filled = 0;
  while (filled < into.length && at < end) {
    const receiver = into[filled++];
    const isPlain = isField(receiver);
    const field = isPlain ? receiver : receiver.field;
    let stop = delimitedBy ? end : Math.min(at + capacityOf(field), end);
    let found = "";
    let repeats = false;
    for (let index = 0; delimitedBy && index < delimitedBy.length; index++) {
      const delimiter = delimitedBy[index];
      const pattern = patternOf(delimiter);
      // Only a match that starts before the best so far can take its place.
      const limit = found === "" ? end : Math.min(stop + pattern.length - 1, end);
      const position = find(storage, at, limit, pattern);
      if (position === limit || pattern === "") continue;
      stop = position;
      found = pattern;
      repeats = delimiter instanceof Figurative && delimiter.isAll;
    }
    if (field instanceof Text && !field.format.arranges) {
      moveBytes(storage, at - storage.base, stop - at, field.storage, field.start, field.length);
    } else {
      field.set(new Text(storage, at - storage.base, stop - at, PLAIN));
    }
    if (!isPlain) {
      receiver.delimiter?.set(found);
      receiver.count?.set(stop - at);
    }
    at = stop + found.length;
    while (repeats && matchesAt(bytes, at, end, found)) at += found.length;
  }
  pointer?.set(at - offset + 1);
  tallying?.add(filled);
  return at === end;
}

/** A group can have a member named `field`, but none named `raw`. */
function isField(receiver: Field | UnstringReceiver): receiver is Field {
  return (receiver as Partial<Field>).raw !== undefined;
}

/** A separate sign takes no character of the source. */
function capacityOf(field: Field): number {
  const isZoned = field instanceof Numeric && field.format instanceof ZonedFormat;
  return isZoned ? field.format.picture.digits : field.receiver().length;
}
