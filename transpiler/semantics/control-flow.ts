import type { Paragraph, Program, Range } from "./model/program.js";
import type { Block, Statement } from "./model/statements.js";

/**
 * How a GO TO is written: as the next turn of a `loop`, as a `return` that falls into the target,
 * as a `call` of a paragraph that ends the run, or as a `jump` through the dispatcher.
 */
export type GoToForm = "loop" | "return" | "call" | "jump";

/** Whether control can run off the end of a block. */
export function canComplete(block: Block): boolean {
  return block.every(statementCanComplete);
}

function statementCanComplete(statement: Statement): boolean {
  if (statement.kind !== "if") return !["goTo", "stopRun", "goBack"].includes(statement.kind);
  return (
    canComplete(statement.otherwise) || statement.branches.some(({ body }) => canComplete(body))
  );
}

export function isEmpty(block: Block): boolean {
  return block.every(({ kind }) => kind === "continue");
}

/** Decides which transfers can be plain calls, loops and returns, and which need the dispatcher. */
export class ControlFlow {
  readonly start: Paragraph | undefined;
  /** The paragraphs that a dispatcher can arrive at. */
  readonly dispatched = new Set<Paragraph>();
  /** For each paragraph that a dispatcher can run past the end of, the one that follows. */
  readonly fallsInto = new Map<Paragraph, Paragraph>();
  /** The paragraphs that generated code calls itself. */
  readonly called = new Set<Paragraph>();
  /** For the exit of a PERFORM, the paragraphs at which it is left for good. */
  readonly abandonments = new Map<Paragraph, Set<Paragraph>>();

  private readonly paragraphs: readonly Paragraph[];
  private readonly exits: ReadonlySet<Paragraph>;
  private readonly forms = new Map<Paragraph, Map<Paragraph, GoToForm>>();
  private readonly completing = new Set<Paragraph>();
  private readonly sequences = new Map<Range, Paragraph[]>();

  constructor({ paragraphs, ranges }: Program) {
    this.paragraphs = paragraphs;
    this.exits = new Set(ranges.map(({ last }) => last));
    this.start = paragraphs.find(({ section }) => !section.declarative);
    for (const paragraph of paragraphs) this.classifyJumps(paragraph);
    for (const range of ranges) this.classifyRange(range);
    const abandonedAt = [...this.abandonments.values()].flatMap((targets) => [...targets]);
    const entries = this.start ? [this.start, ...abandonedAt] : abandonedAt;
    for (const paragraph of this.reach(entries, undefined)) this.dispatched.add(paragraph);
  }

  /** Whether some PERFORM returns at its end. */
  isExit(paragraph: Paragraph): boolean {
    return this.exits.has(paragraph);
  }

  formOf(from: Paragraph, target: Paragraph): GoToForm {
    return this.forms.get(from)?.get(target) ?? "jump";
  }

  /** The targets of the GO TOs that a paragraph returns to the dispatcher. */
  jumpsOf(paragraph: Paragraph): Paragraph[] {
    return [...paragraph.jumps].filter((target) => this.formOf(paragraph, target) === "jump");
  }

  /** The paragraphs to call one after another, if that is all that performing the range takes. */
  sequenceOf(range: Range): readonly Paragraph[] | undefined {
    return this.sequences.get(range);
  }

  private following({ position, section }: Paragraph): Paragraph | undefined {
    const next: Paragraph | undefined = this.paragraphs[position + 1];
    return next?.section.declarative === section.declarative ? next : undefined;
  }

  private classifyJumps(paragraph: Paragraph): void {
    const forms = new Map<Paragraph, GoToForm>();
    for (const target of paragraph.jumps) {
      forms.set(target, paragraph.altered ? "jump" : this.simplestForm(paragraph, target));
    }
    // Where the dispatcher is needed anyway, naming the target is clearer than a bare return.
    const isDispatched = [...forms.values()].includes("jump");
    for (const [target, simplest] of forms) {
      const form = isDispatched && simplest === "return" ? "jump" : simplest;
      forms.set(target, form);
      if (form === "call") this.called.add(target);
      if (form === "return") this.completing.add(paragraph);
    }
    this.forms.set(paragraph, forms);
    if (canComplete(paragraph.body)) this.completing.add(paragraph);
  }

  private simplestForm(from: Paragraph, target: Paragraph): GoToForm {
    if (target === from) return "loop";
    // Falling through is the same as jumping, unless a PERFORM could return on the way.
    let passed: Paragraph | undefined = from;
    while (passed && !this.exits.has(passed) && (passed === from || isEmpty(passed.body))) {
      passed = this.following(passed);
      if (passed === target) return "return";
    }
    const endsRun = target.jumps.size === 0 && !target.altered && !target.leavesProgram;
    return endsRun && !canComplete(target.body) ? "call" : "jump";
  }

  private classifyRange(range: Range): void {
    const { first, last } = range;
    const members = this.paragraphs.slice(first.position, last.position + 1);
    const isStraight =
      first.section.declarative === last.section.declarative &&
      members.every((member) => !member.altered && this.jumpsOf(member).length === 0);
    if (members.length > 0 && isStraight) {
      const sequence = members.filter(({ body }) => members.length === 1 || !isEmpty(body));
      this.sequences.set(range, sequence);
      for (const member of sequence) this.called.add(member);
      return;
    }
    const reached = this.reach([first], last);
    const live = this.reachingExit(reached, last).add(first);
    for (const paragraph of live) {
      this.dispatched.add(paragraph);
      for (const next of this.successors(paragraph, last)) {
        if (live.has(next)) continue;
        this.abandonments.set(last, (this.abandonments.get(last) ?? new Set()).add(next));
      }
    }
  }

  private successors(paragraph: Paragraph, exit: Paragraph | undefined): Paragraph[] {
    const next = this.completing.has(paragraph) && paragraph !== exit && this.following(paragraph);
    if (next) this.fallsInto.set(paragraph, next);
    return next ? [next, ...this.jumpsOf(paragraph)] : this.jumpsOf(paragraph);
  }

  private reach(entries: readonly Paragraph[], exit: Paragraph | undefined): Set<Paragraph> {
    const reached = new Set(entries);
    for (const paragraph of reached) {
      for (const next of this.successors(paragraph, exit)) reached.add(next);
    }
    return reached;
  }

  private reachingExit(reached: ReadonlySet<Paragraph>, exit: Paragraph): Set<Paragraph> {
    const predecessors = new Map([...reached].map((paragraph) => [paragraph, [] as Paragraph[]]));
    for (const paragraph of reached) {
      for (const next of this.successors(paragraph, exit)) predecessors.get(next)?.push(paragraph);
    }
    const live = new Set(reached.has(exit) && this.completing.has(exit) ? [exit] : []);
    for (const paragraph of live) {
      for (const before of predecessors.get(paragraph) ?? []) live.add(before);
    }
    return live;
  }
}
