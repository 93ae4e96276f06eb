import { existsSync, lstatSync, rmSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileStores } from "../../store/file-stores.js";
import { type OpenOptions, StoreError } from "../../store/store.js";
import { CONDITION, explained, FileFailure } from "../conditions.js";
import { whyMissing } from "../names.js";
import { INFOS_CONDITION } from "./conditions.js";
import { databaseAttributes } from "./database.js";
import {
  canonical,
  databasePath,
  impliedDatabase,
  type IndexFile,
  indexPath,
  nameFrom,
  readIndexFile,
  writeIndexFile,
} from "./index-files.js";
import { InfosIndex } from "./infos-index.js";
import { MOST_LEVELS } from "./layout.js";
import { type Lease, leaseDatabase } from "./leases.js";
import { checkDefinition, type Definition } from "./subindexes.js";

// Names here are paths on disk, without the extensions of index-files.ts.

export interface IndexOptions extends Omit<OpenOptions, "create"> {
  /** ASSIGN DATA. By default the index's name with `.db`. */
  readonly database?: string;
}

export interface NewIndex extends IndexOptions {
  /** Whether it is another index for a database that exists. Otherwise that must not exist. */
  readonly inversion?: boolean;
  readonly levels: number;
  readonly main: Definition;
}

/**
 * The database named is tried first, so that a pair of files copied under new names is a file of
 * its own. If the index is not in that one, the index file says where it is.
 */
export function openIndex(name: string, options: IndexOptions = {}): InfosIndex {
  const file = readIndexFile(name);
  if (!file) throw new FileFailure(whyMissing(name));
  const named = canonical(options.database ?? impliedDatabase(name));
  for (const database of new Set([named, file.database])) {
    if (!existsSync(databasePath(database))) continue;
    const index = indexIn(leaseDatabase(database, file.id, options), file.id);
    if (index) return index;
  }
  const message = `its database ${databasePath(file.database)} is missing, or does not hold it`;
  throw new FileFailure(explained(INFOS_CONDITION.databaseMissing, message));
}

/** Gives up the lease unless it finds the index. */
function indexIn({ database, release }: Lease, id: string): InfosIndex | undefined {
  let index: InfosIndex | undefined;
  try {
    const description = database.indexes().get(id);
    return (index = description && new InfosIndex(database, description, release));
  } finally {
    if (!index) release();
  }
}

/**
 * The index exists once the database has taken it in. What a kill leaves before that, a database
 * with no index or an index file that its database does not know, counts as absent.
 */
export function createIndex(name: string, options: NewIndex): InfosIndex {
  const { inversion, levels, main } = options;
  if (!(levels >= 1 && levels <= MOST_LEVELS)) throw new FileFailure(INFOS_CONDITION.invalidLevels);
  checkDefinition(main);
  const file = {
    database: canonical(options.database ?? impliedDatabase(name)),
    id: basename(name),
  };
  if (![name, file.database].every((each) => existsSync(dirname(each)))) {
    throw new FileFailure(CONDITION.pathNotFound);
  }
  if ((readIndexFile(name) ?? file).database !== file.database) {
    throw new FileFailure(INFOS_CONDITION.indexExists);
  }
  const create = inversion ? undefined : databaseAttributes();
  const { database, release } = leaseDatabase(file.database, file.id, { ...options, create });
  try {
    const description = database.store.write(() => {
      const indexes = database.indexes();
      const old = readIndexFile(name);
      const isLeftOver = old?.database === file.database && !indexes.has(old.id);
      if (old && !isLeftOver) throw new FileFailure(INFOS_CONDITION.indexExists);
      if (inversion && indexes.size === 0) throw new FileFailure(INFOS_CONDITION.databaseMissing);
      if (!inversion && indexes.size > 0) {
        throw new FileFailure(explained(CONDITION.alreadyExists, "its database already exists"));
      }
      let { id } = file;
      for (let number = 2; indexes.has(id); number++) id = `${file.id}#${number}`;
      if (!writeIndexFile(name, { ...file, id }, isLeftOver)) {
        throw new FileFailure(INFOS_CONDITION.indexExists);
      }
      const root = database.subindexes.add(main);
      const made = { name: nameFrom(file.database, name), root, levels };
      database.putIndex(id, made);
      return made;
    });
    database.store.sync();
    return new InfosIndex(database, description, release);
  } catch (error) {
    release();
    throw error;
  }
}

/**
 * EXPUNGE: removes the database named, which ends all its indexes. An index of some other database
 * is taken out of that one. What does not exist is no error.
 */
export function removeIndex(name: string, database = impliedDatabase(name)): void {
  const path = indexPath(name);
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return rmSync(path);
  const file = readIndexFile(name);
  try {
    const removed = existsSync(databasePath(database)) ? removeDatabase(canonical(database)) : [];
    if (file && !removed.includes(file.id)) withdraw(file);
  } catch (error) {
    const isOpen =
      (error instanceof StoreError && error.failure === "in-use") ||
      (error instanceof FileFailure && error.condition.fileStatus.vx === "94");
    throw isOpen ? new FileFailure(CONDITION.deletingOpenFile) : error;
  }
  rmSync(path, { force: true });
}

/** Gives the identifiers of the indexes that it held. */
function removeDatabase(name: string): string[] {
  const indexes = indexFilesOf(name);
  fileStores.remove(databasePath(name));
  for (const [id, index] of indexes) {
    const file = readIndexFile(index);
    if (file?.id === id && file.database === name) rmSync(indexPath(index));
  }
  return [...indexes.keys()];
}

/** The names of a database's indexes by identifier. A damaged one can be removed without them. */
function indexFilesOf(name: string): Map<string, string> {
  let lease: Lease | undefined;
  try {
    lease = leaseDatabase(name, "", { readOnly: true });
    const indexes = [...lease.database.indexes()];
    return new Map(indexes.map(([id, index]) => [id, resolve(dirname(name), index.name)]));
  } catch (error) {
    if (error instanceof StoreError && error.failure === "corrupt") return new Map();
    throw error;
  } finally {
    lease?.release();
  }
}

/** Takes an index out of its database, which goes with its last index. */
function withdraw({ database: name, id }: IndexFile): void {
  if (!existsSync(databasePath(name))) return;
  const index = indexIn(leaseDatabase(name, id, { exclusive: true }), id);
  if (!index) return;
  const { database } = index;
  try {
    if (database.indexes().size > 1) {
      return database.store.write(() => {
        index.removeAll();
        database.deleteIndex(id);
      });
    }
  } finally {
    index.close();
  }
  fileStores.remove(databasePath(name));
}
