// Which paragraphs can run. Any condition may go either way, so what this leaves out is truly dead.
import type { Paragraph, Program, Range } from "../../transpiler/semantics/model/program.js";
import type { Block, Statement } from "../../transpiler/semantics/model/statements.js";
import { blocksOf } from "../../transpiler/semantics/sentences.js";
import { flattened } from "./statements.js";

/** The last paragraph of the PERFORM under way, if there is one. */
type Exit = Paragraph | undefined;
type Visit = readonly [Paragraph, Exit];

export class Reachability {
  /** Whether control can run past the program's last paragraph. */
  runsOffEnd = false;

  private readonly reached = new Map<Paragraph, Set<Exit>>();
  private readonly pending: Visit[] = [];
  /** The paragraphs whose ends control can reach, and so at which a PERFORM can return. */
  private readonly completed = new Set<Paragraph>();
  /** The visits that stand at a PERFORM which is not yet known to return, by its exit. */
  private readonly waiting = new Map<Paragraph, Visit[]>();

  /** EXIT PROGRAM leaves only a program that `isCalled`. */
  constructor(
    private readonly program: Program,
    private readonly isCalled: boolean,
  ) {
    const start = program.paragraphs.find(({ section }) => !section.declarative);
    if (start) this.enter(start, undefined);
    for (const { range } of program.declaratives) this.perform(range);
    for (let visit = this.pending.pop(); visit; visit = this.pending.pop()) this.visit(visit);
  }

  reaches(paragraph: Paragraph): boolean {
    return this.reached.has(paragraph);
  }

  private enter(paragraph: Paragraph, exit: Exit): void {
    const exits = this.reached.get(paragraph) ?? new Set();
    if (exits.has(exit)) return;
    this.reached.set(paragraph, exits.add(exit));
    this.pending.push([paragraph, exit]);
  }

  private perform({ first, last }: Range): void {
    this.enter(first, last);
  }

  private visit(visit: Visit): void {
    const [paragraph, exit] = visit;
    if (paragraph.altered) for (const target of paragraph.jumps) this.enter(target, exit);
    for (const range of impliedPerforms(paragraph)) this.perform(range);
    if (!this.completes(paragraph.body, visit)) return;
    this.completed.add(paragraph);
    for (const resumed of this.waiting.get(paragraph) ?? []) this.pending.push(resumed);
    this.waiting.delete(paragraph);
    if (paragraph === exit) return;
    const next: Paragraph | undefined = this.program.paragraphs[paragraph.position + 1];
    if (!next) this.runsOffEnd = true;
    else if (next.section.declarative === paragraph.section.declarative) this.enter(next, exit);
  }

  private completes(block: Block, visit: Visit): boolean {
    return block.every((statement) => this.step(statement, visit));
  }

  /** Follows a statement, and says whether the one after it can run. */
  private step(statement: Statement, visit: Visit): boolean {
    const [, exit] = visit;
    const inner = blocksOf(statement).map((block) => this.completes(block, visit));
    switch (statement.kind) {
      case "goTo":
        if (statement.target) this.enter(statement.target, exit);
        return false;
      case "goToDepending":
        for (const target of statement.targets) this.enter(target, exit);
        return true;
      case "perform": {
        const { last } = statement.range;
        this.perform(statement.range);
        if (this.completed.has(last)) return true;
        this.waiting.set(last, [...(this.waiting.get(last) ?? []), visit]);
        return false;
      }
      case "if":
        return inner.includes(true);
      case "exitProgram":
        return !this.isCalled;
      case "stopRun":
      case "goBack":
        return false;
      default:
        return true;
    }
  }
}

/** Those of a statement such as SORT. */
function impliedPerforms({ body, performs }: Paragraph): Range[] {
  const statements = flattened(body);
  const explicit = new Set(statements.map((it) => (it.kind === "perform" ? it.range : undefined)));
  const sorts = statements.some(({ kind }) => kind === "sort");
  return [...performs].filter((range) => sorts || !explicit.has(range));
}
