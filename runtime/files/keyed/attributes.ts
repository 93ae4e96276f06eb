import { Buffer } from "node:buffer";
import { type Condition, CONDITION, FileFailure } from "../conditions.js";

/** Some bytes of a record. Offsets count from 0. */
export interface Segment {
  readonly offset: number;
  readonly length: number;
}

export interface KeyAttributes {
  /** The root, then each PLUS suffix. */
  readonly segments: readonly Segment[];
  /** The offsets of the ALSO items, which are as long as the root. */
  readonly also: readonly number[];
  /** For a key in a table: its number of elements, and their size. */
  readonly occurs?: { readonly count: number; readonly span: number };
  readonly duplicates: boolean;
  readonly descending: boolean;
  readonly upperCase: boolean;
  /** A value made of this byte alone is left out of the index. */
  readonly suppress?: number;
}

/** What a keyed file says of itself. It is enough to read and write it with no program. */
export interface FileAttributes {
  readonly organization: "indexed" | "relative";
  /** The sizes of its records. */
  readonly least: number;
  readonly most: number;
  readonly deletesPhysically: boolean;
  /** The primary key, then the alternates in `compareKeys` order. A relative file has none. */
  readonly keys: readonly KeyAttributes[];
}

export const LONGEST_KEY = 255;
export const MOST_ALTERNATE_KEYS = 16;

/** The version of the attributes and of the way that records lie in the store's trees. */
const LAYOUT_VERSION = 1;

export function encodeAttributes(attributes: FileAttributes): Buffer {
  return Buffer.from(JSON.stringify({ version: LAYOUT_VERSION, ...attributes }));
}

export function decodeAttributes(bytes: Buffer): FileAttributes {
  let stored: (FileAttributes & { version?: number }) | undefined;
  try {
    stored = JSON.parse(bytes.toString()) as typeof stored;
  } catch {
    // Some other kind of store.
  }
  if (stored?.organization !== "indexed" && stored?.organization !== "relative") {
    throw new FileFailure(CONDITION.organizationDiffers);
  }
  const { version, ...attributes } = stored;
  if (version !== LAYOUT_VERSION) throw new FileFailure(CONDITION.unknownVersion);
  return attributes;
}

function rank({ segments, also, occurs, ...key }: KeyAttributes): number[] {
  const [root, ...suffixes] = segments;
  return [
    [root.offset, root.length, also.length, ...also, suffixes.length],
    suffixes.flatMap(({ offset, length }) => [offset, length]),
    [occurs?.count ?? 0, occurs?.span ?? 0],
    [key.duplicates, key.descending, key.upperCase].map(Number),
    [key.suppress ?? -1],
  ].flat();
}

/** Alternate keys are numbered in this order, so programs may declare them in any. */
export function compareKeys(first: KeyAttributes, second: KeyAttributes): number {
  const other = rank(second);
  return rank(first).reduce((order, value, index) => order || value - other[index], 0);
}

const KEY_ASPECTS: readonly (readonly [keyof typeof CONDITION, (key: KeyAttributes) => unknown])[] =
  [
    ["suffixCountDiffers", (key) => key.segments.length],
    ["keySizeDiffers", (key) => key.segments.map(({ length }) => length)],
    ["keyPlaceDiffers", (key) => key.segments.map(({ offset }) => offset)],
    ["duplicatesDiffer", (key) => key.duplicates],
    ["suppressionDiffers", (key) => key.suppress],
    ["upperCaseDiffers", (key) => key.upperCase],
    ["repetitionDiffers", (key) => [key.also.length > 0, key.occurs !== undefined]],
    ["repetitionCountDiffers", (key) => [key.also.length, key.occurs?.count]],
    ["keyPlaceDiffers", (key) => key.also],
    ["occursSpanDiffers", (key) => key.occurs?.span],
    ["keyOrderDiffers", (key) => key.descending],
  ];

/** The first way, apart from the rule for DELETE, in which a file is not what a program expects. */
export function mismatch(file: FileAttributes, expected: FileAttributes): Condition | undefined {
  if (file.organization !== expected.organization) return CONDITION.organizationDiffers;
  if (file.most !== expected.most || file.least !== expected.least) {
    return CONDITION.recordSizeDiffers;
  }
  if (file.keys.length !== expected.keys.length) return CONDITION.keyCountDiffers;
  for (const [index, key] of file.keys.entries()) {
    const differing = KEY_ASPECTS.find(
      ([, aspect]) => String(aspect(key)) !== String(aspect(expected.keys[index])),
    );
    if (differing) return CONDITION[differing[0]];
  }
  return undefined;
}
