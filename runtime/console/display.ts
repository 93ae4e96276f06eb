import type { Field, Source } from "../data/field.js";
import { Figurative } from "../data/figurative.js";
import { ZonedFormat } from "../data/formats/zoned.js";
import { Edited, Numeric } from "../data/numeric.js";
import { Decimal } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { interruption } from "../program/interruption.js";
import { activeSettings, runUnit } from "../program/run-unit.js";
import { dialectOf } from "../settings.js";
import { writeConsole } from "./device.js";

/** An item shows its bytes as they are; a function's result shows a leading sign. */
export function displayedText(operand: Source): string {
  if (typeof operand !== "object") return String(operand);
  if (operand instanceof Figurative) return operand.pattern;
  if (operand instanceof Decimal) return `${operand.lessThan(0) ? "" : "+"}${operand.toString()}`;
  if (!isComputational(operand) || !dialectOf(activeSettings()).displaysBinaryAsDigits) {
    return operand.text();
  }
  if (operand.format.floating) return operand.characters().text();
  const { signed, digits } = operand.format.picture;
  const sign = operand.lessThan(0) ? "-" : "+";
  // The bytes can hold more digits than the picture.
  return (signed ? sign : "") + operand.characters(true).text().slice(-digits);
}

function isComputational(item: Field): item is Numeric {
  return item instanceof Numeric && !(item instanceof Edited || item.format instanceof ZonedFormat);
}

export function display(...operands: Source[]): void {
  displayNoAdvancing(...operands, "\n");
}

export function displayNoAdvancing(...operands: Source[]): void {
  let line = "";
  for (const operand of operands) line += displayedText(operand);
  writeConsole(line);
  interruption.poll?.("running");
  runUnit.exceptionStatus = EXCEPTION.none;
}
