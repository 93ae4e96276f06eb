import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, delimiter, dirname, extname, isAbsolute, join } from "node:path";
import { CommandFailure } from "./failure.js";

/** In the order in which ICOBOL tries them, and then the other usual ones. */
export const PROGRAM_EXTENSIONS = [".co", ".cob", ".sr", ".cbl"];

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The source of a program in a folder, in any letter case. */
function findIn(folder: string, name: string): string | undefined {
  const entries = entriesOf(folder);
  return PROGRAM_EXTENSIONS.flatMap((extension) =>
    entries.filter((entry) => entry.toLowerCase() === name.toLowerCase() + extension),
  )
    .map((entry) => join(folder, entry))
    .find(isFile);
}

/** A path from the command line, which may leave out the extension. */
export function findSource(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false) return path;
  const found = findIn(dirname(path), basename(path));
  if (found) return found;
  throw new CommandFailure(
    isFolder(path) ? `${path} is a folder, not a program` : `${path} does not exist`,
  );
}

/** The source of a called program: beside those that call it, then on ICCODEPATH. */
export function findProgram(name: string, callers: Iterable<string>): string | undefined {
  const codePath = process.env.ICCODEPATH?.split(delimiter).filter(Boolean) ?? [];
  for (const folder of new Set([...[...callers].map((caller) => dirname(caller)), ...codePath])) {
    const found = findIn(
      isAbsolute(name) ? dirname(name) : join(folder, dirname(name)),
      basename(name),
    );
    if (found) return found;
  }
  return undefined;
}

/** Every file under a folder that has a program's extension. Some may be copybooks. */
export function sourcesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((first, second) => (first.name < second.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return sourcesUnder(path);
      return PROGRAM_EXTENSIONS.includes(extname(path).toLowerCase()) && isFile(path) ? [path] : [];
    });
}

/** A main program as ICRUN takes it, perhaps with program switches: `main.cob/A/B`. */
export function findMain(source: string): { path: string; switches: string } {
  for (let end = source.length; end > 0; end = source.lastIndexOf("/", end - 1)) {
    const name = source.slice(0, end);
    const path = isFile(name) ? name : findIn(dirname(name), basename(name));
    if (path) return { path, switches: source.slice(end).toUpperCase() };
    if (isFolder(name)) break;
  }
  return { path: findSource(source), switches: "" };
}
