import type { ExternalItem } from "../data/external-items.js";
import { Fault } from "../fault.js";
import type { ProgramSettings } from "../settings.js";
import type { Program } from "./program.js";

/** What all programs of one run share. */
export interface RunUnit {
  /** By name in lower case. */
  readonly programs: Map<string, Program>;
  /** Brings in the programs of a name that is not known yet. */
  load: ((name: string) => readonly Program[]) | undefined;
  active: Program | undefined;
  /** The program whose declarations are being made. */
  defining: Program | undefined;
  exceptionStatus: number;
  /** The operating system's latest error, and the exception status that it became. */
  systemError: { readonly number: number; readonly exceptionStatus: number } | undefined;
  /** The names of the switches that are on, in upper case. */
  readonly switches: Set<string>;
  readonly externalItems: Map<string, ExternalItem>;
  /** What must happen however the run unit ends, such as closing files. The last added goes first. */
  readonly cleanups: Set<() => void>;
  /** The same for what outlasts CALL PROGRAM, such as the screen. These come after the others. */
  readonly finalCleanups: Set<() => void>;
}

export const runUnit: RunUnit = {
  programs: new Map(),
  load: undefined,
  active: undefined,
  defining: undefined,
  exceptionStatus: 0,
  systemError: undefined,
  switches: new Set(),
  externalItems: new Map(),
  cleanups: new Set(),
  finalCleanups: new Set(),
};

/** A program could not be made ready. For a CALL that is an exception, not the end of the run. */
export class LoadFailure extends Fault {}

export function definingProgram(): Program {
  if (runUnit.defining) return runUnit.defining;
  throw new Fault("data and files can be declared only in a program's definition");
}

export function activeProgram(): Program {
  if (runUnit.active) return runUnit.active;
  throw new Fault("no program is running");
}

export function activeSettings(): ProgramSettings {
  return activeProgram().settings;
}
