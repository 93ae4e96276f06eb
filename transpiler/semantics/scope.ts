import type { ProgramSettings } from "../../runtime/settings.js";
import type { Report } from "../diagnostics/diagnostic.js";
import type { Options } from "../options.js";
import type { StatementSyntax } from "../syntax/ast/statements.js";
import type { Paragraph, ProgramCall } from "./model/program.js";
import type { Block } from "./model/statements.js";
import type { Procedures } from "./procedures.js";
import type { Symbols } from "./symbols.js";

/** What every check within one program needs. */
export interface Scope {
  readonly symbols: Symbols;
  readonly options: Options;
  readonly settings: ProgramSettings;
  readonly report: Report;
}

/** What the check of a statement needs as well. */
export interface StatementScope extends Scope {
  readonly procedures: Procedures;
  readonly paragraph: Paragraph;
  readonly calls: ProgramCall[];
  /** Checks nested statements. */
  block(statements: readonly StatementSyntax[]): Block;
}
