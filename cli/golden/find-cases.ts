import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, normalize } from "node:path";
import { CommandFailure } from "../failure.js";
import { isFolder } from "../source-files.js";
import { CASE_FILE, FOLDERS } from "./case-file.js";

/** The folders that hold a case.json, in order of name. */
export function findCases(paths: readonly string[]): string[] {
  const cases = paths.flatMap((path) => {
    if (!existsSync(path)) throw new CommandFailure(`${path} does not exist`);
    if (isFolder(path)) return casesUnder(normalize(path).replace(/(?<=.)[\\/]$/, ""));
    if (basename(path) === CASE_FILE) return dirname(path);
    throw new CommandFailure(`${path} is not a folder of cases`);
  });
  if (cases.length > 0) return [...new Set(cases)];
  throw new CommandFailure(
    `no folder under ${paths.join(", ")} has a ${CASE_FILE}, such as { "program": "main.cob" }`,
  );
}

function casesUnder(folder: string): string[] {
  const isCase = existsSync(join(folder, CASE_FILE));
  const skipped: readonly string[] = ["node_modules", ...(isCase ? Object.values(FOLDERS) : [])];
  const inner = readdirSync(folder, { withFileTypes: true })
    .filter((it) => it.isDirectory() && !it.name.startsWith(".") && !skipped.includes(it.name))
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => casesUnder(join(folder, name)));
  return isCase ? [folder, ...inner] : inner;
}
