// A console's note is named for its number and its process, so no two processes ever use one
// name, and anyone may remove a dead process's note without a race.
import { sleep } from "../console/streams.js";
import { processStamp } from "../store/machine.js";
import { noteNames, readNote, removeNote, writeNote } from "./control-folder.js";

/** "inactive" is in LOGON, and "pushed" is waiting for a command. */
export type ConsoleState = "inactive" | "active" | "stopped" | "pushed";

export interface ConsoleStatus {
  readonly user: string;
  readonly program: string;
  readonly state: ConsoleState;
  readonly batch: boolean;
  readonly logonMode: boolean;
  readonly privileges: string;
  /** The keyed files in which it has locked records at some time. */
  readonly files: readonly string[];
}

export interface ConsoleAddress {
  readonly number: number;
  readonly pid: number;
  readonly noteName: string;
}

export type LiveConsole = ConsoleAddress & ConsoleStatus;

export interface Message {
  readonly text: string;
  /** Row and column, from 0. */
  readonly place?: readonly [number, number];
}

export type Request =
  | ({ readonly kind: "message" } & Message)
  | { readonly kind: "abort" | "kill" }
  | { readonly kind: "key"; readonly type: number; readonly code: number }
  | { readonly kind: "privileges"; readonly grant: boolean; readonly letters: string };

/** The console's own note, or with a last part a request to it. */
const NOTE_NAME = /^(console-(\d+)-(\d+)-(\w*))(\..*)?$/;

export function addressOf(number: number, pid: number): ConsoleAddress {
  return { number, pid, noteName: `console-${number}-${pid}-${processStamp(pid) ?? ""}` };
}

/** In the order of their numbers. What dead consoles left behind is cleared away. */
export function liveAddresses(): ConsoleAddress[] {
  const addresses = noteNames().flatMap((name) => {
    const [, noteName, number, pid, stamp, request] = NOTE_NAME.exec(name) ?? [];
    if (!noteName) return [];
    const isAlive = Number(pid) > 0 && processStamp(Number(pid)) === stamp;
    if (!isAlive) removeNote(name);
    return isAlive && !request ? { number: Number(number), pid: Number(pid), noteName } : [];
  });
  return addresses.sort((first, second) => first.number - second.number);
}

export function liveConsoles(): LiveConsole[] {
  return liveAddresses().flatMap((address) => {
    const note = readNote<ConsoleStatus>(address.noteName);
    if (!note) return [];
    const { user = "", program = "", state = "active", privileges = "", files = [] } = note;
    const { batch = false, logonMode = false } = note;
    return { ...address, user, program, state, batch, logonMode, privileges, files };
  });
}

const MOST_BACK_OFF_MILLISECONDS = 10;

/** Takes the first free number. Of two that claim one at once, at least one sees the other. */
export function claimNumber(
  candidates: readonly number[],
  status: (number: number) => ConsoleStatus,
): ConsoleAddress | undefined {
  for (;;) {
    const taken = new Set(liveAddresses().map(({ number }) => number));
    const free = candidates.find((number) => !taken.has(number));
    if (free === undefined) return undefined;
    const address = addressOf(free, process.pid);
    writeNote(address.noteName, status(free));
    if (liveAddresses().filter(({ number }) => number === free).length <= 1) return address;
    removeNote(address.noteName);
    sleep(Math.random() * MOST_BACK_OFF_MILLISECONDS);
  }
}

let requestsPosted = 0;

/** Gives the name of the note, which goes when the request is taken. Names sort by time. */
export function postRequest({ noteName }: ConsoleAddress, request: Request): string {
  const serial = String(requestsPosted++).padStart(9, "0");
  const name = `${noteName}.${Date.now()}-${process.pid}-${serial}`;
  writeNote(name, request);
  return name;
}

const requestsTaken = /* @__PURE__ */ new Set<string>();

export function takeRequests({ noteName }: ConsoleAddress): Partial<Request>[] {
  const names = noteNames().filter((name) => name.startsWith(`${noteName}.`));
  // In a folder with the sticky bit, another user's note cannot be removed.
  const fresh = names.filter((name) => !requestsTaken.has(name));
  requestsTaken.clear();
  for (const name of names) requestsTaken.add(name);
  return fresh.flatMap((name) => {
    const request = readNote<Request>(name);
    removeNote(name);
    return request ?? [];
  });
}
