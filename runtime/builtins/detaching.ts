import { closeSync, openSync } from "node:fs";
import { prepareToWait, STDERR } from "../console/streams.js";
import { childProcesses } from "../environment/commands.js";
import { configurationPath } from "../environment/configuration.js";
import { addressOf, claimNumber, type ConsoleStatus } from "../environment/console-notes.js";
import { configuredPrivileges, freeNumbers } from "../environment/consoles.js";
import { removeNote, writeNote } from "../environment/control-folder.js";
import { invocation, userName } from "../environment/invocation.js";
import type { Detachment } from "../environment/start-up.js";
import { EXCEPTION } from "../exceptions.js";
import { resolveName } from "../files/names.js";
import { interruption } from "../program/interruption.js";
import {
  asPath,
  hasIllegalCharacter,
  programKey,
  simplePart,
  splitSwitches,
} from "../program/names.js";
import { CallFailure } from "./builtin.js";
import { ANY_CONSOLE, requirePrivileges } from "./console-actions.js";
import { onDisk } from "./paths.js";

const NO_CONSOLE_IS_FREE = 212;
const CONSOLE_IS_TAKEN = 219;
/** These belong to the console that a script of keys is driving. */
const NOT_INHERITED = {
  ICTS_KEYS: undefined,
  ICTS_RECORD_KEYS: undefined,
  ICTS_RECORD_SCREENS: undefined,
};

/**
 * Starts a program on a console of its own, and gives that console's number. The new process is
 * started as this one was, and is then told which program to run instead.
 */
export function detach(program: string, wanted: number, output: string): number {
  requirePrivileges("O");
  // A program that was invoked from TypeScript has no application to start again.
  if (!interruption.poll) throw new CallFailure(EXCEPTION.invalidOperation);
  const path = asPath(splitSwitches(program).name);
  if (path === "" || wanted > ANY_CONSOLE) throw new CallFailure(EXCEPTION.parameterMismatch);
  if (hasIllegalCharacter(path)) throw new CallFailure(EXCEPTION.invalidName);
  const status = (number: number): ConsoleStatus => ({
    user: userName(),
    program: simplePart(programKey(path)),
    state: "active",
    batch: true,
    logonMode: false,
    privileges: configuredPrivileges(number),
    files: [],
  });
  const candidates = freeNumbers(false).filter((it) => wanted === ANY_CONSOLE || it === wanted);
  const reserved = claimNumber(candidates, status);
  if (!reserved)
    throw new CallFailure(wanted === ANY_CONSOLE ? NO_CONSOLE_IS_FREE : CONSOLE_IS_TAKEN);
  try {
    const { number } = reserved;
    writeNote(addressOf(number, start(program, number, output)).noteName, status(number));
    return number;
  } finally {
    removeNote(reserved.noteName);
  }
}

function start(program: string, number: number, output: string): number {
  const detachment: Detachment = {
    program,
    console: number,
    folder: process.cwd(),
    invocation: { ...invocation, batch: true, logonMode: false },
  };
  const target = output === "" ? undefined : resolveName(output);
  const discards = !target || (target.kind === "device" && target.name === "@NUL");
  const descriptor = discards ? undefined : openSync(onDisk(target).path, "w");
  prepareToWait();
  const child = childProcesses().spawn(process.execPath, process.argv.slice(1), {
    cwd: invocation.startFolder,
    env: {
      ...process.env,
      ...NOT_INHERITED,
      ICTS_CONFIG: configurationPath(),
      ICTS_DETACHED: JSON.stringify(detachment),
    },
    stdio: ["ignore", descriptor ?? "ignore", descriptor ?? STDERR],
    detached: true,
  });
  if (descriptor !== undefined) closeSync(descriptor);
  child.on("error", () => {}).unref();
  if (child.pid === undefined) throw new CallFailure(EXCEPTION.invalidOperation);
  return child.pid;
}
