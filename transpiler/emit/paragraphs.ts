import { canComplete, isEmpty } from "../semantics/control-flow.js";
import type { Paragraph } from "../semantics/model/program.js";
import type { Block, Statement } from "../semantics/model/statements.js";
import { type Condition, not } from "../semantics/model/values.js";
import { blocksOf } from "../semantics/sentences.js";
import { emitBlock } from "./block.js";
import { type Code, from, indent, type Line, linesOf } from "./code.js";
import type { ProgramContext, StatementContext } from "./context.js";
import { emitCondition } from "./expressions.js";
import { lineComments } from "./literals.js";
import { emitLoopBody } from "./loop-bodies.js";
import { emitJump, LOOP_LABEL, needsLoopLabel, paragraphName } from "./statements/transfer.js";

export function paragraphType(paragraph: Paragraph, { flow, names }: ProgramContext): string {
  const jumps = paragraph.altered || flow.jumpsOf(paragraph).length > 0;
  const goesBack = paragraph.leavesProgram && !flow.called.has(paragraph);
  return jumps || goesBack ? names.runtime("Next") : "void";
}

export function emitParagraphBody(paragraph: Paragraph, outer: ProgramContext): Line[] {
  const context: StatementContext = {
    ...outer,
    paragraph,
    local: outer.names.locals(),
    block: (statements) => emitBlock(statements, context),
    loopBody: (statements) => emitLoopBody(statements, context),
  };
  const loops = paragraph.jumps.has(paragraph) && !paragraph.altered;
  const entry = outer.segments ? `${outer.segments}.enter(${paragraph.section.segment});` : [];
  const body = loops ? emitLoop(paragraph, context) : context.block(paragraph.body);
  const lines = from(paragraph.origin, linesOf([entry, body]));
  if (lines.at(-1)?.text === "return;") lines.pop();
  const next = outer.flow.fallsInto.get(paragraph);
  if (!next || lines.length === 0) return lines;
  const name = paragraphName(next, outer);
  const isExit = outer.flow.isExit(paragraph);
  return linesOf([
    lines,
    isExit ? `// Unless it is being performed, ${name} follows.` : `// ${name} follows.`,
  ]);
}

/** The condition and target of a statement that is just IF ... GO TO. */
function conditionalJump(
  statement: Statement,
): { condition: Condition; target: Paragraph } | undefined {
  if (statement.kind !== "if" || statement.branches.length !== 1) return undefined;
  const [{ condition, body }] = statement.branches;
  const [jump, second] = body;
  if (jump?.kind !== "goTo" || !jump.target || second || jump.comments.length > 0) return undefined;
  return statement.otherwise.length === 0 ? { condition, target: jump.target } : undefined;
}

function jumpsTo(block: Block, paragraph: Paragraph): boolean {
  return block.some(
    (statement) =>
      (statement.kind === "goTo" && statement.target === paragraph) ||
      (statement.kind === "goToDepending" && statement.targets.includes(paragraph)) ||
      blocksOf(statement).some((inner) => jumpsTo(inner, paragraph)),
  );
}

/** A paragraph that goes to itself, as the plainest loop that fits. */
function emitLoop(paragraph: Paragraph, context: StatementContext): Code {
  const { body } = paragraph;
  const label = needsLoopLabel(paragraph) ? `${LOOP_LABEL}: ` : "";
  const forever = (code: Code): Code => [`${label}while (true) {`, indent(code), "}"];
  const [first] = body;
  const last = body[body.length - 1];
  const closing = lineComments(last.comments);

  if (last.kind === "goTo" && last.target === paragraph) {
    const exit = conditionalJump(first);
    if (!exit || exit.target === paragraph)
      return forever([context.loopBody(body.slice(0, -1)), closing]);
    const head = `${label}while (${emitCondition(not(exit.condition), context)}) {`;
    const turn = indent([context.loopBody(body.slice(1, -1)), closing]);
    const loop = [head, turn, "}", emitJump(exit.target, context)];
    return [lineComments(first.comments), from(first.origin, loop)];
  }

  const turnEnd = body.findLastIndex((statement) => jumpsTo([statement], paragraph));
  const again = conditionalJump(body[turnEnd]);
  const [turn, rest] = [body.slice(0, turnEnd), body.slice(turnEnd + 1)];
  if (again && !jumpsTo(turn, paragraph)) {
    const { origin, comments } = body[turnEnd];
    const test = from(origin, `} while (${emitCondition(again.condition, context)});`);
    return [
      "do {",
      indent([context.loopBody(turn), lineComments(comments)]),
      test,
      context.block(rest),
    ];
  }
  return forever([context.loopBody(body), canComplete(body) && !isEmpty(body) ? "return;" : []]);
}
