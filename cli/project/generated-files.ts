import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fingerprint } from "../source-maps.js";
import { json } from "./manifests.js";

/** What each file held when it was generated. */
const RECORD = ".icts-generated.json";

function readRecord(folder: string): Map<string, string> {
  try {
    return new Map(
      Object.entries(JSON.parse(readFileSync(join(folder, RECORD), "utf8")) as object),
    );
  } catch {
    // With no record, every file that differs counts as edited.
    return new Map();
  }
}

/** What writing some files into a project would do, from one look at what is there. */
export interface Update {
  /** The edited files that would be kept, although their generated text has changed. */
  readonly conflicts: readonly string[];
  /** Writes the files, except over someone's edits, and names those kept that are no conflict. */
  readonly write: () => void;
}

export function planUpdate(
  folder: string,
  files: ReadonlyMap<string, string>,
  force: boolean,
): Update {
  const record = readRecord(folder);
  const changed = new Map<string, string>();
  const conflicts: string[] = [];
  const kept: string[] = [];
  for (const [name, text] of files) {
    const path = join(folder, name);
    const wanted = fingerprint(text);
    const present = existsSync(path) ? fingerprint(readFileSync(path, "utf8")) : undefined;
    const isEdited = present !== undefined && present !== wanted && present !== record.get(name);
    if (isEdited && !force) {
      (wanted === record.get(name) ? kept : conflicts).push(name);
      continue;
    }
    if (present !== wanted) changed.set(path, text);
    record.set(name, wanted);
  }

  function write(): void {
    for (const [path, text] of changed) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    const sorted = [...record].sort(([first], [second]) => (first < second ? -1 : 1));
    writeFileSync(join(folder, RECORD), json(Object.fromEntries(sorted)));
    if (kept.length > 0) console.error(`Kept as edited: ${kept.join(", ")}.`);
  }

  return { conflicts, write };
}

export function keptForEdits(conflicts: readonly string[]): string {
  const heading = "these files were edited, so they are kept as they are; --force replaces them:";
  return [heading, ...conflicts].join("\n  ");
}
