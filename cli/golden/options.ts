import { type Command, InvalidArgumentError, Option } from "commander";

export interface GoldenOptions {
  readonly update?: boolean;
  readonly record?: boolean;
  readonly program?: string;
  readonly switches?: string;
  readonly project?: string;
  readonly junit?: string;
  readonly coverage?: boolean;
  readonly jobs?: number;
  readonly timeLimit: number;
  readonly keep?: boolean;
}

const DEFAULT_TIME_LIMIT = 60;

function positive(form: RegExp): (value: string) => number {
  return (value) => {
    if (form.test(value) && Number(value) > 0) return Number(value);
    throw new InvalidArgumentError("It must be a positive number.");
  };
}

export function withGoldenOptions(command: Command): Command {
  return command
    .description("run test cases, and compare what they do with what was recorded")
    .argument("[folders...]", "folders of cases (default: golden, or else the current folder)")
    .option("-u, --update", "record what each case does now as what is expected")
    .option("--record", "run one case at the terminal, and keep the keys typed as its input")
    .option("--program <source>", "with --record: the program of a new case")
    .option("--switches <text>", 'with --record: its compiler switches, such as "-D 85"')
    .option("--project <folder>", "run a transpiled project in place of the COBOL")
    .option("--junit <file>", "also write the results as JUnit XML")
    .addOption(
      new Option("--coverage", "list the paragraphs that no case reaches").conflicts("project"),
    )
    .option("-j, --jobs <count>", "cases to run at once (default: one a core)", positive(/^\d+$/))
    .option(
      "--time-limit <seconds>",
      "for cases that set none",
      positive(/^\d*\.?\d+$/),
      DEFAULT_TIME_LIMIT,
    )
    .option("--keep", "keep the scratch folders of cases that fail");
}
