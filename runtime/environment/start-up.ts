import { writeOutput } from "../console/streams.js";
import { biasClock } from "../program/clock.js";
import { allowInterrupts } from "../program/interruption.js";
import { runUnit } from "../program/run-unit.js";
import { openAudit } from "./audit.js";
import { parseCommandLine, type Switch, USAGE, usageFailure, wordsOf } from "./command-line.js";
import { HIGHEST_UNIT } from "./configuration-types.js";
import { configuration, readConfiguration } from "./configuration.js";
import { adoptConsole, configuredPrivileges, consoleNumber, joinConsoles } from "./consoles.js";
import { dataFolder } from "./control-folder.js";
import { EXIT_CODE, StartFailure } from "./exit-codes.js";
import { type Invocation, invocation, type LetterCase } from "./invocation.js";
import { readLinks } from "./links.js";

/** What a detached program is told by the one that starts it, in the variable ICTS_DETACHED. */
export interface Detachment {
  readonly program: string;
  readonly console: number;
  readonly folder: string;
  readonly invocation: Invocation;
}

export interface FirstProgram {
  /** With its switches, as CALL PROGRAM takes it. Undefined for the application's main program. */
  readonly name: string | undefined;
  readonly operands: readonly string[];
}

/** Does what ICRUN does before it loads a program. */
export function startUp(args: readonly string[]): FirstProgram {
  endOnAbortSignal();
  const detachment = takeVariable("ICTS_DETACHED");
  const chosen = takeVariable("ICTS_MAIN");
  const { switches: given, namesProgram, operands } = parseCommandLine(args);
  if (!detachment) setVariables(given);
  readConfiguration();
  const standing = parseCommandLine(wordsOf(process.env.ICRUN ?? ""));
  if (standing.operands.length > 0) throw usageFailure("ICRUN can hold only switches");
  const switches = [...standing.switches, ...given];
  invocation.startFolder = process.cwd();
  if (detachment) return startDetached(JSON.parse(detachment) as Detachment, switches);

  setVariables(switches);
  switches.forEach(applySwitch);
  const audit = valueOf(switches, "aA");
  if (audit !== undefined) openAudit(audit);
  settleIn(process.env.ICRUNDIR);
  const [named, ...rest] = namesProgram ? operands : [chosen, ...operands];
  if (namesProgram && named === undefined) invocation.logonMode = true;

  const wanted = valueOf(switches, "T");
  const { consoles, controlFolder } = configuration();
  const joins = wanted !== undefined || consoles || controlFolder || invocation.logonMode;
  const number = joins ? joinConsoles(wanted ? Number(wanted) : undefined) : undefined;
  if (!configuredPrivileges(number).includes("B")) allowInterrupts(false);
  const logon = (): string => consoles?.[consoleNumber()]?.startup ?? "logon";
  return { name: named ?? (namesProgram ? logon() : undefined), operands: rest as string[] };
}

/**
 * Sites abort a program with SIGUSR1, at which Node would open a port for a debugger instead.
 * Removing the last listener leaves the system's own action, which ends the process.
 */
function endOnAbortSignal(): void {
  const listener = (): void => {};
  process.on("SIGUSR1", listener).off("SIGUSR1", listener);
}

function startDetached(detachment: Detachment, switches: readonly Switch[]): FirstProgram {
  switches.filter(([letter]) => letter === "D").forEach(applySwitch);
  Object.assign(invocation, detachment.invocation);
  runUnit.switches.clear();
  settleIn(process.env.ICRUNDIR);
  process.chdir(detachment.folder);
  adoptConsole(detachment.console);
  return { name: detachment.program, operands: [] };
}

/** It is meant for this run, not for those that it starts. */
function takeVariable(name: string): string | undefined {
  const value = process.env[name];
  delete process.env[name];
  return value || undefined;
}

function valueOf(switches: readonly Switch[], letters: string): string | undefined {
  return switches.findLast(([letter]) => letters.includes(letter))?.[1];
}

function setVariables(switches: readonly Switch[]): void {
  for (const [letter, value] of switches) {
    const equals = value.indexOf("=");
    if (letter === "E") process.env[value.slice(0, equals)] = value.slice(equals + 1);
  }
}

function settleIn(folder: string | undefined): void {
  try {
    if (folder) process.chdir(folder);
  } catch {
    throw new StartFailure(`ICRUNDIR names ${folder}, which is not a folder that can be entered`);
  }
  dataFolder();
  readLinks();
}

function applySwitch([letter, value]: Switch): void {
  switch (letter) {
    case "h":
    case "?":
      writeOutput(USAGE);
      throw new StartFailure("", EXIT_CODE.help);
    case "z":
    case "Z":
      throw usageFailure(`-${letter} starts ICOBOL's debugger; debug with node --inspect-brk`);
    case "b":
      invocation.batch = true;
      return;
    case "s":
      invocation.logonMode = true;
      return;
    case "C":
      invocation.fileCase = value as LetterCase;
      return;
    case "U":
      invocation.userCase = value as LetterCase;
      return;
    case "S":
      invocation.systemCode = Number(value);
      return;
    case "T":
      if (Number(value) > HIGHEST_UNIT) throw usageFailure(`-T can be at most ${HIGHEST_UNIT}`);
      return;
    case "D":
      if (!biasClock(value)) throw usageFailure(`-D ${value} is not a real date and time`);
      return;
    case "G":
      invocation.reportsDuplicates ||= value.includes("d");
      invocation.underscoreEndsEntry ||= value.includes("r");
      invocation.strictSwitches ||= value.includes("s");
      invocation.upperCaseProgramName ||= value.includes("u");
      return;
    case "N":
      if (value.includes("e")) invocation.spacesInNames = false;
      if (value.includes("i")) allowInterrupts(false);
  }
}
