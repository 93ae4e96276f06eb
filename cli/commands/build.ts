import { copyFileSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as esbuild from "esbuild";
import { nativeLockFiles } from "../../runtime/store/native-locks.js";
import { emitModule, RUNTIME_MODULE } from "../../transpiler/emit/module.js";
import { chooseMain, readApplication, reportUnits, type Unit } from "../application.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { entryModule } from "../entry-module.js";
import { CommandFailure, EXIT } from "../failure.js";
import { withInlineMap } from "../inline-map.js";
import { RUNTIME_FOLDER } from "../installation.js";

export interface BuildOptions {
  readonly output: string;
  readonly main?: string;
}

export async function build(
  paths: readonly string[],
  { output, main }: BuildOptions,
  settings: CompilerSettings,
): Promise<void> {
  if (!output.endsWith(".mjs")) {
    throw new CommandFailure(
      "the output must be a file that ends in .mjs, such as app/app.mjs",
      EXIT.usage,
    );
  }
  const units = readApplication(paths, settings);
  reportUnits(units, settings);
  const entry = entryModule(
    units,
    chooseMain(units, paths, main),
    (unit) => `cobol:${units.indexOf(unit)}`,
  );
  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents: entry, loader: "ts", sourcefile: "main.ts" },
    plugins: [generatedModules(units)],
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    sourcemap: "linked",
    sourcesContent: false,
    outfile: output,
    metafile: true,
    write: false,
    logLevel: "silent",
  });

  mkdirSync(dirname(output), { recursive: true });
  for (const { path, contents } of outputFiles) {
    // A running application may be reading the old file.
    writeFileSync(`${path}.new`, contents);
    renameSync(`${path}.new`, path);
  }
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
  if (
    bundled.some(
      ([path, { bytesInOutput }]) => path.endsWith("native-locks.js") && bytesInOutput > 0,
    )
  ) {
    for (const { from, to } of nativeLockFiles()) {
      const path = join(dirname(output), to);
      mkdirSync(dirname(path), { recursive: true });
      copyFileSync(from, `${path}.new`);
      renameSync(`${path}.new`, path);
    }
  }
}

function generatedModules(units: readonly Unit[]): esbuild.Plugin {
  return {
    name: "cobol",
    setup(bundler): void {
      bundler.onResolve({ filter: new RegExp(`^${RUNTIME_MODULE}$`) }, () => ({
        path: join(RUNTIME_FOLDER, "index.js"),
        sideEffects: false,
      }));
      bundler.onResolve({ filter: /^cobol:/ }, ({ path }) => {
        const unit = units[Number(path.slice("cobol:".length))];
        return { path: unit.name, namespace: "cobol", pluginData: unit };
      });
      bundler.onLoad({ filter: /./, namespace: "cobol" }, ({ pluginData }) => {
        return { contents: withInlineMap(emitModule((pluginData as Unit).analysis)), loader: "ts" };
      });
    },
  };
}
