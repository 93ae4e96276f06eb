import { Command, CommanderError } from "commander";
import { EXIT, reportFailure } from "./failure.js";

/** The command, without its subcommands. */
export function ictsCommand(): Command {
  return new Command("icts")
    .description("Transpiles Interactive COBOL to TypeScript, and runs it on Node.")
    .version(VERSION, "--version")
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
}

/** Commander has already said what was wrong with a command line. */
export function exitCodeOf(thrown: unknown): number {
  return thrown instanceof CommanderError ? thrown.exitCode && EXIT.usage : reportFailure(thrown);
}
