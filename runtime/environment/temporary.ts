import { mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { nodeModule } from "../console/streams.js";

/** A new folder that only this user can enter, under ICTMPDIR or the system's place for them. */
export function temporaryFolder(): string {
  const parent = process.env.ICTMPDIR || nodeModule<typeof import("node:os")>("node:os").tmpdir();
  return mkdtempSync(join(resolve(parent), "icts-"));
}

export function inTemporaryFolder<Result>(action: (folder: string) => Result): Result {
  const folder = temporaryFolder();
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
