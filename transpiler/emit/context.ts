import type { ControlFlow } from "../semantics/control-flow.js";
import type { Paragraph, Program } from "../semantics/model/program.js";
import type { Block } from "../semantics/model/statements.js";
import type { Temporary } from "../semantics/model/values.js";
import type { CopyStatement } from "../source/origin.js";
import type { Code } from "./code.js";
import type { SharedCopybooks } from "./copybooks.js";
import type { Names } from "./names.js";

/** What emitting an expression needs. */
export interface Context {
  readonly names: Names;
  readonly temporaries: Map<Temporary, string>;
  /** Present when copybooks become modules of their own. */
  readonly copybooks?: SharedCopybooks;
  /** The COPY whose text is being written into such a module. */
  readonly within?: CopyStatement;
  /** Whether the code goes straight to the bundler, so that speed matters more than looks. */
  readonly unread?: boolean;
}

export interface ProgramContext extends Context {
  readonly program: Program;
  readonly flow: ControlFlow;
  /** The variable that follows the running segment, in the rare program that needs one. */
  readonly segments?: string;
  /** In unread code, the functions that hold the statements of loops. */
  readonly movedOut?: Code[];
}

/** What emitting a statement needs. */
export interface StatementContext extends ProgramContext {
  readonly paragraph: Paragraph;
  /** A name for a new local variable. */
  local(wanted: string): string;
  block(statements: Block): Code;
  readonly loopBody: (statements: Block) => Code;
}
