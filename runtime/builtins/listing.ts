import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Buffer } from "node:buffer";
import { CONDITION, FileFailure } from "../files/conditions.js";
import { trimName } from "../files/names.js";
import { LockList } from "../store/lock-list.js";
import { describeFile, type EntryLayout, pathText } from "./file-entries.js";
import { halfNames } from "./keyed-names.js";
import { OpenFile } from "./open-file.js";
import { filePath } from "./paths.js";

export interface ListedFile {
  readonly name: string;
  readonly path: string;
}

/** Wildcards pass through the rules for file names as these, which the rules allow. */
const DISGUISES: Readonly<Record<string, string>> = { "*": "{%1}", "?": "{%2}" };
const DISGUISE = /\{%[12]\}/;

/** Where running programs keep their notes for each other. */
const RUNTIME_FOLDER = ".icts";

/** In order of name. In the template's last part, `*` is any characters and `?` any one. */
export function matchingFiles(template: string): ListedFile[] {
  const path = filePath(trimName(template).replace(/[*?]/g, (wildcard) => DISGUISES[wildcard]));
  const folder = dirname(path);
  if (DISGUISE.test(folder)) throw new FileFailure(CONDITION.invalidName);
  if (!existsSync(folder)) throw new FileFailure(CONDITION.pathNotFound);
  const pattern = basename(path).replaceAll(DISGUISES["*"], "*").replaceAll(DISGUISES["?"], "?");
  const names = new Set(readdirSync(folder));
  names.delete(RUNTIME_FOLDER);
  const files = [...names].flatMap((actual) => {
    const candidates = matches(pattern, actual) ? [actual] : halfNames(actual);
    return candidates
      .filter((name) => name === actual || (!names.has(name) && matches(pattern, name)))
      .map((name) => ({ name, path: join(folder, actual) }));
  });
  // A symbolic link that leads nowhere is no file.
  return files.filter((it) => existsSync(it.path)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Goes back only to the last `*`, so that no template can take long. */
function matches(pattern: string, name: string): boolean {
  let [inPattern, inName, star, resumeAt] = [0, 0, -1, 0];
  while (inName < name.length) {
    if (pattern[inPattern] === "*") [star, resumeAt] = [inPattern++, inName];
    else if (pattern[inPattern] === "?" || pattern[inPattern] === name[inName]) {
      inPattern++;
      inName++;
    } else if (star >= 0) [inPattern, inName] = [star + 1, ++resumeAt];
    else return false;
  }
  return /^\**$/.test(pattern.slice(inPattern));
}

/** Counts the matches. If there are any, and an output file is named, it gets a line for each. */
export function listFiles(
  template: string,
  output: string,
  layout: EntryLayout,
  executableMark?: string,
): number {
  const files = matchingFiles(template);
  if (files.length === 0 || trimName(output) === "") return files.length;
  const locks = new LockList();
  const lines = files.flatMap(({ name, path }) => {
    try {
      return [`${describeFile(path, layout, executableMark, locks)}${pathText(name)}\n`];
    } catch (error) {
      // Another user may have removed it since.
      if (existsSync(path)) throw error;
      return [];
    }
  });
  OpenFile.writing(filePath(output), "either", (file) => {
    file.empty();
    file.write(Buffer.from(lines.join(""), "latin1"), 0);
  });
  return lines.length;
}
