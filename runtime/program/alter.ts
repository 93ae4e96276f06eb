import { Fault } from "../fault.js";
import type { Paragraph } from "./flow.js";
import { definingProgram } from "./run-unit.js";

/** A GO TO that ALTER can point elsewhere. */
export interface AlterableGoTo {
  target: Paragraph;
  reset(): void;
}

export function alterableGoTo(initial?: Paragraph): AlterableGoTo {
  let current = initial;
  const jump = {
    get target(): Paragraph {
      if (current) return current;
      throw new Fault("a GO TO with no target was reached before any ALTER");
    },
    set target(paragraph: Paragraph) {
      current = paragraph;
    },
    reset(): void {
      current = initial;
    },
  };
  definingProgram().onCancel(jump.reset);
  return jump;
}

/** Follows which segment is running, since an independent one forgets its ALTERs on each entry. */
export interface Segments {
  enter(segment: number): void;
  /** Control came back from a PERFORM, which is no new entry. */
  resume(segment: number): void;
}

export function segments(jumps: Readonly<Record<number, readonly AlterableGoTo[]>>): Segments {
  let current = 0;
  return {
    enter(segment): void {
      if (segment !== current) jumps[segment]?.forEach((jump) => jump.reset());
      current = segment;
    },
    resume(segment): void {
      current = segment;
    },
  };
}
