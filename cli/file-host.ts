import { readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, parse, resolve } from "node:path";
import type { Host, SourceBytes } from "../transpiler/source/host.js";
import { readSource } from "./read-source.js";

/** Tried in this order, after the name as written. */
const EXTENSIONS = ["", ".cpy", ".copy", ".cbl", ".cob", ".co", ".sr"];

export interface FileHost extends Host {
  /** The absolute paths of the copybooks that were read. */
  readonly read: ReadonlySet<string>;
  /** The absolute paths at which a file, in any letter case, would have been taken first. */
  readonly missed: ReadonlySet<string>;
}

/** Seeks copybooks in the current folder, beside the copying file, then along `copyPaths`. */
export function createFileHost(copyPaths: readonly string[]): FileHost {
  const read = new Set<string>();
  const missed = new Set<string>();
  const listings = new Map<string, ReadonlyMap<string, readonly string[]>>();

  /** The entries of a folder that have this name: as written, in lower case, or in any other. */
  function spellings(folder: string, name: string): readonly string[] {
    if (name === "." || name === "..") return [name];
    const listing = listings.get(folder) ?? listFolder(folder);
    listings.set(folder, listing);
    const entries = listing.get(name.toLowerCase()) ?? [];
    return entries.includes(name) ? [name, ...entries.filter((entry) => entry !== name)] : entries;
  }

  function readAt(folder: string, relative: string): SourceBytes | undefined {
    const root = isAbsolute(relative) ? parse(relative).root : "";
    let paths = [root || folder];
    for (const name of relative.slice(root.length).split("/").filter(Boolean)) {
      paths = paths.flatMap((path) => spellings(path, name).map((entry) => join(path, entry)));
    }
    for (const path of paths) {
      const bytes = readRegularFile(path);
      if (!bytes) continue;
      read.add(resolve(path));
      return { path, bytes };
    }
    missed.add(resolve(folder, relative));
    return undefined;
  }

  function findCopybook(
    name: string,
    library: string | undefined,
    from: string,
  ): SourceBytes | undefined {
    const written = (library === undefined ? name : `${library}/${name}`).replaceAll("\\", "/");
    // AOS/VS separates folders with colons.
    const names = new Set([written, written.replaceAll(":", "/")]);
    const folders = new Set([".", dirname(from), ...copyPaths]);
    let itself: SourceBytes | undefined;
    for (const stem of names) {
      for (const folder of folders) {
        for (const extension of EXTENSIONS) {
          const found = readAt(folder, stem + extension);
          if (!found) continue;
          // When orders.cob copies ORDERS, it means another file of that name if there is one.
          if (resolve(found.path) !== resolve(from)) return found;
          itself = found;
        }
      }
    }
    return itself;
  }

  return { findCopybook, read, missed };
}

/** A folder's entries by their lower-case names. One that cannot be listed is empty. */
function listFolder(folder: string): Map<string, string[]> {
  const listing = new Map<string, string[]>();
  let entries: string[];
  try {
    entries = readdirSync(folder);
  } catch {
    return listing;
  }
  // Sorted so that lower case, which is what ICOBOL seeks on Linux, ends up first.
  for (const entry of entries.sort()) {
    const key = entry.toLowerCase();
    listing.set(key, [entry, ...(listing.get(key) ?? [])]);
  }
  return listing;
}

/** Devices and pipes are passed over, since reading one may never end. */
function readRegularFile(path: string): Uint8Array | undefined {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readSource(path).bytes : undefined;
}
