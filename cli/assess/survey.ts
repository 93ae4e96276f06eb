// Reads one source, and keeps only what the report needs, so that a tree of any size fits in memory.
import { type DialectName, DIALECTS } from "../../runtime/dialect.js";
import { programKey } from "../../runtime/program/call.js";
import { type Analysis, analyze, hasErrors, programNameOf } from "../../transpiler/analyze.js";
import type { Diagnostic } from "../../transpiler/diagnostics/diagnostic.js";
import { binarySource } from "../../transpiler/diagnostics/source-problems.js";
import { doubtfulMove } from "../../transpiler/diagnostics/statement-problems.js";
import { unsupported } from "../../transpiler/diagnostics/syntax-problems.js";
import type { Options } from "../../transpiler/options.js";
import { type Program, withContained } from "../../transpiler/semantics/model/program.js";
import type { SourceBytes } from "../../transpiler/source/host.js";
import { readSource } from "../read-source.js";
import { callSitesOf, type CallSite, commandCalls } from "./call-sites.js";
import type { Copybooks, CopyLog } from "./copybooks.js";
import { fileUses, platformBoundFiles } from "./file-uses.js";
import { leftOpen, openBehavior } from "./open-behavior.js";
import { Reachability } from "./reachability.js";
import {
  type FileReport,
  type Finding,
  placeOf,
  type ProblemKind,
  type UnreachableParagraph,
} from "./report.js";
import { unreadable } from "./tree.js";

/** What depends on whether another program calls this one, which is known only at the end. */
interface Flow {
  readonly unreachable: readonly UnreachableParagraph[];
  readonly findings: readonly Finding[];
}

export interface Survey {
  readonly name: string;
  readonly path: string;
  /** What a CALL can know its programs by. */
  readonly entries: readonly string[];
  readonly looksLikeProgram: boolean;
  readonly lines: number;
  readonly copybooks: readonly string[];
  readonly findings: readonly Finding[];
  readonly calls: readonly CallSite[];
  readonly files: readonly FileReport[];
  readonly whenCalled?: Flow;
  readonly whenMain?: Flow;
}

/** Never throws: whatever goes wrong is a finding. */
export function survey(path: string, options: Options, copybooks: Copybooks): Survey {
  const name = programNameOf(path);
  try {
    return { name, path, ...examine(readSource(path), options, copybooks) };
  } catch (error) {
    if (process.env.ICTS_DEBUG && !(error as NodeJS.ErrnoException).code) throw error;
    const nothing = { looksLikeProgram: true, lines: 0, copybooks: [], calls: [], files: [] };
    return { name, path, entries: [name], findings: [unreadable(path, error)], ...nothing };
  }
}

function examine(
  source: SourceBytes,
  options: Options,
  copybooks: Copybooks,
): Omit<Survey, "name" | "path"> {
  const { path } = source;
  const log = copybooks.newLog();
  let analysis = analyze(source, options, log);
  const findings: Finding[] = [];
  const firstError = analysis.diagnostics.find(({ severity }) => severity === "error");
  const mayBeDialect = firstError && analysis.programs.length > 0 && log.missing.size === 0;
  const other = mayBeDialect ? inOtherDialect(source, options, log) : undefined;
  if (other && firstError) {
    analysis = other.analysis;
    const summary = `has errors under -D ${options.dialect}, and none under -D ${other.dialect}`;
    const advice = "Find out which switch the old system compiled it with.";
    findings.push({ kind: "dialect", summary, advice, place: placeOf(firstError.origin) });
  }
  for (const [copybook, folder] of log.strays) {
    const summary = `copybooks in ${folder} are not on the copy path`;
    findings.push({
      kind: "copy-path",
      summary,
      advice: `Give -C ${folder}.`,
      place: { path: copybook },
    });
  }

  const programs = analysis.programs.flatMap(withContained);
  const files = fileUses(path, programs);
  const isSound = !hasErrors(analysis.diagnostics);
  return {
    entries: [programNameOf(path), ...analysis.programs.map(({ name }) => programKey(name))],
    looksLikeProgram: analysis.looksLikeProgram || programs.length > 0 || isNotText(analysis),
    lines: lineCount(source),
    copybooks: [...log.found].sort(),
    findings: [
      ...findings,
      ...diagnosed(analysis.diagnostics, log),
      ...platformBoundFiles(files),
      ...programs.flatMap(commandCalls),
      ...(log.missing.size === 0 ? programs.flatMap((it) => openBehavior(it, isSound)) : []),
    ],
    calls: callSitesOf(analysis),
    files,
    // A statement with an error is missing from the model, and its PERFORMs with it.
    whenCalled: isSound ? flowOf(programs, true) : undefined,
    whenMain: isSound ? flowOf(programs, false) : undefined,
  };
}

function isNotText({ diagnostics }: Analysis): boolean {
  return diagnostics.some(({ code }) => code === binarySource().code);
}

function lineCount({ bytes }: SourceBytes): number {
  const text = new TextDecoder("latin1").decode(bytes).trimEnd();
  return text ? text.split(/\r\n?|\n/).length : 0;
}

function inOtherDialect(
  source: SourceBytes,
  options: Options,
  log: CopyLog,
): { dialect: DialectName; analysis: Analysis } | undefined {
  for (const dialect of Object.keys(DIALECTS) as DialectName[]) {
    if (dialect === options.dialect) continue;
    const analysis = analyze(source, { ...options, dialect }, log);
    if (!hasErrors(analysis.diagnostics)) return { dialect, analysis };
  }
  return undefined;
}

/** The range of codes that is about the system around a program. */
const PLATFORM_CODE = /^IC7/;

function kindOf({ code, severity, message }: Diagnostic, log: CopyLog): ProblemKind {
  if (log.missing.has(message)) return "missing-copybook";
  if (code === unsupported("").code) return "unsupported";
  if (severity === "error") return "error";
  if (code === doubtfulMove("", "").code) return "open-behavior";
  return PLATFORM_CODE.test(code) ? "platform" : "warning";
}

function diagnosed(diagnostics: readonly Diagnostic[], log: CopyLog): Finding[] {
  const findings = diagnostics.map((diagnostic): Finding => {
    const { code, message: summary, hint, origin } = diagnostic;
    const kind = kindOf(diagnostic, log);
    const subject = log.missing.get(summary);
    const advice = subject
      ? "It is not in the tree. If it is elsewhere, give its folder with -C."
      : hint;
    return { kind, code, subject, summary, advice, place: placeOf(origin) };
  });
  // Without a copybook, every name in it is undefined. Those errors would bury the cause.
  const isConsequence = ({ kind }: Finding): boolean => kind === "error" || kind === "warning";
  return log.missing.size > 0 ? findings.filter((it) => !isConsequence(it)) : findings;
}

function flowOf(programs: readonly Program[], firstIsCalled: boolean): Flow {
  const unreachable: UnreachableParagraph[] = [];
  const findings: Finding[] = [];
  for (const program of programs) {
    const isCalled = firstIsCalled || program !== programs[0];
    const flow = new Reachability(program, isCalled);
    for (const paragraph of program.paragraphs) {
      const { name, section, body, origin } = paragraph;
      if (flow.reaches(paragraph) || (!name && body.length === 0)) continue;
      unreachable.push({ name: name || `${section.name} SECTION`, place: placeOf(origin) });
    }
    const last = program.paragraphs.at(-1);
    if (last && !isCalled && flow.runsOffEnd && needsStopRun(program))
      findings.push(leftOpen("noEnd", last.origin));
  }
  return { unreachable, findings };
}

/** Not a subprogram whose callers are just absent, nor a program that ends by chaining. */
function needsStopRun({ paragraphs, using }: Program): boolean {
  const last = paragraphs.flatMap(({ body }) => body).findLast(({ kind }) => kind !== "continue");
  const isSubprogram = using.length > 0 || paragraphs.some(({ leavesProgram }) => leavesProgram);
  return !isSubprogram && !(last?.kind === "call" && last.chains);
}
