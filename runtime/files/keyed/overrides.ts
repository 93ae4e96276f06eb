import { invalidOption, type OpenOptions } from "../open-options.js";
import type { FileAttributes, KeyAttributes } from "./attributes.js";

const LONGEST_OVERRIDDEN_KEY = 100;
const DIGITS = /^\d+$/;
const YES_OR_NO = /^[yn]$/i;

/** What a keyed file is to be like, once the options after its name are applied. */
export function overridden(
  declared: FileAttributes,
  options: OpenOptions,
  deletesPhysically = declared.deletesPhysically,
): FileAttributes {
  // These choose among the vendor's formats, all of which are one here.
  options.choice("v", "78");
  if (declared.keys.length > 0) options.choice("b", "i");
  const most = options.number("r", 1, declared.most) ?? declared.most;
  const least = Math.min(declared.least, most);
  const keys = declared.keys.length > 0 ? overriddenKeys(declared.keys, options) : [];
  options.refuseRest();
  if (keys.some((key) => endOf(key) > least)) throw invalidOption("puts a key outside the record");
  return { ...declared, least, most, deletesPhysically, keys };
}

/** The nth `o=`, `l=`, `d=` and `u=` are for the nth key. */
function overriddenKeys(
  declared: readonly KeyAttributes[],
  options: OpenOptions,
): readonly KeyAttributes[] {
  if (options.isEmpty) return declared;
  const count = options.number("n", 1, declared.length) ?? declared.length;
  const [offsets, lengths] = ["o", "l"].map((letter) => options.all(letter, DIGITS).map(Number));
  const [duplicates, upperCase] = ["d", "u"].map((letter) =>
    options.all(letter, YES_OR_NO).map((value) => value.toLowerCase() === "y"),
  );
  if ([offsets, lengths, duplicates, upperCase].some((values) => values.length > count)) {
    throw invalidOption("describes more keys than the file has");
  }
  if (duplicates[0]) throw invalidOption("allows duplicates of the primary key");
  if (lengths.some((length) => length < 1 || length > LONGEST_OVERRIDDEN_KEY)) {
    throw invalidOption(`"l=" must be from 1 to ${LONGEST_OVERRIDDEN_KEY}`);
  }
  return declared.slice(0, count).map((key, index) => {
    const [root, ...suffixes] = key.segments;
    const isCompound = suffixes.length > 0 || key.also.length > 0 || key.occurs;
    if (isCompound && index < Math.max(offsets.length, lengths.length)) {
      throw invalidOption("moves a key that has PLUS, ALSO or OCCURS");
    }
    const segment = {
      offset: offsets[index] ?? root.offset,
      length: lengths[index] ?? root.length,
    };
    return {
      ...key,
      segments: [segment, ...suffixes],
      duplicates: duplicates[index] ?? key.duplicates,
      upperCase: upperCase[index] ?? key.upperCase,
    };
  });
}

function endOf({ segments, also, occurs }: KeyAttributes): number {
  const ends = segments.map(({ offset, length }) => offset + length);
  const repeated = occurs ? (occurs.count - 1) * occurs.span : 0;
  return Math.max(...ends, ...also.map((offset) => offset + segments[0].length)) + repeated;
}
