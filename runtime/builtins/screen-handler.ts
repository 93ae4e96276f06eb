import { variableChoice } from "../console/variable-choice.js";
import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import type { Program } from "../program/program.js";
import { type Box, type BoxMode, rowsBelow } from "../screen/boxes.js";
import { openSession, session } from "../screen/session.js";
import { wordOf } from "./arguments.js";
import { type ArgumentCounts, builtin, CallFailure } from "./builtin.js";
import { isNumber } from "./numbers.js";

/** What the screen handler keeps between calls. */
export const screenHandler = {
  /** How long its own reads wait for a key. */
  milliseconds: Infinity,
  /** The ways to bring back the screens that SD_NEW_WINDOW has saved. CALL PROGRAM empties it. */
  windows: [] as (() => void)[],
  /** The flags of SD_CONTROL, which affect nothing. */
  control: 0,
};

const MODES: readonly BoxMode[] = ["underline", "reverse", "linedraw"];

/** Undefined when the screen handler is disabled, as it is by default. */
function configuredMode(): BoxMode | undefined {
  const mode = variableChoice("ICSDMODE", ["disabled", ...MODES, "0", "1", "2"]);
  return MODES.find((it, number) => it === mode || String(number) === mode);
}

export function boxMode(): BoxMode {
  return configuredMode() ?? "underline";
}

/** A builtin that exists only where ICSDMODE enables the screen handler. */
export function handlerCall(
  name: string,
  counts: ArgumentCounts,
  handler: (...args: Field[]) => number | void,
): Program {
  const program = builtin(name, counts, handler);
  const run = program.handler;
  program.handler = (args) => {
    if (!run || !configuredMode()) return EXCEPTION.programNotFound;
    const status = run(args);
    openSession()?.endDisplay();
    return status;
  };
  return program;
}

export function refuseUnless(isValid: boolean): void {
  if (!isValid) throw new CallFailure(EXCEPTION.invalidData);
}

/** A line or column argument. A negative one asks for the centre, as 0 does. */
export function positionOf(argument: Field | undefined): number {
  return !argument || (isNumber(argument) && argument.lessThan(0)) ? 0 : wordOf(argument);
}

/** A box's line up to this one asks for it to be centred. */
const LAST_CENTRING_LINE = 2;

/** Where something of a given size starts, counting from 0. Position 0 centres it. */
export function startOf(position: number, size: number, room: number): number {
  const start = position === 0 ? Math.floor((room - size) / 2) : position - 1;
  refuseUnless(size > 0 && start >= 0 && start + size <= room);
  return start;
}

/** A box at a line and column, either of which is 0 for the centre. */
export function placeBox(line: number, column: number, height: number, width: number): Box {
  const { rows, columns } = session().image;
  // The top edge needs a row above the box.
  const row = Math.max(1, startOf(line, height, rows));
  refuseUnless(width >= 2 && row + height + rowsBelow(boxMode()) <= rows);
  return { row, column: startOf(column, width, columns), height, width };
}

export function boxLine(line: number): number {
  return line <= LAST_CENTRING_LINE ? 0 : line;
}
