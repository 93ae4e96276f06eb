import { nodeModule } from "../console/streams.js";
import { activeProgram, runUnit } from "../program/run-unit.js";
import { screenSize } from "../screen/screen-size.js";
import { openSession } from "../screen/session.js";
import { PRIVILEGES } from "./configuration-types.js";
import { configuration } from "./configuration.js";
import { consoleNumber, isBatch, privileges } from "./consoles.js";
import { inCase, invocation } from "./invocation.js";

const SYSTEM_CODES: Readonly<Record<string, number | undefined>> = { darwin: 51, win32: 62 };
const LINUX = 45;
const REVISION = 5;
const MOST_LEVELS = 99;
const HOT_KEY_PROGRAM = /^hotkey\d\d$/i;

export const digits = (value: number, count: number): string =>
  String(value).padStart(count, "0").slice(-count);

export const characters = (text: string, count: number): string =>
  text.slice(0, count).padEnd(count);

export function isMaster(number: number): boolean {
  return number === 0 && configuration().consoles?.[0] !== undefined;
}

/** What ACCEPT FROM ENVIRONMENT gives. */
export function environmentRecord(): string {
  const number = consoleNumber();
  const size = screenSize();
  const { rows, columns } = openSession()?.image ?? size;
  const granted = privileges();
  const levels = [...new Set(runUnit.programs.values())].filter(({ hasRun }) => hasRun).length;
  return [
    digits(invocation.systemCode ?? SYSTEM_CODES[process.platform] ?? LINUX, 2),
    digits(REVISION, 2),
    characters(inCase(activeProgram().name, invocation.upperCaseProgramName ? "u" : "l"), 28),
    digits(process.pid, 5),
    isBatch() ? "B" : isMaster(number) ? "M" : "C",
    digits(rows, 3),
    digits(columns, 3),
    characters([...PRIVILEGES].map((it) => (granted.includes(it) ? it : " ")).join(""), 16),
    invocation.fileCase.toUpperCase(),
    // The stamp that ICREVSET would put in a compiled program.
    "\0".repeat(8),
    programType(),
    // An obsolete limit on the levels.
    "00",
    digits(Math.min(levels, MOST_LEVELS), 2),
    digits(process.pid, 10),
    digits(size.normal, 3),
    digits(size.compressed, 3),
    characters(nodeModule<typeof import("node:os")>("node:os").hostname(), 16),
  ].join("");
}

function programType(): string {
  const program = activeProgram();
  if (program.caller && HOT_KEY_PROGRAM.test(program.name)) return "H";
  for (let outer = program.caller; outer?.caller; outer = outer.caller) {
    if (HOT_KEY_PROGRAM.test(outer.name)) return "C";
  }
  return "N";
}
