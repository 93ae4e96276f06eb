/** Which index files go with which database. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { Database } from "../../../runtime/files/infos/database.js";
import {
  canonical,
  databasePath,
  impliedDatabase,
  indexPath,
  readIndexFile,
  writeIndexFile,
} from "../../../runtime/files/infos/index-files.js";
import { CommandFailure } from "../../failure.js";
import { isFolder } from "../../source-files.js";
import { onFile } from "../files/file-failures.js";
import { stores } from "../files/stores.js";

export function withoutExtension(name: string, pathOf: (name: string) => string): string {
  const extension = pathOf("");
  return name.endsWith(extension) ? name.slice(0, -extension.length) : name;
}

/** The path of an index's database, chosen as OPEN does, even if that is too damaged to open. */
export function databaseOf(index: string): string {
  const file = onFile(indexPath(index), () => readIndexFile(index));
  if (!file) throw new CommandFailure(`${indexPath(index)}: no such file`);
  const implied = databasePath(impliedDatabase(index));
  const recorded = relative(canonical("."), databasePath(file.database));
  if (!existsSync(implied)) return recorded;
  const isOnly = canonical(implied) === canonical(recorded) || !existsSync(recorded);
  return isOnly || mayHold(implied, file.id) ? implied : recorded;
}

/** One that cannot be read may well hold the index, and must not be passed over. */
function mayHold(path: string, id: string): boolean {
  try {
    const store = stores.open(path, { readOnly: true });
    try {
      return new Database(store).indexes().has(id);
    } finally {
      store.close();
    }
  } catch {
    return true;
  }
}

/** The names of the index files beside a database that lead to it, by their identifiers. */
export function indexFilesBeside(path: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const entry of readdirSync(dirname(path)).sort()) {
    const name = join(dirname(path), withoutExtension(entry, indexPath));
    if (!entry.endsWith(indexPath(""))) continue;
    try {
      if (canonical(databaseOf(name)) === canonical(path)) found.set(readIndexFile(name)!.id, name);
    } catch (error) {
      // Some other file with that extension.
      if (!(error instanceof CommandFailure)) throw error;
    }
  }
  return found;
}

/** A simple name for each index, by its identifier: that of its file, which may have been renamed. */
export function indexNamesOf(path: string, database: Database): Map<string, string> {
  const files = indexFilesBeside(path);
  const names = new Map<string, string>();
  for (const [id, { name }] of database.indexes()) {
    const simple = basename(files.get(id) ?? name);
    const isTaken = [...names.values()].includes(simple);
    names.set(id, isTaken ? `${simple}-${names.size + 1}` : simple);
  }
  return names;
}

/** Where a copy of a database and its index files go: into a folder, or under one new name. */
export class Placement {
  /** Of the database. */
  readonly path: string;
  /** The names of the index files, by identifier. */
  readonly indexes: ReadonlyMap<string, string>;

  constructor(
    target: string,
    original: string,
    names: ReadonlyMap<string, string>,
    private readonly replaces: boolean,
  ) {
    const keepsNames = isFolder(target);
    if (!keepsNames && names.size > 1) {
      throw new CommandFailure(`${original} has several indexes, so its copy needs a folder`);
    }
    const place = (name: string): string => (keepsNames ? join(target, name) : target);
    this.path = keepsNames ? place(basename(original)) : databasePath(impliedDatabase(target));
    this.indexes = new Map([...names].map(([id, name]) => [id, place(name)]));
    const taken = [this.path, ...[...this.indexes.values()].map(indexPath)].find(existsSync);
    if (taken && !replaces) throw new CommandFailure(`${taken} exists; -r replaces it`);
  }

  writeIndexFiles(): void {
    const database = canonical(withoutExtension(this.path, databasePath));
    for (const [id, name] of this.indexes) {
      if (!writeIndexFile(name, { database, id }, this.replaces)) {
        throw new CommandFailure(`${indexPath(name)} exists; -r replaces it`);
      }
    }
  }
}
