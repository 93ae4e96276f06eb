import { type Call, type Finding, formatPlace, type Problem, PROBLEM_KINDS } from "./report.js";

/** A finding, and the program that it was found in, if any. */
export type Located = readonly [program: string | undefined, Finding];
type Callers = Readonly<Record<Call["kind"], Map<string | null, string[]>>>;

export function callersOf(calls: readonly Call[]): Callers {
  const callers: Callers = { call: new Map(), chain: new Map() };
  for (const { from, to, kind } of calls)
    callers[kind].set(to, [...(callers[kind].get(to) ?? []), from]);
  return callers;
}

/** Gathers the findings into problems. A place in a copybook counts once, for all its programs. */
export function rankProblems(findings: readonly Located[], callers: Callers): Problem[] {
  const groups = new Map<string, Located[]>();
  for (const located of findings) {
    const [, { kind, summary }] = located;
    // COBOL and the search for files both ignore letter case.
    const key = `${kind} ${summary.toLowerCase()}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(located);
  }
  const kinds = Object.keys(PROBLEM_KINDS);
  return [...groups.values()]
    .map((group) => problemOf(group, callers))
    .sort(
      (first, second) =>
        second.blocks.length - first.blocks.length ||
        second.holdsUp.length - first.holdsUp.length ||
        second.programs.length - first.programs.length ||
        kinds.indexOf(first.kind) - kinds.indexOf(second.kind),
    );
}

function problemOf(group: readonly Located[], callers: Callers): Problem {
  const [[, { kind, code, subject, summary, advice }]] = group;
  const programs = [...new Set(group.flatMap(([program]) => program ?? []))];
  const blocks = PROBLEM_KINDS[kind].blocks ? programs : [];
  // Every program chains back to a menu that chains to all, so only one step of a chain counts.
  const affected = new Set([...blocks, ...blocks.flatMap((it) => callers.chain.get(it) ?? [])]);
  for (const program of affected)
    for (const caller of callers.call.get(program) ?? []) affected.add(caller);
  const holdsUp = [...affected].slice(blocks.length).sort();
  const places = [...new Map(group.map(([, { place }]) => [formatPlace(place), place])).values()];
  return { kind, code, subject, summary, advice, programs, blocks, holdsUp, places };
}
