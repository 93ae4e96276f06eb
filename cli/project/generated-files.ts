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

function fingerprintOf(path: string): string | undefined {
  return existsSync(path) ? fingerprint(readFileSync(path, "utf8")) : undefined;
}

function isEdited(present: string | undefined, wanted: string, recorded?: string): boolean {
  return present !== undefined && present !== wanted && present !== recorded;
}

/** The files that `writeGenerated` would keep, although their new text differs. */
export function conflictsWith(folder: string, files: ReadonlyMap<string, string>): string[] {
  const record = readRecord(folder);
  return [...files]
    .filter(([name, text]) => {
      const present = fingerprintOf(join(folder, name));
      const [wanted, recorded] = [fingerprint(text), record.get(name)];
      return isEdited(present, wanted, recorded) && wanted !== recorded;
    })
    .map(([name]) => name);
}

/** Writes files, except over someone's edits. Returns the names of those that it kept. */
export function writeGenerated(
  folder: string,
  files: ReadonlyMap<string, string>,
  force: boolean,
): string[] {
  const kept: string[] = [];
  const record = readRecord(folder);
  for (const [name, text] of files) {
    const path = join(folder, name);
    const wanted = fingerprint(text);
    const present = fingerprintOf(path);
    if (!force && isEdited(present, wanted, record.get(name))) {
      kept.push(name);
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
  return kept;
}

export function keptForEdits(conflicts: readonly string[]): string {
  const heading = "these files were edited, so they are kept as they are; --force replaces them:";
  return [heading, ...conflicts].join("\n  ");
}

/** For edited files that are no conflict, since their generated text has not changed. */
export function noteEdits(kept: readonly string[]): void {
  if (kept.length > 0) console.error(`Kept as edited: ${kept.join(", ")}.`);
}
