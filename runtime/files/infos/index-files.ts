import { Buffer } from "node:buffer";
import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { errorCode } from "../../store/disk.js";
import { createWhole } from "../../store/new-file.js";
import { CONDITION, FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import { propertiesOf } from "./database.js";

// An index lies in its database's store. The file with its own name only says where that is.

const INDEX_EXTENSION = ".index";
const DATABASE_EXTENSION = ".infos";
const FORMAT = "icts INFOS index";
const VERSION = 1;

export function indexPath(name: string): string {
  return name + INDEX_EXTENSION;
}

export function databasePath(name: string): string {
  return name + DATABASE_EXTENSION;
}

/** The database of an index whose SELECT has no ASSIGN DATA. */
export function impliedDatabase(index: string): string {
  return `${index}.db`;
}

export interface IndexFile {
  /** The database's name, as `canonical` gives it. */
  readonly database: string;
  /** What the database knows the index as. It stays the same if the file is renamed. */
  readonly id: string;
}

/** One spelling for all the ways to a name in a folder that exists. */
export function canonical(name: string): string {
  try {
    return join(realpathSync(dirname(name)), basename(name));
  } catch (error) {
    if (errorCode(error) === "ENOENT") return resolve(name);
    throw error;
  }
}

/** How the files in the folder of `from` name `to`, so that they can be moved together. */
export function nameFrom(from: string, to: string): string {
  return relative(dirname(canonical(from)), canonical(to)).replaceAll(sep, "/");
}

/** Undefined if there is none. */
export function readIndexFile(name: string): IndexFile | undefined {
  let path: string;
  try {
    path = realpathSync(indexPath(name));
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
  const { format, version, database, id } = propertiesOf(readFileSync(path));
  if (format === FORMAT && version !== VERSION) throw new FileFailure(CONDITION.unknownVersion);
  if (format !== FORMAT || typeof database !== "string" || typeof id !== "string") {
    throw new FileFailure(INFOS_CONDITION.notInfos);
  }
  return { database: canonical(resolve(dirname(path), database)), id };
}

/** False if the file exists and may not be replaced. */
export function writeIndexFile(name: string, file: IndexFile, replace: boolean): boolean {
  const database = nameFrom(name, file.database);
  const text = JSON.stringify({ format: FORMAT, version: VERSION, database, id: file.id });
  return createWhole(indexPath(name), { replace }, (disk) => {
    const bytes = Buffer.from(`${text}\n`);
    disk.write(bytes, 0, bytes.length, 0);
    disk.sync();
  });
}
