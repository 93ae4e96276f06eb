import { resolve } from "node:path";
import { builtinExport } from "../runtime/builtins/table.js";
import { asPath, programKey, simplePart, splitSwitches } from "../runtime/program/names.js";
import { type Analysis, analyze, hasErrors, programNameOf } from "../transpiler/analyze.js";
import type { Diagnostic } from "../transpiler/diagnostics/diagnostic.js";
import * as problems from "../transpiler/diagnostics/statement-problems.js";
import { notAProgram } from "../transpiler/diagnostics/syntax-problems.js";
import { type ProgramCall, withContained } from "../transpiler/semantics/model/program.js";
import type { CompilerSettings } from "./compiler-switches.js";
import { CommandFailure } from "./failure.js";
import { createFileHost } from "./file-host.js";
import { formatMessages, showMessages } from "./messages.js";
import { Progress } from "./progress.js";
import { readSource } from "./read-source.js";
import { findProgram, findSource, isFolder, sourcesUnder } from "./source-files.js";

/** A source file, and how it fits into the application. */
export interface Unit {
  readonly name: string;
  readonly analysis: Analysis;
  /** Its own, and those about the programs that it calls. */
  readonly diagnostics: Diagnostic[];
  readonly callees: Set<Unit>;
}

/** The calls of a file that neither its own programs nor a builtin answers. */
export function outwardCalls({ programs }: Analysis): ProgramCall[] {
  const own = programs.flatMap(withContained);
  const ownNames = new Set(own.map(({ name }) => programKey(name)));
  return own.flatMap(({ calls }) =>
    calls.filter(({ name }) => !name || !(ownNames.has(programKey(name)) || builtinExport(name))),
  );
}

/** Reads the sources that the paths name, and every program that they call. */
export function readApplication(paths: readonly string[], settings: CompilerSettings): Unit[] {
  const host = createFileHost(settings.copyPaths);
  const units = new Map<string, Unit>();
  const byName = new Map<string, Unit>();
  const progress = new Progress();

  function add(path: string, mayBeCopybook: boolean): Unit | undefined {
    const known = units.get(resolve(path));
    if (known) return known;
    progress.item(`Reading ${path}`);
    const analysis = analyze(readSource(path), settings.options, host);
    if (mayBeCopybook && isCopybook(analysis)) return undefined;
    const name = programNameOf(path);
    const unit: Unit = {
      name,
      analysis,
      diagnostics: [...analysis.diagnostics],
      callees: new Set(),
    };
    units.set(resolve(path), unit);
    for (const program of analysis.programs) {
      if (!byName.has(programKey(program.name))) byName.set(programKey(program.name), unit);
    }
    return unit;
  }

  function link(caller: Unit, name: string, isGuess: boolean): boolean {
    const path =
      byName.get(programKey(name))?.analysis.path ??
      findProgram(programKey(name), [caller.analysis.path]) ??
      byName.get(simplePart(programKey(name)))?.analysis.path;
    const callee = path === undefined ? undefined : add(path, isGuess);
    if (callee && callee !== caller) caller.callees.add(callee);
    return callee !== undefined;
  }

  for (const path of paths) {
    if (isFolder(path)) for (const source of sourcesUnder(path)) add(source, true);
    else add(findSource(path), false);
  }
  if (units.size === 0)
    throw new CommandFailure(`no COBOL programs were found in ${paths.join(", ")}`);

  for (const unit of units.values()) {
    const calls = outwardCalls(unit.analysis);
    for (const { name, origin } of calls) {
      if (name !== undefined && link(unit, name, false)) continue;
      // Under ICRUN's -G s, all that follows the first slash is switches.
      if (name?.includes("/")) link(unit, name.split("/")[0], true);
      const problem = name === undefined ? problems.dynamicCall() : problems.programNotFound(name);
      unit.diagnostics.push({ ...problem, origin });
    }
    if (calls.every(({ name }) => name !== undefined)) continue;
    for (const literal of unit.analysis.literals) {
      const name = asPath(splitSwitches(literal).name);
      if (/^[\w$./-]+$/.test(name)) link(unit, name, true);
    }
  }
  progress.clear();
  return [...units.values()];
}

/** A file in a folder that has no Identification Division is taken to be for copying. */
function isCopybook({ programs, diagnostics, looksLikeProgram }: Analysis): boolean {
  return (
    programs.length === 0 &&
    !looksLikeProgram &&
    diagnostics.some(({ code }) => code === notAProgram().code)
  );
}

export function showUnits(units: readonly Unit[], settings: CompilerSettings): void {
  for (const { analysis, diagnostics } of units) {
    showMessages(analysis.path, formatMessages(analysis.path, diagnostics, settings), settings);
  }
}

/** Shows every unit's messages, and fails if any is an error. */
export function reportUnits(units: readonly Unit[], settings: CompilerSettings): void {
  showUnits(units, settings);
  if (units.some(({ diagnostics }) => hasErrors(diagnostics))) throw new CommandFailure("");
}

/** The program named, or the first file given, or the only one that no other calls. */
export function chooseMain(
  units: readonly Unit[],
  paths: readonly string[],
  wanted: string | undefined,
  inDoubt: "refuse" | "guess" = "refuse",
): Unit {
  const twin = units.find((unit) => units.find(({ name }) => name === unit.name) !== unit);
  if (twin) {
    const files = units
      .filter(({ name }) => name === twin.name)
      .map(({ analysis }) => analysis.path);
    throw new CommandFailure(`${files.join(" and ")} are both the program ${twin.name}`);
  }
  if (wanted !== undefined) {
    const named = units.find(
      ({ name }) => name === wanted.toLowerCase() || name === programNameOf(wanted),
    );
    if (named) return named;
    throw new CommandFailure(`no program is named ${wanted}`);
  }
  const called = new Set(units.flatMap(({ callees }) => [...callees]));
  const uncalled = units.filter((unit) => !called.has(unit));
  if (uncalled.length === 1) return uncalled[0];
  if (!isFolder(paths[0])) return units[0];
  const candidates = uncalled.length > 0 ? uncalled : units;
  if (inDoubt === "guess") {
    const busiest = candidates.reduce((best, it) =>
      it.callees.size > best.callees.size ? it : best,
    );
    return units.find(({ name }) => name === "logon" || name === "main") ?? busiest;
  }
  const names = candidates.slice(0, 10).map(({ name }) => name);
  throw new CommandFailure(`say with --main which program starts: ${names.join(", ")}`);
}
