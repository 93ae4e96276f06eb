// What an assessment finds. `--json` prints it as it is, so later releases only add to it.
import type { Origin } from "../../transpiler/source/origin.js";

export const REPORT_VERSION = 1;

export interface Place {
  readonly path: string;
  /** Absent when the whole file is meant. */
  readonly line?: number;
  readonly column?: number;
  /** The source line. */
  readonly text?: string;
}

/** In the order in which problems of equal reach are listed. */
export const PROBLEM_KINDS = {
  unreadable: { title: "Unreadable", blocks: true },
  "missing-copybook": { title: "Missing copybook", blocks: true },
  "missing-program": { title: "Missing program", blocks: true },
  dialect: { title: "Other dialect", blocks: true },
  unsupported: { title: "Unsupported", blocks: true },
  "duplicate-name": { title: "Duplicate name", blocks: true },
  error: { title: "Error", blocks: true },
  "copy-path": { title: "Copy path", blocks: false },
  platform: { title: "Platform-bound", blocks: false },
  "open-behavior": { title: "Left open by the manual", blocks: false },
  "dynamic-call": { title: "Call by identifier", blocks: false },
  "file-conflict": { title: "File conflict", blocks: false },
  "other-file": { title: "Other file", blocks: false },
  warning: { title: "Warning", blocks: false },
} as const;

export type ProblemKind = keyof typeof PROBLEM_KINDS;

/** One problem at one place. Those with the same kind and summary are one problem. */
export interface Finding {
  readonly kind: ProblemKind;
  /** The compiler's, if it has one for this. */
  readonly code?: string;
  /** The name of the copybook, program or file. */
  readonly subject?: string;
  readonly summary: string;
  readonly advice?: string;
  readonly place: Place;
}

/** Programs are referred to by their paths throughout, since two can have one name. */
export interface Problem extends Omit<Finding, "place"> {
  readonly programs: readonly string[];
  /** All of `programs`, or none. */
  readonly blocks: readonly string[];
  /** The other programs that chain to those, or call them however indirectly. */
  readonly holdsUp: readonly string[];
  readonly places: readonly Place[];
}

export const STATES = {
  blocked: "does not transpile",
  incomplete: "transpiles, but leads to a program that is missing or blocked",
  review: "transpiles, with something to look at",
  ready: "transpiles, with no problems",
} as const;

export type State = keyof typeof STATES;

export interface UnreachableParagraph {
  readonly name: string;
  readonly place: Place;
}

export interface ProgramReport {
  readonly name: string;
  readonly path: string;
  readonly state: State;
  /** Without its copybooks. */
  readonly lines: number;
  readonly copybooks: readonly string[];
  readonly unreachable: readonly UnreachableParagraph[];
}

export interface Call {
  readonly from: string;
  /** The name called. */
  readonly name: string;
  /** Null when no source has that name. */
  readonly to: string | null;
  /** A chain is a CALL PROGRAM. */
  readonly kind: "call" | "chain";
  /** False when the name is in a data item, and only a literal suggests it. */
  readonly certain: boolean;
  readonly places: readonly Place[];
}

export const ACCESSES = ["read", "create", "write", "rewrite", "delete", "remove"] as const;
export type Access = (typeof ACCESSES)[number];

export interface FileUse {
  readonly program: string;
  /** What the program's SELECT calls it. */
  readonly select: string;
  readonly recordSize: number;
  readonly access: readonly Access[];
  readonly place: Place;
}

export interface FileReport {
  /** As on disk, or else the data item that holds the name. */
  readonly name: string;
  readonly namedAtRunTime: boolean;
  readonly organization: string;
  readonly uses: readonly FileUse[];
}

export interface Report {
  readonly version: typeof REPORT_VERSION;
  readonly dialect: string;
  readonly programs: readonly ProgramReport[];
  /** Those that block the most programs first. */
  readonly problems: readonly Problem[];
  readonly calls: readonly Call[];
  readonly files: readonly FileReport[];
}

const LONGEST_TEXT = 200;

export function placeOf({ file, line, column }: Origin): Place {
  const text = (file.lines[line - 1] ?? "").trim().slice(0, LONGEST_TEXT);
  return { path: file.path, line, column, text };
}

export function formatPlace({ path, line, column }: Place): string {
  return [path, line, column].filter((part) => part !== undefined).join(":");
}

export const writes = ({ access }: FileUse): boolean => access.some((it) => it !== "read");
