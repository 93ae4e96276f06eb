// All that running a cached program needs, the runtime included, as one precompiled bundle.
import type { Command } from "commander";
import { exitCodeOf, ictsCommand } from "../command-line.js";
import { run } from "../commands/run.js";
import { compilerSettings } from "../compiler-switches.js";
import { runArgumentsOf } from "./icrun.js";
import { withRunOptions } from "./options.js";

export { runCase } from "../golden/run-case.js";

export function runCommand(words = (): string[] => process.argv.slice(2)): void {
  const icts = ictsCommand();
  withRunOptions(icts.command("run")).action(
    (source: string, args: string[], _, command: Command) => {
      process.exitCode = run(source, args, compilerSettings(command));
    },
  );
  try {
    icts.parse(words(), { from: "user" });
  } catch (thrown) {
    process.exitCode = exitCodeOf(thrown);
  }
}

export function runAsIcrun(): void {
  runCommand(() => ["run", ...runArgumentsOf(process.argv.slice(2))]);
}
