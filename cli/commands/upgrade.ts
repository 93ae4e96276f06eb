import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CommandFailure } from "../failure.js";
import { keptForEdits, planUpdate } from "../project/generated-files.js";
import { VENDOR_FOLDER, withRuntimePackages } from "../project/manifests.js";
import { vendorFiles } from "../project/vendored-runtime.js";

export function upgrade(folder: string, { force = false }: { readonly force?: boolean }): void {
  const manifestPath = join(folder, "package.json");
  if (!existsSync(manifestPath) || !existsSync(join(folder, VENDOR_FOLDER, "runtime"))) {
    throw new CommandFailure(`${folder} is not a project that icts transpile wrote`);
  }
  const manifest = upgradedManifest(manifestPath);
  const { conflicts, write } = planUpdate(folder, new Map(vendorFiles()), force);
  // A runtime made of two releases might not run, so all of it is replaced or none.
  if (conflicts.length > 0) throw new CommandFailure(keptForEdits(conflicts));
  write();
  writeFileSync(manifestPath, manifest);
  console.error(`${folder} has the runtime of icts ${VERSION}. Run npm install there.`);
}

function upgradedManifest(path: string): string {
  try {
    return withRuntimePackages(readFileSync(path, "utf8"));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new CommandFailure(`${path} is not JSON: ${error.message}`);
  }
}
