import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as esbuild from "esbuild";
import { nativeLockFiles } from "../runtime/store/native-locks.js";

/** Bundles an application into `outfile`, and puts beside it all else that it needs to run. */
export async function writeBundle(
  options: esbuild.BuildOptions & { outfile: string },
): Promise<void> {
  const { outputFiles, metafile } = await esbuild.build({
    platform: "node",
    target: "node20",
    format: "esm",
    sourcemap: "linked",
    logLevel: "silent",
    ...options,
    bundle: true,
    metafile: true,
    write: false,
  });
  for (const { path, contents } of outputFiles) replace(path, contents);
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
  const uses = (module: string): boolean =>
    bundled.some(([path, { bytesInOutput }]) => path.endsWith(module) && bytesInOutput > 0);
  if (uses("native-locks.js")) {
    for (const { from, to } of nativeLockFiles()) {
      replace(join(dirname(options.outfile), to), readFileSync(from));
    }
  }
}

/** A running application may be using the old file. */
function replace(path: string, contents: Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const fresh = `${path}.${process.pid}.new`;
  writeFileSync(fresh, contents);
  renameSync(fresh, path);
}
