import { variableChoice } from "../console/variable-choice.js";
import { type Operand, valueOf } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";
import { interrupt, interruption } from "../program/interruption.js";
import { activeProgram, runUnit } from "../program/run-unit.js";
import { ESCAPE_KEY } from "./keys.js";

export const LONGEST_SECONDS = 6300;
const FOREVER = 65_535;
/** As seconds it means no wait at all; as tenths it means the wait that ICTIMEOUT gives. */
const SPECIAL = 65_534;

/** How long an ACCEPT waits for each key. */
export interface Wait {
  readonly milliseconds: number;
  /** Called when the time is up. It gives the ESCAPE KEY value, unless it ends the run. */
  expire(): number;
}

export function waitOf(milliseconds: number): Wait {
  return { milliseconds, expire: () => ESCAPE_KEY.timeOut };
}

/** The statement's own time-out comes first, then IC_SET_TIMEOUT's, then ICTIMEOUT. */
export function waitFor(timeOut: Operand | undefined): Wait {
  if (timeOut === undefined) return waitOfTenths(activeProgram().timeOut ?? SPECIAL);
  const seconds = Math.round(valueOf(timeOut).toNumber() * 10) / 10;
  return waitOf(seconds === SPECIAL ? 0 : millisecondsOf(seconds));
}

export function millisecondsOf(seconds: number): number {
  return seconds <= 0 || seconds >= FOREVER ? Infinity : Math.min(seconds, LONGEST_SECONDS) * 1000;
}

export function waitOfTenths(tenths: number): Wait {
  if (tenths === SPECIAL) return globalWait();
  return waitOf(tenths >= FOREVER ? Infinity : Math.min(tenths, LONGEST_SECONDS * 10) * 100);
}

function globalWait(): Wait {
  const written = process.env.ICTIMEOUT ?? "";
  const seconds = Number(written);
  if (Number.isNaN(seconds)) throw new Fault(`ICTIMEOUT must be seconds, not "${written}"`);
  const milliseconds = millisecondsOf(seconds);
  if (variableChoice("ICABORT", ["on", "off"]) !== "on") return waitOf(milliseconds);
  return { milliseconds, expire: () => interrupt("the time limit of ICTIMEOUT") };
}

/** Records how an ACCEPT ended, and says whether that was the normal way. */
export function endAccept(escapeKey: number): boolean {
  interruption.poll?.("resuming");
  activeProgram().escapeKey = escapeKey;
  runUnit.exceptionStatus = EXCEPTION.none;
  return escapeKey === ESCAPE_KEY.normal;
}
