import { appendFileSync, readFileSync } from "node:fs";
import { STDIN } from "../../runtime/console/streams.js";
import type { Report } from "../../transpiler/diagnostics/diagnostic.js";
import { formatDiagnostic } from "../../transpiler/diagnostics/format.js";
import { decodeSource } from "../../transpiler/source/decode.js";
import type { SourceFile } from "../../transpiler/source/origin.js";
import { CommandFailure, EXIT } from "../failure.js";
import { interruptibly } from "../interruption.js";
import { Progress } from "../progress.js";
import { checkJob } from "./check.js";
import { isStandardInput, pathOf } from "./file-names.js";
import {
  argumentWords,
  fileDeclarations,
  headingLine,
  type SortSwitches,
  switchesOf,
  wordsOf,
} from "./invocation.js";
import type { Job } from "./job.js";
import { parseCommands } from "./parse.js";
import * as problems from "./problems.js";
import { runJob } from "./run-job.js";
import { formatStatistics } from "./statistics.js";
import type { Statement } from "./syntax.js";

export interface SortCommandOptions extends SortSwitches {
  /** Without a command file, merge rather than sort. */
  readonly merge?: boolean;
  /** In megabytes. */
  readonly memory?: number;
}

const MEGABYTE = 1024 * 1024;
const MOST_DIAGNOSTICS = 50;
const USAGE = "usage: icts sort [COMMANDFILE] [INTO output [FROM input...]]";

/** Runs `icts sort` and returns its exit code. Diagnostics and statistics go to `print`. */
export function sortCommand(
  operands: readonly string[],
  options: SortCommandOptions,
  print: (text: string) => void,
): number {
  const command = new SortCommand(options, print);
  try {
    return command.run(operands);
  } catch (error) {
    if (!(error instanceof problems.JobError)) throw error;
    command.report(error.origin, error.problem);
    return EXIT.failure;
  }
}

class SortCommand {
  private reported = 0;
  private failed = false;
  private progress?: Progress;

  constructor(
    private options: SortCommandOptions,
    private readonly print: (text: string) => void,
  ) {}

  readonly report: Report = (origin, problem) => {
    this.failed ||= problem.severity === "error";
    this.progress?.clear();
    if (this.reported++ < MOST_DIAGNOSTICS)
      this.print(`${formatDiagnostic({ ...problem, origin })}\n`);
  };

  run(operands: readonly string[]): number {
    const job = this.compile(operands);
    if (!job || this.failed) return EXIT.failure;
    const { check, quiet, list } = this.options;
    const memory = this.options.memory && this.options.memory * MEGABYTE;
    if (check) return EXIT.success;
    if (list !== undefined) appendListing(list, `${job.origin.file.lines.join("\n")}\n`);
    const progress = (this.progress = new Progress(!quiet));
    const work = (): number => {
      const statistics = formatStatistics(runJob(job, { memory, progress, warn: this.report }));
      if (quiet) return EXIT.success;
      if (list === undefined) this.print(statistics);
      else appendListing(list, statistics);
      return EXIT.success;
    };
    return job.inputs.some(({ file }) => isStandardInput(file.value))
      ? work()
      : interruptibly(work);
  }

  private compile(operands: readonly string[]): Job | undefined {
    const words = argumentWords(operands);
    const basic = operands.length > 1 && operands[0].toUpperCase() === "INTO";
    const files = fileDeclarations(basic ? words : words.slice(1));
    if (!files || words.length === 0) throw new CommandFailure(USAGE, EXIT.usage);
    if (basic) {
      const { origin } = words[0];
      const operation = this.options.merge ? "MERGE" : "SORT";
      const imperative: Statement = { kind: "imperative", operation, tag: false, origin };
      return checkJob([...files, imperative, { kind: "end", origin }], origin, this.report);
    }
    if (this.options.merge) {
      throw new CommandFailure("--merge is for jobs without a command file", EXIT.usage);
    }
    const file = readCommandFile(operands[0]);
    const heading = headingLine(file);
    if (heading) files.push(...this.readHeading(file, heading));
    const statements = parseCommands(file, (heading ?? 0) + 1, this.report);
    if (this.failed) return undefined;
    return checkJob(
      [...files, ...statements],
      { file, line: 1, column: 1, length: 1 },
      this.report,
    );
  }

  private readHeading(file: SourceFile, line: number): Statement[] {
    const [command, ...words] = wordsOf(file, line);
    const { check, quiet, list } = switchesOf(command);
    const given = this.options;
    this.options = {
      ...given,
      check: check || given.check,
      quiet: quiet || given.quiet,
      list: given.list ?? list,
    };
    const files = fileDeclarations(words);
    if (!files) this.report(words[0].origin, problems.badHeading());
    return files ?? [];
  }
}

function readCommandFile(name: string): SourceFile {
  const path = isStandardInput(name) ? name : pathOf(name);
  try {
    const file = decodeSource({ path, bytes: readFileSync(isStandardInput(name) ? STDIN : path) });
    if (file) return file;
  } catch (cause) {
    throw new CommandFailure(`cannot read ${name}: ${problems.reasonOf(cause)}`);
  }
  throw new CommandFailure(`${name} is not text, so it cannot be a command file`);
}

function appendListing(name: string, text: string): void {
  try {
    appendFileSync(pathOf(name), text);
  } catch (cause) {
    throw new CommandFailure(`cannot write ${name}: ${problems.reasonOf(cause)}`);
  }
}
