import type { Field } from "../data/field.js";
import { Numeric } from "../data/numeric.js";
import { parseDecimal } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { activeSettings, runUnit } from "../program/run-unit.js";
import { display } from "./display.js";
import { readLine, writeError } from "./streams.js";

/**
 * A plain ACCEPT: one line of input. A line that is no number is refused for a numeric item, and
 * the next is read. False when it ends without data.
 */
export function accept(field: Field): boolean {
  for (let line = readLine(); line !== undefined; line = readLine()) {
    runUnit.exceptionStatus = EXCEPTION.none;
    if (!(field instanceof Numeric)) {
      field.set(line);
      return true;
    }
    const number = typedNumber(line);
    if (number !== undefined) {
      field.set(parseDecimal(number));
      return true;
    }
    writeError(`ACCEPT needs a number, not ${JSON.stringify(line)}\n`);
  }
  runUnit.exceptionStatus = EXCEPTION.endOfFile;
  return false;
}

function typedNumber(line: string): string | undefined {
  const typed = activeSettings().decimalComma ? line.replace(",", ".") : line;
  const parts = /^([+-]?)(\d*\.?\d*)([+-]?)$/.exec(typed.trim());
  if (!parts || (parts[1] && parts[3])) return undefined;
  return `${parts[1]}${parts[3]}0${parts[2]}`;
}

/** STOP with a literal: shows it, and waits for the operator. */
export function pause(message: string): void {
  display(message);
  readLine();
}
