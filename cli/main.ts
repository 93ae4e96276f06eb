import type { Command } from "commander";
import { exitCodeOf, ictsCommand } from "./command-line.js";
import { withDataCommands } from "./commands/data.js";
import { compilerSettings, withCompilerSwitches } from "./compiler-switches.js";
import { withGoldenOptions } from "./golden/options.js";
import { withRunOptions } from "./run/options.js";
import { loadPrecompiled } from "./run/precompiled.js";
import type * as Runner from "./run/runner.js";
import { withSortOptions } from "./sort/options.js";

// Each command is imported only when it runs, so that none pays for another's libraries.
const icts = ictsCommand();

const PATHS = "COBOL source files, or folders of them";
const MAIN = "the program to start; needed when several could be meant";

// launcher.ts has already taken the usual way of writing it to the runner.
withRunOptions(icts.command("run")).action(() => {
  loadPrecompiled<typeof Runner>("runner").runCommand();
});

withCompilerSwitches(icts.command("check"))
  .description("report errors and warnings")
  .argument("<paths...>", PATHS)
  .action(async (paths: string[], _, command: Command) => {
    const { check } = await import("./commands/check.js");
    check(paths, compilerSettings(command));
  });

withCompilerSwitches(icts.command("build"))
  .description("bundle an application into one script that needs only Node")
  .argument("<paths...>", PATHS)
  .requiredOption("-o, --output <file>", "the script to write, such as app/app.mjs")
  .option("--main <name>", MAIN)
  .action(async (paths: string[], options, command: Command) => {
    const { build } = await import("./commands/build.js");
    await build(paths, options, compilerSettings(command));
  });

withCompilerSwitches(icts.command("transpile"))
  .description("write a TypeScript project")
  .argument("<paths...>", PATHS)
  .requiredOption("-o, --output <folder>", "the project's folder")
  .option("--main <name>", MAIN)
  .option("--force", "replace even files that were edited")
  .option("--keep-going", "write the programs that have no errors, and leave out the rest")
  .action(async (paths: string[], options, command: Command) => {
    const { transpile } = await import("./commands/transpile.js");
    transpile(paths, options, compilerSettings(command));
  });

icts
  .command("upgrade")
  .description("give a transpiled project this release's runtime")
  .argument("[folder]", "the project's folder", ".")
  .option("--force", "replace even files of the runtime that were edited")
  .action(async (folder: string, options) => {
    const { upgrade } = await import("./commands/upgrade.js");
    upgrade(folder, options);
  });

withCompilerSwitches(icts.command("assess"))
  .description("report what a migration will meet")
  .argument("<paths...>", PATHS)
  .option("--json", "print the whole report as JSON, in place of the summary")
  .option("--html <file>", "also write the whole report as one page, with the call graph")
  .action(async (paths: string[], options, command: Command) => {
    const { assessCommand } = await import("./assess/assess-command.js");
    await assessCommand(paths, options, compilerSettings(command));
  });

withGoldenOptions(icts.command("golden")).action(async (folders: string[], options) => {
  const { golden } = await import("./golden/golden-command.js");
  process.exitCode = await golden(folders, options);
});

withDataCommands(icts.command("data"));

withSortOptions(icts.command("sort")).action(async (operands: string[], options) => {
  const { sortCommand } = await import("./sort/sort-command.js");
  process.exitCode = sortCommand(operands, options, (text) => process.stderr.write(text));
});

try {
  await icts.parseAsync();
} catch (thrown) {
  process.exitCode = exitCodeOf(thrown);
}
