import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { hasErrors } from "../../transpiler/analyze.js";
import { SharedCopybooks } from "../../transpiler/emit/copybooks.js";
import { emitCopybook, emitModule, type Module } from "../../transpiler/emit/module.js";
import { printStructures } from "../../transpiler/emit/structures.js";
import { chooseMain, readApplication, reportUnits, showUnits, type Unit } from "../application.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { counted } from "../counted.js";
import { entryModule } from "../entry-module.js";
import { CommandFailure } from "../failure.js";
import { Progress } from "../progress.js";
import { keptForEdits, planUpdate } from "../project/generated-files.js";
import { scaffolding } from "../project/scaffolding.js";
import { vendorFiles } from "../project/vendored-runtime.js";
import { mappedFrom } from "../source-maps.js";
import type { BuildOptions } from "./build.js";

export interface TranspileOptions extends BuildOptions {
  readonly force?: boolean;
  readonly keepGoing?: boolean;
}

export function transpile(
  paths: readonly string[],
  options: TranspileOptions,
  settings: CompilerSettings,
): void {
  const { output, force = false, keepGoing } = options;
  const all = readApplication(paths, settings);
  const units = all.filter(({ diagnostics }) => !hasErrors(diagnostics));
  if (keepGoing && units.length > 0) showUnits(all, settings);
  else reportUnits(all, settings);

  const main = chooseMain(units, paths, options.main, "guess");
  const files = new Map([
    ["start.ts", entryModule(units, main, ({ name }) => `./src/${moduleName(name)}.js`)],
    ...sourceFiles(units, output),
    ...Object.entries(scaffolding(main.name)),
    ...vendorFiles(),
  ]);
  const { conflicts, write } = planUpdate(output, files, force);
  write();
  console.error(
    `Wrote ${counted(units.length, "program")} to ${output}; it starts with ${main.name}.`,
  );

  const failures: string[] = [];
  if (conflicts.length > 0) failures.push(keptForEdits(conflicts));
  if (units.length < all.length) {
    const left = all.filter((unit) => !units.includes(unit));
    failures.push(`left out for errors: ${left.map(({ name }) => name).join(", ")}`);
  }
  if (failures.length > 0) throw new CommandFailure(failures.join("\nicts: "));
}

/** Import paths are URLs, in which these characters mean something. */
const moduleName = (program: string): string => program.replace(/[#?%]/g, "_");

function sourceFiles(units: readonly Unit[], output: string): [string, string][] {
  const files: [string, string][] = [];
  const add = (name: string, module: Module): void => {
    const { typescript, sourceMap } = mappedFrom(dirname(join(output, name)), module);
    files.push([name, typescript], [`${name}.map`, sourceMap]);
  };
  const progress = new Progress();
  const copybooks = new SharedCopybooks((path) => realpathSync(path));
  units.forEach(({ name, analysis }, done) => {
    progress.item(`Writing ${name}`, done / units.length);
    add(
      `src/${moduleName(name)}.ts`,
      emitModule(analysis, printStructures, { copybooks, embedSources: true }),
    );
  });
  progress.clear();
  for (const copybook of copybooks.modules)
    add(`src/copybooks/${copybook.name}.ts`, emitCopybook(copybook, printStructures));
  return files;
}
