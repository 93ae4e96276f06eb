import { Fault } from "../fault.js";

/** A paragraph. It returns the paragraph to GO TO, or nothing to go on with the next. */
export type Paragraph = () => Next;
export type Next = Paragraph | void;

/**
 * The paragraphs from which control can no longer reach the `exit` of a PERFORM. On reaching one,
 * that PERFORM is given up, so that leaving it again and again does not fill the stack.
 */
export interface Abandonment {
  readonly exit: Paragraph;
  readonly at: readonly Paragraph[];
}

interface Step {
  readonly run: Paragraph;
  following: Step | undefined;
  /** The exits that cannot be reached from here. */
  readonly abandons: Paragraph[];
}

/** Thrown to leave every active PERFORM and go on at `target`, or else to end the program. */
class Unwinding {
  constructor(readonly target: Step | undefined) {}
}

export class StopRun {
  constructor(readonly exitCode: number) {}
}

/** The function itself carries its step, which is the quickest place to find it at a GO TO. */
type LinkedParagraph = Paragraph & { step?: Step };

/** Records which paragraph follows which. */
export function linkParagraphs(paragraphs: readonly Paragraph[]): void {
  let following: Step | undefined;
  for (const run of paragraphs.toReversed()) {
    following = { run, following, abandons: [] };
    (run as LinkedParagraph).step = following;
  }
}

export function markAbandonments(abandonments: readonly Abandonment[]): void {
  for (const { exit, at } of abandonments) {
    for (const paragraph of at) stepOf(paragraph).abandons.push(exit);
  }
}

function stepOf(paragraph: LinkedParagraph): Step {
  const { step } = paragraph;
  if (step) return step;
  if (paragraph === goBack) goBack();
  throw new Fault(`${paragraph.name} is missing from its program's list of paragraphs`);
}

/** PERFORM of a range that has GO TOs. Only the exit of the latest PERFORM returns. */
export function perform(first: Paragraph, last: Paragraph = first): void {
  let step = stepOf(first);
  for (;;) {
    const jump = step.run();
    if (!jump && step.run === last) return;
    const next = jump ? stepOf(jump) : step.following;
    if (!next || (next.abandons.length > 0 && next.abandons.includes(last))) {
      throw new Unwinding(next);
    }
    step = next;
  }
}

/** Makes the function that runs a program from its first paragraph until it ends. */
export function mainFlow(first: Paragraph | undefined): () => void {
  const start = first && stepOf(first);
  return () => {
    let step = start;
    while (step) {
      try {
        const jump = step.run();
        if (jump === goBack) return;
        step = jump ? stepOf(jump) : step.following;
      } catch (signal) {
        if (!(signal instanceof Unwinding)) throw signal;
        step = signal.target;
      }
    }
  };
}

/**
 * GOBACK: returns to the caller, or ends the run. A paragraph that is not being performed can go
 * to it with `return goBack`, which costs less than calling it.
 */
export function goBack(): never {
  throw new Unwinding(undefined);
}

export function stopRun(exitCode = 0): never {
  throw new StopRun(exitCode);
}
