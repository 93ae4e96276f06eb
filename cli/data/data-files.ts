/** From the names and templates on a command line to the stores that they mean. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { databasePath, indexPath } from "../../runtime/files/infos/index-files.js";
import { storePath } from "../../runtime/files/keyed/opening.js";
import { CommandFailure } from "../failure.js";
import { onFile } from "./files/file-failures.js";
import { existingKeyedPath, keyedPath, stemOf } from "./files/stores.js";
import { databaseOf, withoutExtension } from "./infos/names.js";

export type FileKind = "keyed" | "infos";

export interface DataFile {
  readonly kind: FileKind;
  /** Of the store: for INFOS, the database. */
  readonly path: string;
  /** Why the name means nothing. It is told in its turn, so that the other files are still done. */
  readonly failure?: CommandFailure;
}

const WILDCARD = /[*?]/;

/** Without names, every such file in the current folder. */
export function dataFilesOf(
  names: readonly string[],
  kinds: readonly FileKind[] = ["keyed", "infos"],
): DataFile[] {
  const found = names.length === 0 ? filesMatching("*", kinds) : [];
  for (const name of names) {
    try {
      found.push(...onFile(name, () => filesNamed(name, kinds)));
    } catch (failure) {
      if (!(failure instanceof CommandFailure)) throw failure;
      found.push({ kind: "keyed", path: name, failure });
    }
  }
  return [...new Map(found.map((file) => [resolve(file.path), file])).values()];
}

function filesNamed(name: string, kinds: readonly FileKind[]): DataFile[] {
  if (WILDCARD.test(basename(name))) {
    const matches = filesMatching(name, kinds);
    if (matches.length === 0) throw new CommandFailure(`no data file matches ${name}`);
    return matches;
  }
  const files: DataFile[] = [];
  if (existsSync(keyedPath(name))) files.push({ kind: "keyed", path: keyedPath(name) });
  const [index, database] = [indexPath, databasePath].map((pathOf) =>
    withoutExtension(name, pathOf),
  );
  if (existsSync(indexPath(index))) files.push({ kind: "infos", path: databaseOf(index) });
  if (existsSync(databasePath(database))) {
    files.push({ kind: "infos", path: databasePath(database) });
  }
  const wanted = files.filter(({ kind }) => kinds.includes(kind));
  if (wanted.length > 0) return wanted;
  if (!kinds.includes("keyed")) throw new CommandFailure(`${name} is not an INFOS file`);
  return [{ kind: "keyed", path: existingKeyedPath(name) }];
}

function filesMatching(template: string, kinds: readonly FileKind[]): DataFile[] {
  const folder = dirname(template);
  const literal = basename(stemOf(template)).replace(/[\\^$.+()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(`^${literal.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "s");
  return readdirSync(folder)
    .sort()
    .flatMap((entry): DataFile[] => {
      const stem = entry.replace(/\.\w+$/, "");
      const path = join(folder, entry);
      if (!pattern.test(stem) && !pattern.test(entry)) return [];
      if (entry === storePath(stem)) return [{ kind: "keyed", path }];
      return entry === databasePath(stem) ? [{ kind: "infos", path }] : [];
    })
    .filter(({ kind }) => kinds.includes(kind));
}
