import { reportTrouble } from "../environment/audit.js";
import { EXIT_CODE } from "../environment/exit-codes.js";
import { StopRun } from "./flow.js";

/** How a run is reached from outside: by Ctrl-C, a signal, a hang-up or another console. */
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
  /** Hears from other consoles: between statements, in a wait for input, or at the end of a wait. */
  poll: ((moment: "running" | "waiting" | "resuming") => void) | undefined;
  /** The type and code of each key that IC_SEND_KEY has sent, and whether a field is waiting. */
  readonly sentKeys: (readonly [type: number, code: number])[];
  takesSentKeys: boolean;

  // While a screen is open it supplies these, so that a program with none carries no screen code.
  /** Ends the run if a key or a signal has asked for that. */
  check?: () => void;
  /** Forgets the interruption that ended a program, so that another can start. */
  resume?: () => void;
  showMessage?: (text: string, place: readonly [row: number, column: number] | undefined) => void;
  /** False if no more keys can come. */
  awaitEnter?: () => boolean;
  sendToTerminal?: (bytes: string) => void;
  lendTerminal?: <Result>(action: () => Result) => Result;
}

export const interruption: Interruption = {
  held: 0,
  fromKeyboard: true,
  endRun: undefined,
  poll: undefined,
  sentKeys: [],
  takesSentKeys: false,
};

/** Ends the process, even in Logon mode. */
export class LogOff extends StopRun {}

/** The two reasons that end only the program. */
export const CONSOLE_INTERRUPT = "a console interrupt";
export const ABORT = "another console";

export function interrupt(reason: string): never {
  interruption.endRun = interruption.poll = undefined;
  reportTrouble(`icts: the program was ended by ${reason}`);
  const Ending = reason === CONSOLE_INTERRUPT || reason === ABORT ? StopRun : LogOff;
  throw new Ending(EXIT_CODE.interrupted);
}

export function allowInterrupts(allowed: boolean): void {
  if (allowed === interruption.fromKeyboard) return;
  interruption.fromKeyboard = allowed;
  interruption.onKeyboardChange?.();
  // With no screen open, Ctrl-C arrives as a signal, which any listener makes harmless.
  for (const signal of ["SIGINT", "SIGQUIT"]) process[allowed ? "off" : "on"](signal, ignoreSignal);
}

function ignoreSignal(): void {}
