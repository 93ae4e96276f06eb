import type { ProgramOptions } from "../../../runtime/program/program.js";
import type { Origin } from "../../source/origin.js";
import type { DataItem } from "./data.js";
import type { DataFile, Declarative } from "./files.js";
import type { ScreenItem } from "./screens.js";
import type { CharacterClass } from "./special-names.js";
import type { Block } from "./statements.js";

export interface Section {
  /** Empty for the paragraphs outside any section. */
  readonly name: string;
  readonly origin: Origin;
  readonly comments: readonly string[];
  readonly segment: number;
  readonly declarative: boolean;
  /** Never empty. */
  readonly paragraphs: Paragraph[];
}

export interface Paragraph {
  /** Empty for the sentences before a section's or a program's first paragraph name. */
  readonly name: string;
  readonly origin: Origin;
  readonly comments: readonly string[];
  readonly section: Section;
  /** Its place among the program's paragraphs. */
  readonly position: number;
  body: Block;
  /** The targets of its GO TOs, those that ALTER can give it included. */
  readonly jumps: Set<Paragraph>;
  /** The ranges that it performs. */
  readonly performs: Set<Range>;
  altered: boolean;
  /** Whether it has GOBACK or EXIT PROGRAM. */
  leavesProgram: boolean;
  acceptsExceptionStatus: boolean;
}

/** What a PERFORM runs. Equal ranges are the same object. */
export interface Range {
  readonly first: Paragraph;
  readonly last: Paragraph;
  /** When it was named as one section. */
  readonly section?: Section;
}

export interface ProgramCall {
  /** Absent when the name is in a data item. */
  readonly name?: string;
  /** Whether the program starts a run unit of its own. */
  readonly chains?: boolean;
  readonly origin: Origin;
}

export interface Program {
  /** What CALL knows it by. */
  readonly name: string;
  readonly origin: Origin;
  readonly comments: readonly string[];
  readonly options: ProgramOptions;
  readonly classes: readonly CharacterClass[];
  /** Levels 01, 66 and 77 and index-names, in the order in which they must be declared. */
  readonly records: readonly DataItem[];
  readonly files: readonly DataFile[];
  readonly declaratives: readonly Declarative[];
  /** The level 01 entries of the SCREEN SECTION. */
  readonly screens: readonly ScreenItem[];
  readonly using: readonly DataItem[];
  readonly paragraphs: readonly Paragraph[];
  readonly ranges: readonly Range[];
  readonly calls: readonly ProgramCall[];
  readonly contains: readonly Program[];
}

/** A program and all those inside it. */
export function withContained(program: Program): Program[] {
  return [program, ...program.contains.flatMap(withContained)];
}
