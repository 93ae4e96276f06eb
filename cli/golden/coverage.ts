// Which paragraphs the cases reach. V8 counts the blocks that run, and the source maps lead from
// those to the COBOL, so generated code has nothing in it for this.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { type Paragraph, withContained } from "../../transpiler/semantics/model/program.js";
import { flattened } from "../assess/statements.js";
import type { CobolSources } from "./cobol-sources.js";
import { compileFor, type Plan } from "./compilation.js";
import type { Execution } from "./execution.js";

interface Counted {
  readonly title: string;
  readonly place: string;
  reached: boolean;
}

/** `icts run` names a program's script after its source. */
const SCRIPT_SUFFIX = ".js";

export class Coverage {
  /** By source file, then by program and paragraph. */
  private readonly files = new Map<string, Map<string, Counted>>();

  constructor(private readonly sources: CobolSources) {}

  async add(execution: Execution): Promise<void> {
    const { testCase } = execution;
    const plan = execution.planFor(testCase.main);
    if (!plan) return;
    const runs = readRuns(execution.coverageFolder);
    const units = [...(await this.sources.application(testCase, plan))];
    // A program whose name was made at run time shows only in what ran.
    for (const source of runs.keys()) {
      if (units.some(({ analysis }) => analysis.path === source)) continue;
      units.push(...(await this.sources.application(testCase, { ...plan, source })));
    }
    for (const { path, programs } of units.map(({ analysis }) => analysis)) {
      const offsets = offsetsOf(plan, path);
      const counted = this.files.get(path) ?? new Map<string, Counted>();
      this.files.set(path, counted);
      for (const program of programs.flatMap(withContained)) {
        for (const paragraph of program.paragraphs) {
          const starts = flattened(paragraph.body).flatMap(
            ({ origin }) =>
              offsets.get(placeOf(plan, origin.file.path, origin.line, origin.column)) ?? [],
          );
          if (starts.length === 0) continue;
          const key = `${program.name} ${paragraph.section.name} ${paragraph.name}`;
          const entry = counted.get(key) ?? describe(paragraph, plan);
          entry.reached ||=
            runs.get(path)?.some((run) => starts.some((at) => ran(run, at))) ?? false;
          counted.set(key, entry);
        }
      }
    }
  }

  format(): string {
    const files = [...this.files].sort(([first], [second]) => (first < second ? -1 : 1));
    const share = (paragraphs: readonly Counted[]): string =>
      `${paragraphs.filter(({ reached }) => reached).length} of ${paragraphs.length} paragraphs reached`;
    const lines = files.flatMap(([path, counted]) => {
      const paragraphs = [...counted.values()];
      const missed = paragraphs.filter(({ reached }) => !reached);
      if (missed.length === 0) return [];
      const list = missed.map(({ place, title }) => `  ${place}: no case reaches ${title}`);
      return [`${relative(".", path)}: ${share(paragraphs)}`, ...list];
    });
    const all = files.flatMap(([, counted]) => [...counted.values()]);
    return [...lines, `Coverage: ${share(all)}`].join("\n");
  }
}

function describe({ name, section, origin }: Paragraph, plan: Plan): Counted {
  const unnamed = section.name ? `${section.name} SECTION` : "the first statements";
  const path = relative(".", resolve(dirname(plan.source), origin.file.path));
  return { title: name || unnamed, place: `${path}:${origin.line}`, reached: false };
}

function placeOf({ source }: Plan, path: string, line: number, column: number): string {
  return `${resolve(dirname(source), path)}:${line}:${column}`;
}

/** For each statement's place in the COBOL, where its code starts in the script. */
function offsetsOf(plan: Plan, path: string): Map<string, number[]> {
  const offsets = new Map<string, number[]>();
  const { script } = compileFor(plan, path);
  if (!script) return offsets;
  const lineStarts = [0, ...[...script.code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  eachMapping(new TraceMap(script.sourceMap), (mapping) => {
    if (mapping.source === null) return;
    const { source, originalLine, originalColumn, generatedLine, generatedColumn } = mapping;
    const place = placeOf(plan, decodeURIComponent(source), originalLine, originalColumn + 1);
    const starts = offsets.get(place) ?? [];
    offsets.set(place, starts);
    starts.push(lineStarts[generatedLine - 1] + generatedColumn);
  });
  return offsets;
}

type Run = readonly Profiler.CoverageRange[];

/** The counts of each process, by source file. */
function readRuns(folder: string): Map<string, Run[]> {
  const runs = new Map<string, Run[]>();
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const json = readFileSync(join(folder, name), "utf8");
    for (const { url, functions } of (JSON.parse(json) as Profiler.TakePreciseCoverageReturnType)
      .result) {
      const script = url.startsWith("file:") ? fileURLToPath(url) : url;
      const source = script.slice(0, -SCRIPT_SUFFIX.length);
      if (!isAbsolute(script) || existsSync(script) || !existsSync(source)) continue;
      runs.set(source, [...(runs.get(source) ?? []), functions.flatMap(({ ranges }) => ranges)]);
    }
  }
  return runs;
}

/** Ranges nest, and the innermost one around a place has its count. */
function ran(run: Run, offset: number): boolean {
  let [count, size] = [0, Infinity];
  for (const { startOffset, endOffset, count: own } of run) {
    const holds = startOffset <= offset && offset < endOffset;
    if (holds && endOffset - startOffset <= size) [count, size] = [own, endOffset - startOffset];
  }
  return count > 0;
}
