import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fingerprint } from "../source-maps.js";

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

/**
 * Writes files, except over someone's edits. Returns those that were kept although the new text
 * differs from the one that was edited.
 */
export function writeGenerated(
  folder: string,
  files: ReadonlyMap<string, string>,
  force: boolean,
): string[] {
  const record = readRecord(folder);
  const conflicts: string[] = [];
  for (const [name, text] of files) {
    const path = join(folder, name);
    const wanted = fingerprint(text);
    const present = existsSync(path) ? fingerprint(readFileSync(path, "utf8")) : undefined;
    const isEdited = present !== undefined && present !== wanted && present !== record.get(name);
    if (isEdited && !force) {
      if (wanted !== record.get(name)) conflicts.push(name);
      continue;
    }
    mkdirSync(dirname(path), { recursive: true });
    if (present !== wanted) writeFileSync(path, text);
    record.set(name, wanted);
  }
  const sorted = [...record].sort(([first], [second]) => (first < second ? -1 : 1));
  writeFileSync(
    join(folder, RECORD),
    `${JSON.stringify(Object.fromEntries(sorted), undefined, 2)}\n`,
  );
  return conflicts;
}
