// Puts the surveys of all sources together.
import { resolve } from "node:path";
import { didYouMean } from "../../transpiler/diagnostics/spelling.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { CommandFailure } from "../failure.js";
import { Progress } from "../progress.js";
import { findProgram } from "../source-files.js";
import { Copybooks } from "./copybooks.js";
import { conflictsOf, mergeFiles } from "./file-uses.js";
import { callersOf, type Located, rankProblems } from "./ranking.js";
import {
  type Call,
  type Finding,
  type Problem,
  type Report,
  REPORT_VERSION,
  type State,
} from "./report.js";
import { type Survey, survey } from "./survey.js";
import { otherFindings, readTree, type Tree } from "./tree.js";

export function assess(paths: readonly string[], settings: CompilerSettings): Report {
  const tree = readTree(paths);
  const site = new Site(tree, settings);
  const surveys = site.surveys.sort((first, second) => (first.path < second.path ? -1 : 1));
  const others = [
    ...tree.findings,
    ...otherFindings(tree, new Set(surveys.map(({ name }) => name))),
  ];
  if (surveys.length + others.length === 0) {
    throw new CommandFailure(`no COBOL programs were found in ${paths.join(", ")}`);
  }
  const { calls } = site;
  const called = new Set(calls.filter(({ kind }) => kind === "call").map(({ to }) => to));
  // One that is also chained to can be a main program, in which EXIT PROGRAM does nothing.
  for (const { kind, to } of calls) if (kind === "chain") called.delete(to);
  const flowOf = (it: Survey): Survey["whenMain"] =>
    called.has(it.path) ? it.whenCalled : it.whenMain;
  const files = mergeFiles(surveys.flatMap((it) => it.files));

  const located: Located[] = [
    ...surveys.flatMap((it) =>
      [
        ...it.findings,
        ...(flowOf(it)?.findings ?? []),
        ...site.callFindings(it),
        ...site.twinFindings(it),
      ].map((finding): Located => [it.path, finding]),
    ),
    ...files.flatMap(conflictsOf),
    ...others.map((finding): Located => [undefined, finding]),
  ];
  const problems = rankProblems(located, callersOf(calls));
  const stateOf = statesFrom(problems);
  const programs = surveys.map((it) => {
    const { name, path, lines, copybooks } = it;
    const unreachable = flowOf(it)?.unreachable ?? [];
    return { name, path, state: stateOf(path), lines, copybooks, unreachable };
  });
  const { dialect } = settings.options;
  return { version: REPORT_VERSION, dialect, programs, problems, calls, files };
}

function statesFrom(problems: readonly Problem[]): (path: string) => State {
  const withoutCallee = problems.filter(({ kind }) => kind === "missing-program");
  const states: [State, readonly string[]][] = [
    ["review", problems.flatMap(({ programs }) => programs)],
    ["incomplete", problems.flatMap(({ blocks, holdsUp }) => [...blocks, ...holdsUp])],
    ["blocked", problems.flatMap((it) => (withoutCallee.includes(it) ? [] : it.blocks))],
  ];
  const worst = new Map(states.flatMap(([state, paths]) => paths.map((path) => [path, state])));
  return (path) => worst.get(path) ?? "ready";
}

/** The programs of a tree and those that they call, with the calls between them. */
class Site {
  readonly surveys: Survey[] = [];
  readonly calls: Call[] = [];
  private readonly byPath = new Map<string, Survey>();
  private readonly byName = new Map<string, Survey[]>();
  private readonly copybooks: Copybooks;

  constructor(
    tree: Tree,
    private readonly settings: CompilerSettings,
  ) {
    this.copybooks = new Copybooks(settings.copyPaths, tree);
    const progress = new Progress();
    for (const path of tree.named) this.admit(this.read(path));
    const found = tree.sources.map((path, index) => {
      progress.item(`Reading ${path}`, index / tree.sources.length);
      return this.read(path);
    });
    progress.clear();
    const copied = new Set(
      [...this.byPath.values()].flatMap((it) => it.copybooks.map((path) => resolve(path))),
    );
    for (const it of found) {
      if (it.looksLikeProgram) this.admit(it);
      else if (!copied.has(resolve(it.path))) tree.findings.push(neitherFinding(it.path));
    }
    // A program outside the tree joins the list when it is called, and gets its turn.
    for (const caller of this.surveys) this.link(caller);
  }

  callFindings({ path, calls }: Survey): Finding[] {
    const missing = this.calls.filter(({ from, to }) => from === path && to === null);
    const dynamic = calls.filter(({ certain }) => !certain);
    return [
      ...missing.flatMap(({ name, certain, places }) => {
        const summary = certain
          ? `no source was found for the program ${name}`
          : `no source was found for ${name}, which a call by identifier may name`;
        const advice =
          didYouMean(name, this.byName.keys()) ??
          "Find its source, or write it in TypeScript. Until then the call takes its exception.";
        const kind = certain ? "missing-program" : "dynamic-call";
        return places.map((place): Finding => ({ kind, subject: name, summary, advice, place }));
      }),
      ...dynamic.map(({ place }): Finding => ({ ...DYNAMIC_CALL, place })),
    ];
  }

  twinFindings({ name, path }: Survey): Finding[] {
    const twins = this.byName.get(name)?.filter((it) => it.name === name) ?? [];
    if (twins.length < 2) return [];
    const summary = `more than one file is the program ${name}`;
    const advice = "A program goes by its file's name. Remove or rename all but one.";
    return [{ kind: "duplicate-name", subject: name, summary, advice, place: { path } }];
  }

  private read(path: string): Survey {
    const result =
      this.byPath.get(resolve(path)) ?? survey(path, this.settings.options, this.copybooks);
    this.byPath.set(resolve(path), result);
    return result;
  }

  private admit(program: Survey): Survey {
    if (this.surveys.includes(program)) return program;
    this.surveys.push(program);
    for (const entry of new Set(program.entries)) {
      this.byName.set(entry, [...(this.byName.get(entry) ?? []), program]);
    }
    return program;
  }

  private find(name: string, caller: Survey): Survey | undefined {
    const known = this.byName.get(name) ?? [];
    const path = known.length === 1 ? undefined : findProgram(name, [caller.path]);
    const beside = path === undefined ? undefined : this.read(path);
    return beside?.looksLikeProgram ? this.admit(beside) : known[0];
  }

  private link(caller: Survey): void {
    const calls = new Map<string, Call>();
    for (const { kind, certain, place, names, guesses } of caller.calls) {
      for (const name of [...names, ...guesses.filter((it) => this.byName.has(it))]) {
        const earlier = calls.get(`${kind} ${name}`);
        calls.set(`${kind} ${name}`, {
          from: caller.path,
          name,
          to: earlier ? earlier.to : (this.find(name, caller)?.path ?? null),
          kind,
          certain: certain || (earlier?.certain ?? false),
          places: [...(earlier?.places ?? []), place],
        });
      }
    }
    this.calls.push(...calls.values());
  }
}

const DYNAMIC_CALL = {
  kind: "dynamic-call",
  summary: "a program that is named only at run time",
  advice: "The graph shows the names that literals suggest. Check that no other can be called.",
} as const;

function neitherFinding(path: string): Finding {
  const summary = "has a program's extension, but is no program, and no program copies it";
  return { kind: "other-file", summary, place: { path } };
}
