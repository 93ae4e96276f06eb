import type { Field } from "../data/field.js";
import { Numeric } from "../data/numeric.js";
import type { Operand } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { stopRun } from "../program/flow.js";
import { activeSettings, runUnit } from "../program/run-unit.js";
import { ESCAPE_KEY } from "../screen/keys.js";
import { awaitNewLine, enterLine } from "../screen/line-entry.js";
import { openSession } from "../screen/session.js";
import { endAccept, waitFor } from "../screen/time-outs.js";
import { nearestNumber, readNumber } from "../screen/validation.js";
import { dialectOf } from "../settings.js";
import { isHeadless, showsOnTerminal } from "./device.js";
import { display } from "./display.js";
import { ENDED, readLine, TIMED_OUT } from "./input.js";
import { isTerminal, STDIN, writeError } from "./streams.js";

export interface AcceptOptions {
  /** The most seconds to wait for each key. */
  readonly timeOut?: Operand;
}

const ESCAPE = "\x1b";

let atKeyboard: boolean | undefined;

/** Keys that the program has put back count as typed, wherever it runs. */
function hasKeyboard(): boolean {
  if (openSession()?.returnedKeys.length) return true;
  return isHeadless() || (atKeyboard ??= isTerminal(STDIN) && showsOnTerminal());
}

/**
 * A plain ACCEPT: a field at the cursor, or off a terminal one line of input. False when it ends
 * by ESC, a function key, a time-out or the end of the input.
 */
export function accept(field: Field, options: AcceptOptions = {}): boolean {
  const wait = waitFor(options.timeOut);
  if (hasKeyboard()) return endAccept(enterLine(field, wait));
  for (;;) {
    const input = readLine(wait.milliseconds);
    if (input === TIMED_OUT) return endAccept(wait.expire());
    if (typeof input === "string") {
      endAccept(ESCAPE_KEY.escape);
      runUnit.exceptionStatus = EXCEPTION.endOfFile;
      return false;
    }
    if (store(field, input.line)) return endAccept(ESCAPE_KEY.normal);
    writeError(`ACCEPT needs a number, not ${JSON.stringify(input.line)}\n`);
  }
}

function store(field: Field, line: string): boolean {
  if (!(field instanceof Numeric)) field.set(line);
  else if (!dialectOf(activeSettings()).checksPlainAccept) field.set(nearestNumber(line));
  else {
    // At a terminal, digits beyond the width of the field could not have been typed.
    const { digits, scale } = field.format.picture;
    const typed = scale === 0 && /^\d+ *$/.test(line) ? line.slice(0, digits) : line;
    const reading = readNumber(typed, { sign: "either", integers: Infinity, decimals: Infinity });
    if ("message" in reading) return false;
    field.set(reading.value);
  }
  return true;
}

/** STOP with a literal: shows it, and waits for the operator, who can end the run with ESC. */
export function pause(message: string): void {
  display(message);
  const wait = waitFor(undefined);
  if (hasKeyboard()) {
    if (!awaitNewLine(wait)) stopRun();
    return;
  }
  const input = readLine(wait.milliseconds);
  if (input === TIMED_OUT) wait.expire();
  if (input === TIMED_OUT || (input !== ENDED && input.line.startsWith(ESCAPE))) stopRun();
}
