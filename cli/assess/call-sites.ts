import { builtinExport } from "../../runtime/builtins/table.js";
import { programKey } from "../../runtime/program/call.js";
import { asPath, splitSwitches } from "../../runtime/program/names.js";
import type { Analysis } from "../../transpiler/analyze.js";
import { type Program, withContained } from "../../transpiler/semantics/model/program.js";
import type { Origin } from "../../transpiler/source/origin.js";
import { outwardCalls } from "../application.js";
import { textsOf } from "./file-names.js";
import { type Call, type Finding, type Place, placeOf } from "./report.js";
import { statementsOf } from "./statements.js";

/** A statement that calls or chains out of its source file. */
export interface CallSite {
  readonly kind: Call["kind"];
  readonly place: Place;
  /** Whether the name is a literal. */
  readonly certain: boolean;
  /** That literal, or those that the item is seen to be given. */
  readonly names: readonly string[];
  /** Where none is seen: the source's other literals, of which some may name programs. */
  readonly guesses: readonly string[];
}

const PROGRAM_NAME = /^[\w$./-]+$/;

export function callSitesOf(analysis: Analysis): CallSite[] {
  const programs = analysis.programs.flatMap(withContained);
  const own = new Set(programs.map(({ name }) => programKey(name)));
  const outward = (names: readonly string[]): string[] =>
    names
      .map((text) => programKey(asPath(splitSwitches(text).name)))
      .filter((it) => PROGRAM_NAME.test(it) && !own.has(it) && !builtinExport(it));

  const namesAt = (origin: Origin): string[] =>
    programs.flatMap((program) =>
      statementsOf(program).flatMap((statement) => {
        const called = statement.kind === "call" ? statement.program : undefined;
        const isThis = called?.kind === "item" && isSamePlace(called.origin, origin);
        return isThis ? textsOf(called, program) : [];
      }),
    );

  return outwardCalls(analysis).flatMap((call): CallSite[] => {
    const { name, origin } = call;
    const kind = call.chains ? "chain" : "call";
    const place = placeOf(origin);
    if (name?.startsWith("|")) return [];
    if (name !== undefined)
      return [{ kind, place, certain: true, names: [programKey(name)], guesses: [] }];
    const names = outward(namesAt(origin));
    const guesses = names.length > 0 ? [] : outward([...analysis.literals]);
    return [{ kind, place, certain: false, names, guesses }];
  });
}

/** The builtins that hand a command to the operating system. */
const COMMAND_BUILTINS = ["cli"];

export function commandCalls(program: Program): Finding[] {
  const runsCommand = (name: string): boolean =>
    name.startsWith("|") || COMMAND_BUILTINS.includes(programKey(name));
  return statementsOf(program).flatMap((statement): Finding[] => {
    if (statement.kind !== "call" || !textsOf(statement.program, program).some(runsCommand))
      return [];
    const summary = "a call of an operating system command";
    const advice = "The command must exist on the new system, and work the same way there.";
    return [{ kind: "platform", summary, advice, place: placeOf(statement.origin) }];
  });
}

function isSamePlace(first: Origin, second: Origin): boolean {
  return first.file === second.file && first.line === second.line && first.column === second.column;
}
