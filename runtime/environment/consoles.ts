// This process as a console. It joins the others only once that can matter, so that a plain batch
// program leaves no trace and pays nothing.
import { fstatSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { writeConsole } from "../console/device.js";
import { prepareToWait, isTerminal, sleep, STDIN } from "../console/streams.js";
import { ABORT, interrupt, interruption } from "../program/interruption.js";
import { runUnit } from "../program/run-unit.js";
import { HIGHEST_UNIT } from "./configuration-types.js";
import { configuration } from "./configuration.js";
import {
  addressOf,
  claimNumber,
  type ConsoleAddress,
  type ConsoleState,
  type ConsoleStatus,
  liveAddresses,
  type Message,
  takeRequests,
} from "./console-notes.js";
import { removeNote, writeNote } from "./control-folder.js";
import { StartFailure } from "./exit-codes.js";
import { invocation, userName } from "./invocation.js";

/** All but debugging, watching, and being excluded from watching. */
const DEFAULT_PRIVILEGES = "AIMTPCSOB";
const POLL_MILLISECONDS = 200;

interface OwnConsole {
  /** Undefined until it has joined. */
  number: number | undefined;
  /** Undefined also where the control folder cannot be written. */
  address: ConsoleAddress | undefined;
  state: ConsoleState;
  privileges: string | undefined;
  readonly files: Set<string>;
  /** Messages wait for the end of an ACCEPT. */
  readonly messages: Message[];
  published: string;
  lastPoll: number;
}

const own: OwnConsole = {
  number: undefined,
  address: undefined,
  state: "active",
  privileges: undefined,
  files: new Set(),
  messages: [],
  published: "",
  lastPoll: 0,
};

export function consoleNumber(): number {
  return own.number ?? joinConsoles();
}

/** Takes a console number: the one wanted, that of this terminal, or the lowest that is free. */
export function joinConsoles(wanted?: number): number {
  let address: ConsoleAddress | undefined;
  try {
    address = claimNumber(wanted === undefined ? freeNumbers(true) : [wanted], statusOf);
  } catch {
    // With no access to the control folder, a console is alone.
    return (own.number = wanted ?? 0);
  }
  if (address) return adopt(address);
  throw new StartFailure(
    wanted === undefined ? "no console is free" : `console ${wanted} is in use`,
  );
}

/** A detached program finds its note already made by the program that started it. */
export function adoptConsole(number: number): void {
  adopt(addressOf(number, process.pid));
}

function adopt(address: ConsoleAddress): number {
  own.address = address;
  own.published = "";
  runUnit.finalCleanups.add(() => {
    own.number = own.address = undefined;
    takeRequests(address);
    // This clears away what dead consoles have left, so that the folder can go.
    liveAddresses();
    removeNote(address.noteName);
  });
  return (own.number = address.number);
}

/** The numbers that belong to no terminal, after that of this one if it is asked for. */
export function freeNumbers(withOwnTerminal: boolean): number[] {
  const { consoles = {} } = configuration();
  const numbers = Array.from({ length: HIGHEST_UNIT + 1 }, (_, number) => number);
  return [
    ...numbers.filter((number) => withOwnTerminal && isStandardInput(consoles[number]?.device)),
    ...numbers.filter((number) => !consoles[number]?.device),
  ];
}

function isStandardInput(device: string | undefined): boolean {
  try {
    if (device === undefined) return false;
    const input = fstatSync(STDIN);
    return input.isCharacterDevice() && input.rdev === statSync(device).rdev;
  } catch {
    return false;
  }
}

export function isBatch(): boolean {
  return invocation.batch || isStandardInput("/dev/null");
}

export function configuredPrivileges(number: number | undefined): string {
  const { consoles, privileges = DEFAULT_PRIVILEGES } = configuration();
  return (number === undefined ? undefined : consoles?.[number]?.privileges) ?? privileges;
}

/** The letters of the privileges that this console has. */
export function privileges(number = own.number): string {
  const letters = own.privileges ?? configuredPrivileges(number);
  return letters.replaceAll("B", "") + (interruption.fromKeyboard ? "B" : "");
}

export function changePrivileges(grant: boolean, letters: string): void {
  const others = [...privileges()].filter((letter) => !letters.includes(letter));
  own.privileges = others.join("") + (grant ? letters : "");
}

export function setConsoleState(state: ConsoleState): ConsoleState {
  const before = own.state;
  own.state = state;
  if (state !== before) publishStatus();
  return before;
}

/** So that IC_WHOHAS_LOCKS knows where to look. */
export function noteLockedFile(path: string): void {
  if (!interruption.poll || own.files.has(resolve(path))) return;
  own.files.add(resolve(path));
  consoleNumber();
  publishStatus();
}

export function statusOf(number: number): ConsoleStatus {
  return {
    user: userName(),
    program: runUnit.active?.name ?? "",
    state: own.state,
    batch: isBatch(),
    logonMode: invocation.logonMode,
    privileges: privileges(number),
    files: [...own.files],
  };
}

export function publishStatus(): void {
  if (!own.address) return;
  const status = statusOf(own.address.number);
  if (JSON.stringify(status) === own.published) return;
  own.published = JSON.stringify(status);
  try {
    writeNote(own.address.noteName, status);
  } catch {
    // Others see an older status, which is no reason to stop the program.
  }
}

/** The body of `interruption.poll`. */
export function pollConsoles(moment: "running" | "waiting" | "resuming"): void {
  if (own.number === undefined && moment === "waiting" && isTerminal(STDIN)) joinConsoles();
  if (!own.address || interruption.held > 0) return;
  const time = Date.now();
  if (moment === "running" && Math.abs(time - own.lastPoll) < POLL_MILLISECONDS) return;
  own.lastPoll = time;
  publishStatus();
  const requests = takeRequests(own.address);
  for (const request of requests) {
    if (request.kind === "privileges") changePrivileges(!!request.grant, String(request.letters));
    if (request.kind === "key")
      interruption.sentKeys.push([Number(request.type), Number(request.code)]);
    if (request.kind === "message") own.messages.push({ ...request, text: String(request.text) });
  }
  if (moment !== "waiting") own.messages.splice(0).forEach(showMessage);
  if (requests.some(({ kind }) => kind === "kill")) interrupt("another console, which killed it");
  if (requests.some(({ kind }) => kind === "abort")) interrupt(ABORT);
}

/** The Data General codes for blinking, underlining, reverse video and dimming are harmless. */
// eslint-disable-next-line no-control-regex
const UNSAFE_CHARACTERS = /(?![\x02\x0e\x0f\x14-\x16\x1c\x1d]|\x1e[DE])[^ -~\xa0-\xff]/g;

function showMessage({ text, place }: Message): void {
  const safe = text.replace(UNSAFE_CHARACTERS, "");
  if (interruption.showMessage) interruption.showMessage(safe, place);
  else writeConsole(`${safe}\n`);
}

/** Waits, and meanwhile hears from other consoles. */
export function pauseFor(milliseconds: number): void {
  const deadline = performance.now() + milliseconds;
  if (milliseconds >= POLL_MILLISECONDS && interruption.poll) consoleNumber();
  for (let left = milliseconds; ; left = deadline - performance.now()) {
    interruption.poll?.("resuming");
    interruption.check?.();
    prepareToWait();
    if (left <= 0) return;
    sleep(Math.min(left, POLL_MILLISECONDS));
  }
}
