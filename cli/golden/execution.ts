// Runs a case in its scratch folder, and gathers what it did.
import { Buffer } from "node:buffer";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { CommandFailure } from "../failure.js";
import type { Case, Step } from "./case-file.js";
import { type CobolSources, codePathOf, planOf } from "./cobol-sources.js";
import { type Plan, PLAN_VARIABLE } from "./compilation.js";
import { type Launch, runLimited } from "./processes.js";
import { contentsOf, copyInputs, snapshot } from "./scratch.js";

/** By their names under `expected`. An output that is empty is left out, except for a file. */
export type Outputs = Map<string, Buffer>;

export interface Circumstances {
  readonly sources: CobolSources;
  /** The built script of a transpiled project, which then runs in place of the COBOL. */
  readonly application?: string;
  readonly timeLimit: number;
  readonly coverage?: boolean;
}

const CASE_PROCESS = fileURLToPath(new URL("golden-case.js", import.meta.url));

/** Nothing else is passed on: a site's ICDATAPATH, for one, would lead a test to live data. */
const INHERITED = /^(PATH|HOME|USER|LOGNAME|XDG_CACHE_HOME|ICTS_DEBUG|NODE_V8_COVERAGE)$/;
const INHERITED_ON_WINDOWS = /^(Path|PATHEXT|SystemRoot|ComSpec|USERPROFILE|LOCALAPPDATA)$/i;

/** The most lines of a program's own output to show when it cannot be compared. */
const LAST_LINES = 5;

export class Execution {
  /** The program's current folder. Its streams and recordings lie beside that. */
  readonly work: string;
  readonly coverageFolder: string;

  constructor(
    readonly testCase: Case,
    readonly folder: string,
    private readonly circumstances: Circumstances,
  ) {
    this.work = join(folder, "work");
    this.coverageFolder = join(folder, "coverage");
  }

  async prepare(): Promise<void> {
    const { testCase, work, folder } = this;
    for (const path of [work, join(folder, "tmp")]) mkdirSync(path, { recursive: true });
    copyInputs(testCase, work);
    for (const step of testCase.setup) {
      const status = await this.runStep(step);
      if (status === 0) continue;
      const problem = `the set-up program ${step.program} ended with status ${status}`;
      throw new CommandFailure(problem + this.lastWords());
    }
  }

  async run(): Promise<Outputs> {
    const { testCase, work } = this;
    await this.prepare();
    const before = snapshot(testCase, work);
    const status = await this.runStep(testCase.main);
    const after = snapshot(testCase, work);
    const deleted = [...before.keys()].filter((name) => !after.has(name));
    const streams: [string, Buffer][] = [
      ["status", Buffer.from(`${status}\n`)],
      ["stderr", this.portable(this.read("stderr"))],
      ["stdout", this.read("stdout")],
      ["screens", this.read("screens")],
      ["deleted", Buffer.from(deleted.map((name) => `${name}\n`).join(""))],
    ];
    const outputs: Outputs = new Map(streams.filter(([, bytes]) => bytes.length > 0));
    for (const [path, digest] of after) {
      if (digest === before.get(path)) continue;
      const { name, bytes } = contentsOf(work, path);
      outputs.set(`files/${name}`, bytes);
    }
    return outputs;
  }

  /** Undefined where a project's program runs instead. */
  planFor(step: Step): Plan | undefined {
    const { testCase, circumstances } = this;
    // A set-up program need not be part of the application, so its COBOL runs while there is any.
    const isKept = step !== testCase.main && existsSync(resolve(testCase.folder, step.program));
    return circumstances.application && !isKept ? undefined : planOf(testCase, step);
  }

  launchOf(step: Step): Launch {
    const { testCase, circumstances, work: cwd } = this;
    const env = this.environment();
    const plan = this.planFor(step);
    if (!plan) {
      env.ICTS_MAIN = parse(step.program).name.toLowerCase();
      return { cwd, env, args: [circumstances.application ?? "", ...step.arguments] };
    }
    circumstances.sources.prepare(testCase, plan);
    env[PLAN_VARIABLE] = JSON.stringify(plan);
    return { cwd, env, args: [CASE_PROCESS, ...step.arguments] };
  }

  private environment(): NodeJS.ProcessEnv {
    const { testCase } = this;
    const inherited = Object.entries(process.env).filter(
      ([name]) => INHERITED.test(name) || INHERITED_ON_WINDOWS.test(name),
    );
    const temporary = join(this.folder, "tmp");
    return {
      ...Object.fromEntries(inherited),
      TZ: "UTC",
      TMPDIR: temporary,
      TEMP: temporary,
      ICTS_CLOCK: testCase.clock,
      ICTS_CLOCK_STEP: testCase.clockStep?.toString(),
      ...testCase.environment,
      ICCODEPATH: codePathOf(testCase),
    };
  }

  private async runStep(step: Step): Promise<number> {
    const { testCase, circumstances, folder } = this;
    const launch = this.launchOf(step);
    const { env } = launch;
    writeFileSync(join(folder, "stdin"), step.stdin ?? "");
    if (step.keys) writeFileSync((env.ICTS_KEYS = join(folder, "keys")), step.keys);
    if (step === testCase.main) {
      env.ICTS_RECORD_SCREENS = join(folder, "screens");
      if (circumstances.coverage) env.NODE_V8_COVERAGE = this.coverageFolder;
    }
    try {
      return await runLimited(launch, folder, testCase.timeLimit ?? circumstances.timeLimit);
    } catch (error) {
      if (!(error instanceof CommandFailure)) throw error;
      const which = step === testCase.main ? "" : `in the set-up by ${step.program}, `;
      throw new CommandFailure(which + error.message + this.lastWords());
    }
  }

  private read(name: string): Buffer {
    const path = join(this.folder, name);
    return existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  }

  /** Takes this machine's folders out of messages. */
  private portable(stderr: Buffer): Buffer {
    const work = Buffer.from(this.work + sep).toString("latin1");
    const text = stderr.toString("latin1").replaceAll(work, "");
    return Buffer.from(text.replace(/^.*[\\/](?=[^\\/\n]+:\d+: run-time error)/gm, ""), "latin1");
  }

  private lastWords(): string {
    const said = [this.read("stderr"), this.read("stdout")].find(({ length }) => length > 0);
    if (!said) return "";
    const lines = this.portable(said.subarray(-1000)).toString("latin1").trimEnd().split("\n");
    return `. Its last output:${lines
      .slice(-LAST_LINES)
      .map((line) => `\n  ${line}`)
      .join("")}`;
  }
}
