// Processes that share their data find each other through notes in one folder. It is open to
// those who can write in the folder around it, and is there only while it holds something.
import {
  chmodSync,
  chownSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { errorCode } from "../store/disk.js";
import { configuration } from "./configuration.js";

const NAME = ".icts";
const PERMISSIONS = 0o7777;
const READABLE_BY_ALL = 0o644;
/** The last process to leave can remove the folder just as another arrives. */
const MOST_ATTEMPTS = 20;

let home: string | undefined;

/** The first folder of ICDATAPATH, or else the one that the application started in. */
export function dataFolder(): string {
  return (home ??= resolve(process.env.ICDATAPATH?.split(delimiter)[0] ?? "."));
}

export function controlFolder(): string {
  return configuration().controlFolder ?? join(dataFolder(), NAME);
}

export function noteNames(): string[] {
  try {
    return readdirSync(controlFolder()).sort();
  } catch {
    return [];
  }
}

/** Undefined if it has gone, or is not a note. */
export function readNote<Note extends object>(name: string): Partial<Note> | undefined {
  try {
    const note: unknown = JSON.parse(readFileSync(join(controlFolder(), name), "utf8"));
    return typeof note === "object" ? (note ?? undefined) : undefined;
  } catch {
    return undefined;
  }
}

/** Readers see the whole of the old note or of the new one. */
export function writeNote(name: string, note: object): void {
  const folder = controlFolder();
  const draft = join(folder, `draft-${process.pid}-${Math.random().toString(36).slice(2)}`);
  for (let attempt = 1; ; attempt++) {
    try {
      writeFileSync(draft, JSON.stringify(note), { flag: "wx" });
      chmodSync(draft, READABLE_BY_ALL);
      return renameSync(draft, join(folder, name));
    } catch (error) {
      rmSync(draft, { force: true });
      if (errorCode(error) !== "ENOENT" || attempt === MOST_ATTEMPTS) throw error;
      makeFolder(folder);
    }
  }
}

function makeFolder(folder: string): void {
  const { mode, gid } = statSync(dirname(folder));
  try {
    mkdirSync(folder);
    chmodSync(folder, mode & PERMISSIONS);
    chownSync(folder, -1, gid);
  } catch (error) {
    if (!["EEXIST", "ENOENT", "EPERM"].includes(errorCode(error) ?? "")) throw error;
  }
}

export function removeNote(name: string): void {
  try {
    rmSync(join(controlFolder(), name), { force: true });
    if (!configuration().controlFolder) rmdirSync(controlFolder());
  } catch {
    // The note is someone else's to remove, or the folder holds others.
  }
}
