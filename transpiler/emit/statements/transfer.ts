import { blocksOf } from "../../semantics/sentences.js";
import type { Paragraph, Range } from "../../semantics/model/program.js";
import type { Block, StatementOf } from "../../semantics/model/statements.js";
import { callOf, type Code, indent } from "../code.js";
import type { ProgramContext, StatementContext } from "../context.js";
import { emitCount } from "../expressions.js";
import { camelCase, capitalized } from "../names.js";

export const LOOP_LABEL = "again";

export function paragraphName(paragraph: Paragraph, { names }: ProgramContext): string {
  const { name, section } = paragraph;
  if (name) return names.of(paragraph, camelCase(name, "paragraph"));
  if (!section.name) return names.of(paragraph, "start");
  const sectionName = camelCase(section.name, "section");
  return names.of(paragraph, section.paragraphs.length > 1 ? `${sectionName}Start` : sectionName);
}

/** The variable that holds where an altered paragraph goes. */
export function alterableName(paragraph: Paragraph, context: ProgramContext): string {
  return context.names.of(paragraph.jumps, `${paragraphName(paragraph, context)}Jump`);
}

/** The name of the range's own function, if it gets one: a section does, and a row of calls. */
export function rangeFunction(range: Range, context: ProgramContext): string | undefined {
  const { first, last, section } = range;
  const { names, flow } = context;
  if (section && (first !== last || first.name))
    return names.of(range, camelCase(section.name, "section"));
  if ((flow.sequenceOf(range)?.length ?? 0) < 2) return undefined;
  const [from, to] = [first, last].map((paragraph) => paragraphName(paragraph, context));
  return names.of(range, `${from}Through${capitalized(to)}`);
}

/** The calls that run a range. */
export function rangeCalls(range: Range, context: ProgramContext): string[] {
  const name = (paragraph: Paragraph): string => paragraphName(paragraph, context);
  const sequence = context.flow.sequenceOf(range);
  if (sequence?.length === 0) return [`${name(range.first)}()`];
  if (sequence) return sequence.map((paragraph) => `${name(paragraph)}()`);
  const last = range.last === range.first ? undefined : name(range.last);
  return [callOf(context.names.runtime("perform"), name(range.first), last)];
}

/** A range as a function to hand to the runtime, as USE and SORT procedures are. */
export function rangeCallback(range: Range, context: ProgramContext): string {
  const name = rangeFunction(range, context);
  if (name) return name;
  const [call] = rangeCalls(range, context);
  return call.endsWith("()") ? call.slice(0, -2) : `() => ${call}`;
}

export function emitPerform({ range }: StatementOf<"perform">, context: StatementContext): Code {
  const name = rangeFunction(range, context);
  const call = `${name ? `${name}()` : rangeCalls(range, context)[0]};`;
  const { segments, paragraph } = context;
  return segments ? [call, `${segments}.resume(${paragraph.section.segment});`] : call;
}

/** Whether a GO TO back to the paragraph's start stands inside another loop. */
export function needsLoopLabel(
  paragraph: Paragraph,
  block: Block = paragraph.body,
  inLoop = false,
): boolean {
  return block.some((statement) => {
    if (statement.kind === "goTo") return inLoop && statement.target === paragraph;
    if (statement.kind === "goToDepending") return inLoop && statement.targets.includes(paragraph);
    const loops = inLoop || statement.kind === "repeat";
    return blocksOf(statement).some((inner) => needsLoopLabel(paragraph, inner, loops));
  });
}

export function emitJump(target: Paragraph | undefined, context: StatementContext): string {
  const { paragraph, flow } = context;
  if (paragraph.altered || !target) return `return ${alterableName(paragraph, context)}.target;`;
  switch (flow.formOf(paragraph, target)) {
    case "loop":
      return needsLoopLabel(paragraph) ? `continue ${LOOP_LABEL};` : "continue;";
    case "return":
      return "return;";
    case "call":
      return `return ${paragraphName(target, context)}();`;
    case "jump":
      return `return ${paragraphName(target, context)};`;
  }
}

export function emitGoToDepending(
  statement: StatementOf<"goToDepending">,
  context: StatementContext,
): Code {
  const cases = statement.targets.map((target, index) => [
    `case ${index + 1}:`,
    indent(emitJump(target, context)),
  ]);
  return [`switch (${emitCount(statement.selector, context)}) {`, indent(cases), "}"];
}

export function emitAlter(
  { paragraph, target }: StatementOf<"alter">,
  context: ProgramContext,
): Code {
  return `${alterableName(paragraph, context)}.target = ${paragraphName(target, context)};`;
}
