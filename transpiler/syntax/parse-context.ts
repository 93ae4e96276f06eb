import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/syntax-problems.js";
import type { Options } from "../options.js";
import type { Token } from "./token.js";
import type { TokenCursor } from "./token-cursor.js";

export interface ParseContext {
  readonly cursor: TokenCursor;
  readonly options: Options;
  readonly report: Report;
  /** Every user-defined word outside the Procedure Division. */
  readonly declaredWords: ReadonlySet<string>;
  /** Whether PROCEDURE DIVISION stands nowhere in the file. */
  readonly lacksProcedureHeader?: boolean;
}

/** ICOBOL supplies a period that is plainly missing, unless `-N p` forbids it. */
export function reportMissingPeriod({ report, options }: ParseContext, before: Token): void {
  report(before.origin, problems.missingPeriod(options.noPeriodRecovery ?? false));
}
