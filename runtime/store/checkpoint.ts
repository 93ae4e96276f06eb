/** The pages of a checkpoint. None of them counts until a header names it. */
import type { Disk } from "./disk.js";
import { decodeExtents, encodeExtents, FreeSpace } from "./free-space.js";
import { emptyHeader, type Header, newSalt, writeNewFile } from "./header.js";
import type { Log } from "./log.js";
import type { PageReader } from "./page-reader.js";
import { PageWriter } from "./page-writer.js";
import { FIRST_PAGE, PAGE_SIZE } from "./page.js";
import { mergeTree } from "./tree-merge.js";

/** One state of a store: a checkpoint and the log that follows it. */
export interface Contents {
  readonly header: Header;
  readonly log: Log;
  readonly reader: PageReader;
}

/**
 * Moves the log's changes into the tree, writing only to free pages and beyond the `logBytes` that
 * the log has in the file. Returns the header that would make it so.
 */
export function writeCheckpoint(contents: Contents, logBytes: number, rewrite: boolean): Header {
  const { header, log, reader } = contents;
  const logPages = Math.ceil(logBytes / PAGE_SIZE);
  const listPages: number[] = [];
  const available = decodeExtents(reader.chain(header.freeList, (page) => listPages.push(page)));
  const space = new FreeSpace(available, header.logPage + logPages);
  const release = (page: number): void => {
    space.release(page);
    reader.forget(page);
  };
  listPages.forEach(release);
  reader.chain(header.locks, release);
  space.release(header.logPage, logPages);

  const generation = header.generation + 1;
  const writer = new PageWriter(reader.disk, generation, space);
  const root = mergeTree(header.root, { reader, writer, changes: log.changes, rewrite, release });
  const lockCells = log.locks.encode();
  const locks = writer.chain(lockCells.region, 0, lockCells.length);
  const pages = writer.allocateChain(space.listLimit());
  const { extents, end } = space.outcome();
  const list = encodeExtents(extents);
  const freeList = writer.chain(list, 0, list.bytes.length, pages);
  writer.flush();
  const sequence = header.sequence + log.length;
  const { attributes } = header;
  return { generation, salt: newSalt(), logPage: end, sequence, root, freeList, locks, attributes };
}

/** Writes the same entries to an empty file, in full pages with none free. */
export function writeCopy({ header, log, reader }: Contents, target: Disk): void {
  const fresh = emptyHeader(header.attributes, 1, header.sequence + log.length);
  const space = new FreeSpace([], FIRST_PAGE);
  const writer = new PageWriter(target, fresh.generation, space);
  const plan = { reader, writer, changes: log.changes, rewrite: true, release: () => {} };
  const root = mergeTree(header.root, plan);
  writer.flush();
  writeNewFile(target, { ...fresh, root, logPage: space.outcome().end });
}
