import { writeError } from "../console/streams.js";
import { StopRun } from "./flow.js";

/** How a run is ended from outside: by Ctrl-C, a signal or a hang-up. */
export interface Interruption {
  /**
   * Above zero while something is half done that the cleanups would trip over, such as a verb on a
   * file. A busy program is ended only when it is zero.
   */
  held: number;
  /** Whether Ctrl-C ends the run. */
  fromKeyboard: boolean;
  /** Told when that changes. */
  onKeyboardChange?: () => void;
  /** Runs the cleanups without unwinding, and gives the exit code. Unset once the run is ending. */
  endRun: ((reason: string) => number) | undefined;
}

export const interruption: Interruption = { held: 0, fromKeyboard: true, endRun: undefined };

const INTERRUPTED_EXIT_CODE = 2;

export function interrupt(reason: string): never {
  interruption.endRun = undefined;
  writeError(`icts: the program was ended by ${reason}\n`);
  throw new StopRun(INTERRUPTED_EXIT_CODE);
}
