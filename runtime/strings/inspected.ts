import { isDigit, ZERO } from "../data/ascii.js";
import type { Field } from "../data/field.js";
import { Figurative } from "../data/figurative.js";
import { digitOf, overpunch, ZonedFormat } from "../data/formats/zoned.js";
import { Numeric } from "../data/numeric.js";
import { PLAIN, Text, textValue } from "../data/text.js";
import { Fault } from "../fault.js";
import { find, type Pattern, stringOf } from "./patterns.js";

/** BEFORE INITIAL and AFTER INITIAL. Each is looked for from the start of the whole item. */
export interface Bounds {
  readonly before?: Pattern;
  readonly after?: Pattern;
}

function signedFormat(field: Field): ZonedFormat | undefined {
  if (!(field instanceof Numeric)) return undefined;
  const { format } = field;
  return format instanceof ZonedFormat && format.signAt >= 0 ? format : undefined;
}

/** What INSPECT sees of an item: a signed number's digits alone, in a copy if they are punched. */
export function inspected(field: Field): Text {
  const raw = field.raw();
  const format = raw === field ? undefined : signedFormat(field);
  return format ? withoutSign(raw, format) : raw;
}

function withoutSign(raw: Text, format: ZonedFormat): Text {
  if (format.separate) {
    return new Text(raw.storage, raw.start + format.firstDigit, format.digits, PLAIN);
  }
  const digits = textValue(raw.text());
  if (/[{}A-R]/.test(raw.text()[format.signAt])) {
    const at = digits.offset + format.signAt;
    digits.bytes[at] = ZERO + digitOf(digits.bytes[at]);
  }
  return digits;
}

/** Puts back what `inspected` copied, under the sign that the item had. */
export function keepChanges(field: Field, changed: Text): void {
  const format = changed === field ? undefined : signedFormat(field);
  if (format && !format.separate) repunch(field.raw(), changed, format);
}

function repunch(raw: Text, changed: Text, format: ZonedFormat): void {
  const punched = !isDigit(raw.bytes[raw.offset + format.signAt]);
  const at = changed.offset + format.signAt;
  const last = changed.bytes[at];
  if (punched && isDigit(last)) {
    changed.bytes[at] = overpunch(last - ZERO, format.isNegative(raw.bytes, raw.offset));
  }
  raw.copy(changed);
}

export function operandOf(operand: Pattern): string {
  if (typeof operand === "string") return operand;
  return operand instanceof Figurative ? operand.pattern : stringOf(inspected(operand));
}

/** A figurative constant stretches to the size of what it replaces; all else must have that size. */
export function replacementOf(operand: Pattern, size: number): string {
  const text = operandOf(operand);
  if (text.length === size) return text;
  if (operand instanceof Figurative) return "".padEnd(size, text);
  throw new Fault(`INSPECT cannot replace ${size} characters by ${text.length}`);
}

export function startOf({ storage, offset, length }: Text, after: Pattern | undefined): number {
  if (after === undefined) return offset;
  const pattern = operandOf(after);
  return Math.min(
    find(storage, offset, offset + length, pattern) + pattern.length,
    offset + length,
  );
}

export function endOf({ storage, offset, length }: Text, before: Pattern | undefined): number {
  if (before === undefined) return offset + length;
  return find(storage, offset, offset + length, operandOf(before));
}
