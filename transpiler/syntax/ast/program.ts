import type { Origin } from "../../source/origin.js";
import type { SpecialName } from "./configuration.js";
import type { DataEntry } from "./data.js";
import type { Name, QualifiedName } from "./expressions.js";
import type { FileDescription, SelectEntry, UseSyntax } from "./files.js";
import type { ScreenEntrySyntax } from "./screens.js";
import type { Placed, StatementSyntax } from "./statements.js";

export interface EnvironmentSyntax {
  specialNames: SpecialName[];
  selects: SelectEntry[];
  /** The files of each SAME RECORD AREA clause. */
  sameRecordAreas: Name[][];
}

export interface DataSyntax {
  files: FileDescription[];
  workingStorage: DataEntry[];
  linkage: DataEntry[];
  screens: ScreenEntrySyntax[];
}

export interface ParagraphSyntax extends Placed {
  /** Absent for sentences that stand before the first paragraph name. */
  readonly name?: Name;
  readonly sentences: StatementSyntax[][];
}

export interface SectionSyntax extends Placed {
  /** Absent for paragraphs that stand outside any section. */
  readonly name?: Name;
  readonly segment: number;
  readonly declarative: boolean;
  use?: UseSyntax;
  readonly paragraphs: ParagraphSyntax[];
}

export interface ProcedureSyntax {
  readonly using: readonly QualifiedName[];
  readonly sections: readonly SectionSyntax[];
}

export interface ProgramHeader {
  readonly name: Name;
  readonly initial?: boolean;
  readonly common?: boolean;
}

export interface ProgramSyntax extends ProgramHeader {
  readonly origin: Origin;
  /** Those of the Identification and Environment Divisions. */
  readonly comments: readonly string[];
  readonly environment: EnvironmentSyntax;
  readonly data: DataSyntax;
  readonly procedure: ProcedureSyntax;
  readonly contains: readonly ProgramSyntax[];
}
