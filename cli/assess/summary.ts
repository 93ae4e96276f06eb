// The report at a terminal: enough to know where to start. The page and the JSON have the rest.
import { counted } from "../counted.js";
import {
  type FileReport,
  formatPlace,
  type Problem,
  PROBLEM_KINDS,
  type Report,
  STATES,
  writes,
} from "./report.js";

const MOST = { problems: 20, places: 3, names: 8, rows: 15 };

function some<Item>(
  items: readonly Item[],
  most: number,
  format: (item: Item) => string[],
): string[] {
  const more = items.length - most;
  return [...items.slice(0, most).flatMap(format), ...(more > 0 ? [`and ${more} more`] : [])];
}

const listed = (names: readonly string[]): string =>
  some(names, MOST.names, (it) => [it]).join(", ");
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ["", title, ...indented(lines)] : [];

export function headline({ programs, dialect }: Report): string {
  const lines = programs.reduce((sum, it) => sum + it.lines, 0);
  const copybooks = new Set(programs.flatMap((it) => it.copybooks)).size;
  return `${counted(programs.length, "program")} of ${counted(lines, "line")}, with ${counted(copybooks, "copybook")}, read as -D ${dialect}`;
}

export function reachOf({ programs, blocks, holdsUp }: Problem): string {
  if (blocks.length === 0)
    return programs.length > 0 ? `in ${counted(programs.length, "program")}` : "";
  const others = holdsUp.length > 0 ? `, holds up ${holdsUp.length} more` : "";
  return `blocks ${counted(blocks.length, "program")}${others}`;
}

export function formatSummary(report: Report): string {
  const { programs, problems, files } = report;
  const names = new Map(programs.map(({ path, name }) => [path, name]));
  const states = Object.keys(STATES).flatMap((state) => {
    const members = programs.filter((it) => it.state === state).map(({ name }) => name);
    return members.length > 0
      ? `${String(members.length).padStart(4)} ${state.padEnd(10)}  ${listed(members)}`
      : [];
  });
  const [blocking, others] = [true, false].map((blocks) =>
    problems.filter((it) => it.blocks.length > 0 === blocks),
  );
  const dead = programs.filter(({ unreachable }) => unreachable.length > 0);
  const lines = [
    headline(report),
    ...states,
    ...section("What blocks programs", some(blocking, MOST.problems, formatProblem)),
    ...section("What to look at", some(others, MOST.problems, formatProblem)),
    ...section(
      "Unreachable paragraphs",
      some(dead, MOST.rows, (it) => [
        `${it.path}: ${listed(it.unreachable.map(({ name }) => name))}`,
      ]),
    ),
    ...section("Calls", formatCalls(report)),
    ...section(
      "Files",
      some(files, MOST.rows, (file) => [formatFile(file, names)]),
    ),
    "",
    "--html FILE and --json give everything, with every place.",
  ];
  // Nothing from a source or a file's name may act on the terminal.
  return lines.map((it) => it.replace(/[\p{Cc}\p{Cf}]/gu, "\ufffd")).join("\n");
}

function formatProblem(problem: Problem): string[] {
  const { kind, summary, advice, places } = problem;
  const reach = reachOf(problem);
  return [
    `${PROBLEM_KINDS[kind].title}: ${summary}${reach && ` (${reach})`}`,
    ...indented([
      ...some(places, MOST.places, (it) => [formatPlace(it)]),
      ...(advice ? [advice] : []),
    ]),
  ];
}

function formatCalls({ programs, calls }: Report): string[] {
  if (calls.length === 0) return [];
  const called = new Set(calls.filter(({ from, to }) => from !== to).map(({ to }) => to));
  const starts = programs.filter(({ path }) => !called.has(path)).map(({ name }) => name);
  const callers = programs
    .map(({ name, path }) => ({
      name,
      path,
      count: calls.filter(({ from }) => from === path).length,
    }))
    .filter(({ count }) => count > 0)
    .sort((first, second) => second.count - first.count);
  const rows = some(callers, MOST.rows, ({ name, path }) => {
    const targets = (kind: string, verb: string): string[] => {
      const own = calls.filter((call) => call.from === path && call.kind === kind);
      const shown = own.map(
        (it) => `${it.name}${it.certain ? "" : "?"}${it.to ? "" : " (missing)"}`,
      );
      return own.length > 0 ? [`${verb} ${listed(shown)}`] : [];
    };
    return [
      `${name} ${[...targets("call", "calls"), ...targets("chain", "chains to")].join("; ")}`,
    ];
  });
  return starts.length > 0 ? [...rows, `nothing calls ${listed(starts)}`] : rows;
}

export function fileTitle({ name, namedAtRunTime }: FileReport): string {
  return namedAtRunTime ? `the file named in ${name}` : name;
}

function formatFile(file: FileReport, names: ReadonlyMap<string, string>): string {
  const by = (verb: string, uses: FileReport["uses"]): string[] => {
    const users = new Set(uses.map(({ program }) => names.get(program) ?? program));
    return users.size > 0 ? [`${verb} by ${listed([...users])}`] : [];
  };
  const readers = file.uses.filter(({ access }) => access.includes("read"));
  const uses = [...by("written", file.uses.filter(writes)), ...by("read", readers)];
  return `${fileTitle(file)} (${file.organization}): ${uses.join("; ") || "declared, but not used"}`;
}
