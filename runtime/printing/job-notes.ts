// Printer control is a list of files that wait to be printed. Each has a note in the control folder.
import { nodeModule } from "../console/streams.js";
import type { Disposition } from "../environment/configuration-types.js";
import { noteNames } from "../environment/control-folder.js";
import { systemUserName } from "../environment/invocation.js";
import type { PrintSettings } from "./queues.js";

/** Their places are their numbers in IC_QUEUE_LIST. */
export const JOB_STATES = ["none", "new", "printed", "error", "open", "queued", "held"] as const;
export type JobState = (typeof JOB_STATES)[number];

export interface Person {
  readonly id: number;
  readonly name: string;
}

export interface Job extends PrintSettings {
  /** Absolute. */
  readonly path: string;
  readonly state: JobState;
  readonly disposition: Disposition;
  readonly owner: Person;
  readonly entered: number;
  /** The process that has it open. */
  readonly writer?: number;
  readonly printedBy?: Person;
  readonly printedAt?: number;
  /** The spooler's name for it. */
  readonly request?: string;
  /** An exception status. */
  readonly error?: number;
}

export const MOST_JOBS = 1024;
const PREFIX = "job-";

export function jobNoteNames(): string[] {
  return noteNames().filter((name) => name.startsWith(PREFIX));
}

export function jobCount(): number {
  return jobNoteNames().length;
}

export function currentPerson(): Person {
  return { id: process.getuid?.() ?? 0, name: systemUserName() };
}

export function noteName(path: string): string {
  const { createHash } = nodeModule<typeof import("node:crypto")>("node:crypto");
  return PREFIX + createHash("sha256").update(path).digest("hex").slice(0, 24);
}
