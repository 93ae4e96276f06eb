// The folder in which a case runs: what is put there first, and what has changed afterwards.
import type { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { CommandFailure } from "../failure.js";
import { unmarked } from "../marked-text.js";
import type { Case } from "./case-file.js";
import { indexText } from "./infos-text.js";
import {
  formatKeyedText,
  isKeyedText,
  KEYED_TEXT_SUFFIX,
  parseKeyedText,
  readKeyedFile,
  writeKeyedFile,
} from "./keyed-text.js";
import { wildcard } from "./masks.js";

const OWNER_MAY_WRITE = 0o200;

/** Links are followed, so that nothing in the scratch folder leads back to an original. */
export function copyInputs({ files }: Case, work: string): void {
  for (const [name, source] of files) copy(source, join(work, name));
}

function copy(source: string, target: string): void {
  const status = statSync(source);
  if (status.isDirectory()) {
    mkdirSync(target, { recursive: true });
    for (const name of readdirSync(source)) copy(join(source, name), join(target, name));
    return;
  }
  if (!status.isFile()) throw new CommandFailure(`${source} is not a file or a folder`);
  mkdirSync(dirname(target), { recursive: true });
  if (statSync(target, { throwIfNoEntry: false })?.isDirectory()) {
    return copy(source, join(target, basename(source)));
  }
  const text = source.endsWith(KEYED_TEXT_SUFFIX) && unmarked(readFileSync(source), "latin1");
  if (text && isKeyedText(text)) {
    const path = target.endsWith(KEYED_TEXT_SUFFIX)
      ? target.slice(0, -KEYED_TEXT_SUFFIX.length)
      : target;
    rmSync(path, { force: true });
    return writeKeyedFile(path, parseKeyedText(text, source), source);
  }
  if (source.endsWith(`.isam${KEYED_TEXT_SUFFIX}`)) {
    throw new CommandFailure(`${source}:1: the heading of a keyed file's text is missing`);
  }
  copyFileSync(source, target);
  chmodSync(target, status.mode | OWNER_MAY_WRITE);
}

/** The plain files under a folder, by names with `/`, in order. */
export function filesUnder(folder: string, followLinks = false, prefix = ""): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const name = prefix + entry.name;
      const path = join(folder, entry.name);
      const kind = followLinks ? statSync(path) : entry;
      if (kind.isDirectory()) return filesUnder(path, followLinks, `${name}/`);
      return kind.isFile() ? [name] : [];
    })
    .sort();
}

/** What a file is compared by: its bytes, or a keyed file's records under a longer name. */
export function contentsOf(work: string, name: string): { name: string; bytes: Buffer } {
  const path = join(work, name);
  const bytes = readFileSync(path);
  const keyed = bytes[0] === STORE_MARK ? readKeyedFile(path) : undefined;
  return keyed
    ? { name: name + KEYED_TEXT_SUFFIX, bytes: formatKeyedText(keyed) }
    : { name, bytes: indexText(name, bytes) ?? bytes };
}

/** Every store starts with this byte, and few other files do. */
const STORE_MARK = 0x89;

/** The notes by which processes find each other are the runtime's, not the program's. */
const CONTROL_FILES = [".icts/*", "*/.icts/*"];

/** A digest of each file that the case does not ignore. */
export function snapshot({ ignore }: Case, work: string): Map<string, string> {
  const ignored = [...ignore, ...CONTROL_FILES].map(wildcard);
  const names = filesUnder(work).filter((name) => !ignored.some((it) => it.test(name)));
  const digest = (name: string): string =>
    createHash("sha256").update(contentsOf(work, name).bytes).digest("hex");
  return new Map(names.map((name) => [name, digest(name)]));
}
