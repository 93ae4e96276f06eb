import { dirname, join } from "node:path";
import type { Plugin } from "esbuild";
import { emitModule, RUNTIME_MODULE } from "../../transpiler/emit/module.js";
import { printForBundling } from "../../transpiler/emit/printer.js";
import { withContained } from "../../transpiler/semantics/model/program.js";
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
  await writeBundle(
    {
      stdin: { contents: entry, sourcefile: "start.js" },
      plugins: [generatedModules(units, dirname(output))],
      sourcesContent: false,
      outfile: output,
    },
    mayMakePdf(units) ? [] : ["pdf"],
  );
}

const DEVICE_OR_OPTIONS = /^ *([@$]|(prn|lpt\d) *$)|,/i;

/** Unless a program prints, or names a file or a builtin only at run time, no PDF can be asked for. */
function mayMakePdf(units: readonly Unit[]): boolean {
  const programs = units.flatMap(({ analysis }) => analysis.programs.flatMap(withContained));
  return programs.some(({ files, calls }) => {
    const prints = files.some(({ sequential, assign, sort }) => {
      if (!sequential || sort) return false;
      const isPlain = assign.kind === "string" && !DEVICE_OR_OPTIONS.test(assign.value);
      return !isPlain || sequential.format === "print" || sequential.queue !== undefined;
    });
    return (
      prints || calls.some(({ name }) => name === undefined || /PDF|PRINT|QUEUE|#P/i.test(name))
    );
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
