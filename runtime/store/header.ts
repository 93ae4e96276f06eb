/** The header names the last checkpoint. It is kept twice, so that either copy may be lost. */
import { checksum } from "./checksum.js";
import { damage, type Disk } from "./disk.js";
import { FIRST_PAGE, getPointer, NOWHERE, PAGE_SIZE, type Pointer, setPointer } from "./page.js";
import { getUint64, Region, setUint64 } from "./region.js";
import { MAX_ATTRIBUTES_LENGTH, StoreError } from "./store.js";

export const FORMAT_VERSION = 1;
export const HEADER_SIZE = 2 * PAGE_SIZE;
export const HEADER_COPIES = [0, 1] as const;

/** The high byte and the line ends give away a transfer in text mode. */
export const MAGIC = "\x89ICTSKEY\r\n\x1a\n";

const Field = {
  version: 12,
  checksum: 16,
  generation: 20,
  salt: 24,
  logPage: 28,
  sequence: 32,
  root: 40,
  freeList: 48,
  locks: 56,
  attributesLength: 64,
  attributes: 192,
} as const;

export interface Header {
  readonly generation: number;
  /** Chosen anew for each log, so that the remains of earlier logs never pass for entries. */
  readonly salt: number;
  /** Every page in use lies before this one. The log runs from here to the end of the file. */
  readonly logPage: number;
  /** How many bytes all earlier logs held. */
  readonly sequence: number;
  readonly root: Pointer;
  readonly freeList: Pointer;
  readonly locks: Pointer;
  readonly attributes: Buffer;
}

export function newSalt(): number {
  return (Math.random() * 2 ** 32) | 0;
}

export function emptyHeader(attributes: Uint8Array, generation = 1, sequence = 0): Header {
  if (attributes.length > MAX_ATTRIBUTES_LENGTH) {
    throw new RangeError(`Attributes may take ${MAX_ATTRIBUTES_LENGTH} bytes at most`);
  }
  return {
    generation,
    salt: newSalt(),
    logPage: FIRST_PAGE,
    sequence,
    root: NOWHERE,
    freeList: NOWHERE,
    locks: NOWHERE,
    attributes: Buffer.from(attributes),
  };
}

function headerChecksum(view: DataView): number {
  return checksum(view, Field.generation, HEADER_SIZE - Field.generation, FORMAT_VERSION);
}

export function writeHeader(disk: Disk, copy: number, header: Header): void {
  const { bytes, view } = new Region(HEADER_SIZE);
  bytes.write(MAGIC, "latin1");
  view.setUint32(Field.version, FORMAT_VERSION, true);
  view.setUint32(Field.generation, header.generation, true);
  view.setInt32(Field.salt, header.salt, true);
  view.setUint32(Field.logPage, header.logPage, true);
  setUint64(view, Field.sequence, header.sequence);
  setPointer(view, Field.root, header.root);
  setPointer(view, Field.freeList, header.freeList);
  setPointer(view, Field.locks, header.locks);
  view.setUint32(Field.attributesLength, header.attributes.length, true);
  bytes.set(header.attributes, Field.attributes);
  view.setInt32(Field.checksum, headerChecksum(view), true);
  disk.write(bytes, 0, HEADER_SIZE, copy * HEADER_SIZE);
}

export interface HeaderCopy {
  /** Absent if the copy does not begin as ours do. */
  readonly version?: number;
  /** Absent if the copy is not sound. */
  readonly header?: Header;
}

export function readHeaderCopy(disk: Disk, copy: number): HeaderCopy {
  const { bytes, view } = new Region(HEADER_SIZE);
  disk.read(bytes, 0, HEADER_SIZE, copy * HEADER_SIZE);
  if (bytes.toString("latin1", 0, MAGIC.length) !== MAGIC) return {};
  const version = view.getUint32(Field.version, true);
  if (version !== FORMAT_VERSION || view.getInt32(Field.checksum, true) !== headerChecksum(view)) {
    return { version };
  }
  const attributesEnd = Field.attributes + view.getUint32(Field.attributesLength, true);
  const header = {
    generation: view.getUint32(Field.generation, true),
    salt: view.getInt32(Field.salt, true),
    logPage: view.getUint32(Field.logPage, true),
    sequence: getUint64(view, Field.sequence),
    root: getPointer(view, Field.root),
    freeList: getPointer(view, Field.freeList),
    locks: getPointer(view, Field.locks),
    attributes: Buffer.from(bytes.subarray(Field.attributes, attributesEnd)),
  };
  return { version, header };
}

export function readHeaderCopies(disk: Disk): HeaderCopy[] {
  return HEADER_COPIES.map((copy) => readHeaderCopy(disk, copy));
}

export function newestHeader([first, second]: readonly HeaderCopy[]): Header | undefined {
  if (!first.header || !second.header) return first.header ?? second.header;
  return second.header.generation > first.header.generation ? second.header : first.header;
}

export function isSameCheckpoint(
  one: Pick<Header, "generation" | "salt"> | undefined,
  other: Header,
): boolean {
  return one?.generation === other.generation && one.salt === other.salt;
}

export function foreignFile(name: string): StoreError {
  return new StoreError("foreign", `${name} is not an icts keyed file`);
}

export function refuseNewer(disk: Disk, copies: readonly HeaderCopy[]): void {
  const version = Math.max(...copies.map((copy) => copy.version ?? 0));
  if (version <= FORMAT_VERSION) return;
  throw new StoreError(
    "newer-version",
    `${disk.name} has format version ${version}, and this icts reads up to version ${FORMAT_VERSION}`,
  );
}

/** Throws unless the file is one of ours, in a version that we know. It may still be damaged. */
export function identify(disk: Disk, copies = readHeaderCopies(disk)): void {
  if (copies.every((copy) => copy.version === undefined)) throw foreignFile(disk.name);
  refuseNewer(disk, copies);
}

/** The header in force, and which copy, if any, does not agree with it. */
export function readHeader(disk: Disk): { header: Header; laggingCopy: number | undefined } {
  const copies = readHeaderCopies(disk);
  identify(disk, copies);
  const header = newestHeader(copies);
  if (!header) throw damage(disk, "neither copy of its header is sound");
  const laggingCopy = HEADER_COPIES.find((copy) => !isSameCheckpoint(copies[copy].header, header));
  return { header, laggingCopy };
}

/** Completes a new file whose pages, if it has any, are written. */
export function writeNewFile(disk: Disk, header: Header): void {
  for (const copy of HEADER_COPIES) writeHeader(disk, copy, header);
  // Real zeros rather than a hole, so that writing the signal never needs room on the disk.
  disk.write(Buffer.alloc(PAGE_SIZE), 0, PAGE_SIZE, HEADER_COPIES.length * HEADER_SIZE);
  disk.sync();
}
