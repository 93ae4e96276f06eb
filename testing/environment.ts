import { join } from "node:path";
import { icts, type Invocation, node, ROOT, scratchFolder } from "./cobol.js";

/** Builds fixtures/environment where no package can be found, and gives the script's path. */
export function buildEnvironmentFixture() {
  const script = join(scratchFolder(), "app.mjs");
  const sources = join(ROOT, "fixtures/environment");
  const { status, stderr } = icts(scratchFolder(), [
    "build",
    sources,
    "--main",
    "facts",
    "-o",
    script,
  ]);
  if (status !== 0) throw new Error(stderr);
  return script;
}

/** Runs its program that copies the file `text` to a name, and gives what that displays. */
export function copier(script: string, folder: string, args: string[], invocation?: Invocation) {
  const { stdout, stderr } = node(folder, [script, "--icrun", "copier", ...args], invocation);
  return (stdout + stderr).trim();
}
