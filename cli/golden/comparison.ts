// Holds what a case did against what it should have done, or records it.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { withContained } from "../../transpiler/semantics/model/program.js";
import { fromUnloaded, inEncodingOf, loosened, narrowed, outputOf } from "./captured.js";
import { FOLDERS } from "./case-file.js";
import type { CobolSources } from "./cobol-sources.js";
import { differences } from "./differences.js";
import { type Document, documentOf } from "./documents.js";
import type { Execution, Outputs } from "./execution.js";
import {
  inOrder,
  isFileOutput,
  type Layouts,
  readLayouts,
  readOutputs,
  writeLayouts,
  writeOutput,
} from "./expectation.js";
import { KEYED_TEXT_SUFFIX } from "./keyed-text.js";
import { type FileLayout, findLayout } from "./layouts.js";
import { applyMasks, type Mask, masksFor } from "./masks.js";
import { contentsOf, filesUnder } from "./scratch.js";

const NOTHING = Buffer.alloc(0);
const SUCCESS = Buffer.from("0\n");

const ERROR_PLACE = /^.*?(?=: run-time error: )/m;

/** A run-time error's place moves with every edit, and is not behaviour. */
function withPlaceOf(found: Buffer, wanted: Buffer): Buffer {
  const place = ERROR_PLACE.exec(found.toString("latin1"))?.[0];
  const text = wanted.toString("latin1").replace(ERROR_PLACE, (own) => place ?? own);
  return Buffer.from(text, "latin1");
}

const withoutSuffix = (name: string): string =>
  name.endsWith(KEYED_TEXT_SUFFIX) ? name.slice(0, -KEYED_TEXT_SUFFIX.length) : name;

export class Comparison {
  private readonly folder: string;
  private readonly expected: Outputs;
  private readonly captured: Outputs;

  constructor(
    private readonly execution: Execution,
    private readonly actual: Outputs,
    private readonly sources: CobolSources,
  ) {
    const { folder } = execution.testCase;
    this.folder = join(folder, FOLDERS.expected);
    this.expected = readOutputs(this.folder);
    this.captured = readOutputs(join(folder, FOLDERS.captured));
  }

  get hasExpectation(): boolean {
    return this.expected.size + this.captured.size > 0;
  }

  /** A recording has a status and speaks for every output. Without one, only what is there counts. */
  async againstExpected(): Promise<string[]> {
    const { expected, actual, captured } = this;
    const isWhole = expected.has("status");
    const names = new Set([...expected.keys(), ...(isWhole ? actual.keys() : ["status"])]);
    for (const name of captured.keys()) names.delete(outputOf(name));
    const report: string[] = [];
    for (const name of inOrder(names)) {
      const wanted = expected.get(name) ?? (name === "status" ? SUCCESS : undefined);
      const found = actual.get(name) ?? (isWhole ? undefined : this.untouched(name));
      report.push(...(await this.compare(name, wanted, found)));
    }
    const explains = report.length > 0 && !names.has("stderr");
    return explains
      ? [...report, ...(await this.compare("stderr", NOTHING, actual.get("stderr")))]
      : report;
  }

  async againstCaptured(): Promise<string[]> {
    const report: string[] = [];
    for (const name of inOrder(this.captured.keys())) {
      const output = outputOf(name);
      let wanted = this.captured.get(name) ?? NOTHING;
      let found = this.actual.get(output) ?? this.untouched(output);
      if (found && output !== name) [wanted, found] = fromUnloaded(name, wanted, found);
      else if (found) wanted = inEncodingOf(found, wanted, name);
      report.push(...(await this.compare(output, wanted, found, true)));
    }
    return report;
  }

  /** Rewrites the outputs that differ, and gives their names. What is only masked stays as it is. */
  async record(): Promise<string[]> {
    const { expected, actual, folder } = this;
    const changed: string[] = [];
    const layouts: Layouts = {};
    for (const name of inOrder([...expected.keys(), ...actual.keys()])) {
      const [wanted, found] = [expected.get(name), actual.get(name)];
      const layout = found && (await this.layoutOf(name));
      if (layout && layout.format !== "print") layouts[name] = layout;
      // A mask that cannot be applied is better refused now than at the next run.
      if (found) applyMasks(documentOf(name, found, layout), this.masksOf(name));
      if ((await this.compare(name, wanted, found)).length > 0) changed.push(name);
    }
    // Removals go first, since a file may have given way to a folder of the same name.
    for (const name of changed) writeOutput(folder, name, undefined);
    for (const name of changed) writeOutput(folder, name, actual.get(name));
    writeLayouts(folder, layouts);
    return changed;
  }

  /** A file that the program left as it was. */
  private untouched(name: string): Buffer | undefined {
    const { work } = this.execution;
    const path = withoutSuffix(name).slice("files/".length);
    if (!isFileOutput(name) || !filesUnder(work).includes(path)) return undefined;
    return contentsOf(work, path).bytes;
  }

  private async compare(
    name: string,
    wanted: Buffer | undefined,
    found: Buffer | undefined,
    isCaptured = false,
  ): Promise<string[]> {
    const shown = withoutSuffix(name);
    if (wanted && found?.equals(wanted)) return [];
    if (isFileOutput(name) && !(wanted && found)) {
      return [`${shown}: ${found ? "was written, which is not expected" : "was not written"}`];
    }
    if (name === "status") {
      const [before, after] = [wanted, found].map((bytes) => bytes?.toString().trim());
      return before === after ? [] : [`exit status: expected ${before}, got ${after}`];
    }
    const layout = await this.layoutOf(name);
    const placed = name === "stderr" && wanted && found ? withPlaceOf(found, wanted) : wanted;
    const [before, after] = [placed, found].map((bytes = NOTHING): Document => {
      const masked = applyMasks(documentOf(shown, bytes, layout), this.masksOf(name));
      return isCaptured ? loosened(masked) : masked;
    });
    const lines = differences(before, isCaptured ? narrowed(after, before) : after);
    const heading = `${shown} differs from what was ${isCaptured ? "captured" : "expected"}:`;
    return lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
  }

  private masksOf(name: string): Mask[] {
    const { masks } = this.execution.testCase;
    // A keyed file goes by the name in its ASSIGN clause too.
    const names = [
      name,
      withoutSuffix(name),
      withoutSuffix(name).replace(/\.isam$|(\.db)?\.infos$/, ""),
    ];
    return [...new Set(names.flatMap((it) => masksFor(it, masks)))];
  }

  private async layoutOf(name: string): Promise<FileLayout | undefined> {
    if (!isFileOutput(name)) return undefined;
    const { execution, sources } = this;
    const plan = execution.planFor(execution.testCase.main);
    if (!plan) return readLayouts(this.folder)[name];
    const units = await sources.application(execution.testCase, plan);
    const programs = units.flatMap(({ analysis }) => analysis.programs.flatMap(withContained));
    return findLayout(withoutSuffix(name), programs);
  }
}
