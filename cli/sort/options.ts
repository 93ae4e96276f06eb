import { type Command, InvalidArgumentError } from "commander";

export function withSortOptions(command: Command): Command {
  return command
    .description("run a Sort/Merge command file")
    .usage("[options] [COMMANDFILE] [INTO output [FROM input...]]")
    .argument("<operands...>", "the command file, or - for standard input; then any other files")
    .option("-N, --check", "check the job without running it")
    .option("-S, --quiet", "show no statistics and no progress")
    .option("-L, --list <file>", "append the commands and the statistics to a file")
    .option("-O", "accepted for old scripts; an existing output file is always replaced")
    .option("--merge", "without a command file, merge the inputs rather than sort them")
    .option("--memory <megabytes>", "the memory to use for records", megabytes);
}

function megabytes(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of megabytes.");
}
