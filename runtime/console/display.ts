import type { Source } from "../data/field.js";
import { Figurative } from "../data/figurative.js";
import { Decimal } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { runUnit } from "../program/run-unit.js";
import { writeConsole } from "./device.js";

/** An item shows its bytes as they are; a function's result shows a leading sign. */
export function displayedText(operand: Source): string {
  if (typeof operand !== "object") return String(operand);
  if (operand instanceof Figurative) return operand.pattern;
  if (!(operand instanceof Decimal)) return operand.text();
  return operand.lessThan(0) ? operand.toString() : `+${operand.toString()}`;
}

export function display(...operands: Source[]): void {
  displayNoAdvancing(...operands, "\n");
}

export function displayNoAdvancing(...operands: Source[]): void {
  let line = "";
  for (const operand of operands) line += displayedText(operand);
  writeConsole(line);
  runUnit.exceptionStatus = EXCEPTION.none;
}
