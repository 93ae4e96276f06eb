// V8 compiles a loop that is already running without knowing which data its function belongs to,
// and the result is half as fast. It does know that of the functions that the loop calls. So in
// code that no one will read, the statements of a loop move into functions of their own.
import type { Block, Statement } from "../semantics/model/statements.js";
import { blocksOf } from "../semantics/sentences.js";
import { emitBlock } from "./block.js";
import { type Code, from, indent, linesOf } from "./code.js";
import type { StatementContext } from "./context.js";

const LEAVING: ReadonlySet<Statement["kind"]> = new Set([
  "goTo",
  "goToDepending",
  "nextSentence",
  "exitProgram",
  "goBack",
]);

function staysInside(statement: Statement): boolean {
  return !LEAVING.has(statement.kind) && blocksOf(statement).flat().every(staysInside);
}

export function emitLoopBody(body: Block, context: StatementContext): Code {
  const { movedOut } = context;
  if (!movedOut) return context.block(body);
  const nested: StatementContext = { ...context, block: context.loopBody };
  const code: Code[] = [];
  let start = 0;
  for (const [index, statement] of body.entries()) {
    if (staysInside(statement)) continue;
    // A remembered value is a local variable, which what follows it may need.
    const remembered = body.slice(start, index).findIndex(({ kind }) => kind === "remember");
    const end = remembered < 0 ? index : start + remembered;
    code.push(moveOut(body.slice(start, end), context, movedOut));
    if (end < index) return [code, context.block(body.slice(end))];
    code.push(emitBlock([statement], nested));
    start = index + 1;
  }
  return [code, moveOut(body.slice(start), context, movedOut)];
}

function moveOut(statements: Block, context: StatementContext, functions: Code[]): Code {
  const lines = linesOf(context.block(statements));
  if (lines.length === 0 || statements.every(({ kind }) => kind === "perform")) return lines;
  // No COBOL name becomes one that starts with `$`.
  const name = `$turn${functions.length}`;
  functions.push([`function ${name}() {`, indent(lines), "}"]);
  return from(statements[0].origin, `${name}();`);
}
