import { dirname, join } from "node:path";
import type { Plugin } from "esbuild";
import { emitModule, RUNTIME_MODULE } from "../../transpiler/emit/module.js";
import { printForBundling } from "../../transpiler/emit/printer.js";
import { chooseMain, readApplication, reportUnits, type Unit } from "../application.js";
import { writeBundle } from "../bundle.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { entryModule } from "../entry-module.js";
import { CommandFailure, EXIT } from "../failure.js";
import { RUNTIME_FOLDER } from "../installation.js";
import { mappedFrom, withInlineMap } from "../source-maps.js";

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
  await writeBundle({
    stdin: { contents: entry, sourcefile: "start.js" },
    plugins: [generatedModules(units, dirname(output))],
    sourcesContent: false,
    outfile: output,
  });
}

function generatedModules(units: readonly Unit[], outputFolder: string): Plugin {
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
        const module = mappedFrom(
          outputFolder,
          emitModule((pluginData as Unit).analysis, printForBundling),
        );
        return { contents: withInlineMap(module), loader: "ts" };
      });
    },
  };
}
