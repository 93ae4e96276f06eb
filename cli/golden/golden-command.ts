import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, constants, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { CommandFailure, EXIT } from "../failure.js";
import { isFolder } from "../source-files.js";
import { readCase } from "./case-file.js";
import { CobolSources } from "./cobol-sources.js";
import { Comparison } from "./comparison.js";
import { Coverage } from "./coverage.js";
import { type Circumstances, Execution } from "./execution.js";
import { findCases } from "./find-cases.js";
import { junitReport } from "./junit.js";
import { recordLive } from "./live-run.js";
import type { GoldenOptions } from "./options.js";
import { killAll } from "./processes.js";
import { buildProject } from "./project.js";
import { formatResult, formatTotals, isFailure, type Result } from "./results.js";

const USUAL_FOLDER = "golden";
const KILLED_BY_SIGNAL = 128;

/** Returns the exit code. */
export async function golden(paths: readonly string[], options: GoldenOptions): Promise<number> {
  if (options.record && paths.length !== 1) {
    throw new CommandFailure("--record needs the folder of one case", EXIT.usage);
  }
  if (!options.record && (options.program ?? options.switches) !== undefined) {
    throw new CommandFailure("--program and --switches go with --record", EXIT.usage);
  }
  const usual = isFolder(USUAL_FOLDER) ? USUAL_FOLDER : ".";
  const names = options.record ? paths : findCases(paths.length > 0 ? paths : [usual]);
  const runner = new Runner(options);
  if (options.record) await runner.recordLive(names[0]);
  const results = await runner.runAll(names);

  if (runner.coverage) console.log(`\n${runner.coverage.format()}`);
  console.log(`\n${formatTotals(results)}`);
  if (options.junit !== undefined) {
    mkdirSync(dirname(options.junit), { recursive: true });
    writeFileSync(options.junit, junitReport(results));
  }
  return results.some(isFailure) ? EXIT.failure : EXIT.success;
}

class Runner {
  readonly coverage?: Coverage;
  private readonly circumstances: Circumstances;
  private readonly scratchFolders = new Set<string>();

  constructor(private readonly options: GoldenOptions) {
    const { project, timeLimit, coverage } = options;
    const sources = new CobolSources();
    const application = project === undefined ? undefined : buildProject(project);
    this.circumstances = { sources, application, timeLimit, coverage };
    this.coverage = coverage ? new Coverage(sources) : undefined;
    // The cases are in process groups of their own, which the terminal's signals do not reach.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.once(signal, () => process.exit(KILLED_BY_SIGNAL + constants.signals[signal]));
    }
    process.stdout.once("error", () => process.exit(EXIT.failure));
    process.once("exit", () => {
      killAll();
      for (const folder of this.scratchFolders) this.discard(folder);
    });
  }

  recordLive(name: string): Promise<void> {
    return recordLive(name, this.options, this.newScratchFolder(), this.circumstances);
  }

  /** Results are shown in order, each as soon as those before it are known. */
  async runAll(names: readonly string[]): Promise<Result[]> {
    const results: Result[] = [];
    const queue = names.entries();
    let shown = 0;
    const work = async (): Promise<void> => {
      for (const [index, name] of queue) {
        results[index] = await this.runCase(name);
        while (results[shown]) console.log(formatResult(results[shown++]));
      }
    };
    const length = Math.min(names.length, this.options.jobs ?? availableParallelism());
    await Promise.all(Array.from({ length }, work));
    return results;
  }

  private async runCase(name: string): Promise<Result> {
    const start = performance.now();
    const scratch = this.newScratchFolder();
    const outcome = await this.judge(name, scratch).catch((thrown: Error) => {
      if (process.env.ICTS_DEBUG && !(thrown instanceof CommandFailure)) throw thrown;
      return { verdict: "broken", details: thrown.message.split("\n") } as const;
    });
    const result = { ...outcome, name, seconds: (performance.now() - start) / 1000 };
    this.scratchFolders.delete(scratch);
    if (this.options.keep && isFailure(result)) {
      return { ...result, details: [...result.details, `its scratch folder is ${scratch}`] };
    }
    this.discard(scratch);
    return result;
  }

  private async judge(name: string, scratch: string): Promise<Pick<Result, "verdict" | "details">> {
    const execution = new Execution(readCase(name), scratch, this.circumstances);
    const outputs = await execution.run();
    await this.coverage?.add(execution);
    const comparison = new Comparison(execution, outputs, this.circumstances.sources);
    const details = await comparison.againstCaptured();
    if (this.options.update || this.options.record) {
      if (details.length > 0) {
        return { verdict: "failed", details: [...details, "nothing is recorded until they agree"] };
      }
      const changed = await comparison.record();
      if (changed.length === 0) return { verdict: "passed", details };
      // A recorded crash would pass for ever, so it must be seen now.
      const fault =
        outputs
          .get("stderr")
          ?.toString()
          .match(/.*run-time error: .*/) ?? [];
      return { verdict: "recorded", details: [changed.join(", "), ...fault] };
    }
    if (comparison.hasExpectation) details.unshift(...(await comparison.againstExpected()));
    else details.push("nothing is recorded for it; --update records what it does now");
    return { verdict: details.length > 0 ? "failed" : "passed", details };
  }

  private newScratchFolder(): string {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "icts-golden-")));
    this.scratchFolders.add(folder);
    return folder;
  }

  private discard(folder: string): void {
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
    } catch {
      console.error(`icts: could not remove ${folder}`);
    }
  }
}
