import type { Program } from "../../transpiler/semantics/model/program.js";
import type { Block, Statement } from "../../transpiler/semantics/model/statements.js";
import { blocksOf } from "../../transpiler/semantics/sentences.js";

/** A block's statements and all those inside them, in source order. */
export function flattened(block: Block): Statement[] {
  return block.flatMap((statement) => [statement, ...blocksOf(statement).flatMap(flattened)]);
}

const known = new WeakMap<Program, Statement[]>();

export function statementsOf(program: Program): readonly Statement[] {
  const statements = known.get(program) ?? program.paragraphs.flatMap((it) => flattened(it.body));
  known.set(program, statements);
  return statements;
}
