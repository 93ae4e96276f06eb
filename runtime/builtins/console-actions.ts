// What one console can do to another.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { prepareToWait, sleep } from "../console/streams.js";
import {
  type LiveConsole,
  liveAddresses,
  liveConsoles,
  type Message,
  postRequest,
} from "../environment/console-notes.js";
import { consoleNumber, privileges, publishStatus, statusOf } from "../environment/consoles.js";
import { controlFolder } from "../environment/control-folder.js";
import { EXCEPTION } from "../exceptions.js";
import { interruption } from "../program/interruption.js";
import { CallFailure } from "./builtin.js";

/** As a console's number it means all, this one, or any, as suits the builtin. */
export const ANY_CONSOLE = 65_535;
const NOT_LOGGED_ON = 228;
const LONGEST_MESSAGE = 60;

export function requirePrivileges(letters: string): void {
  consoleNumber();
  interruption.poll?.("resuming");
  if ([...letters].some((letter) => !privileges().includes(letter))) {
    throw new CallFailure(EXCEPTION.notPermitted);
  }
}

/** This one is among them even where it cannot leave a note. */
export function allConsoles(): LiveConsole[] {
  const number = consoleNumber();
  publishStatus();
  const found = liveConsoles();
  if (found.some(({ pid }) => pid === process.pid)) return found;
  return [{ number, pid: process.pid, noteName: "", ...statusOf(number) }, ...found];
}

export function consoleNumbered(number: number): LiveConsole {
  const found = allConsoles().find((it) => it.number === number);
  if (found) return found;
  throw new CallFailure(NOT_LOGGED_ON);
}

export function sendMessage(number: number, { text, place }: Message): void {
  const shown = text.slice(0, LONGEST_MESSAGE);
  for (const receiver of number === ANY_CONSOLE ? allConsoles() : [consoleNumbered(number)]) {
    postRequest(receiver, { kind: "message", text: shown, place });
  }
  interruption.poll?.("resuming");
}

const HEEDING_MILLISECONDS = 1500;
const CHECK_MILLISECONDS = 20;

/**
 * A console that hears the request closes its files and ends. One that is too busy to hear, or is
 * blocked, gets a signal where the system allows that. Otherwise the request waits for it.
 */
export function endConsole(number: number, kind: "abort" | "kill"): void {
  const target = consoleNumbered(number);
  const request = join(controlFolder(), postRequest(target, { kind }));
  interruption.poll?.("resuming");
  prepareToWait();
  const isPending = (): boolean => existsSync(request);
  // In Logon mode the process must live on.
  if (waitWhile(isPending) || (kind === "abort" && target.logonMode) || !signal(target)) return;
  waitWhile(() => liveAddresses().some(({ pid }) => pid === target.pid));
}

/** False if the time runs out. */
function waitWhile(holds: () => boolean): boolean {
  const deadline = performance.now() + HEEDING_MILLISECONDS;
  while (holds()) {
    if (performance.now() > deadline) return false;
    sleep(CHECK_MILLISECONDS);
  }
  return true;
}

function signal({ pid, noteName }: LiveConsole): boolean {
  try {
    // Anyone with access can leave a note, so it counts only for a process of its author's.
    const author = statSync(join(controlFolder(), noteName)).uid;
    const runner = statSync(`/proc/${pid}`, { throwIfNoEntry: false })?.uid ?? process.getuid?.();
    return author === (runner ?? author) && process.kill(pid, "SIGTERM");
  } catch {
    return false;
  }
}
