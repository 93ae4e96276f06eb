import { type Decimal, fraction, type Operand, valueOf, wideUnitsAt } from "../decimal/decimal.js";
import { badArgument, type TextArgument, textOf } from "./arguments.js";
import { trim, widthOr } from "./text.js";

const MOST_HEX_DIGITS = 16;

export function hexToNumber(hex: TextArgument): Decimal {
  const digits = trim(hex);
  if (digits.length > MOST_HEX_DIGITS || !/^[0-9a-f]+$/i.test(digits)) return badArgument();
  return fraction(BigInt(`0x${digits}`), 1n, 0);
}

/** Zeros pad to at most 16 digits, and spaces after that. A number out of range gives "". */
export function numberToHex(number: Operand, leastWidth?: Operand): string {
  const value = wideUnitsAt(valueOf(number), 0, false);
  if (value === undefined || value !== BigInt.asUintN(4 * MOST_HEX_DIGITS, value)) return "";
  const width = widthOr(leastWidth, 1);
  const digits = value.toString(16).toUpperCase();
  return digits.padStart(Math.min(width, MOST_HEX_DIGITS), "0").padEnd(width);
}

export function untilLowValue(argument: TextArgument): string {
  return textOf(argument).split("\0", 1)[0];
}

/** The reserved and unsafe characters, and all that are not printable ASCII. */
const ESCAPED_IN_URL = /[&;/?:=@<>"#%[\]{}|\\^~`]|[^!-~]/g;

export function encodeUrl(text: TextArgument): string {
  return untilLowValue(text).replace(
    ESCAPED_IN_URL,
    (character) => `%${numberToHex(character.charCodeAt(0), 2)}`,
  );
}

export function decodeUrl(url: TextArgument): string {
  return untilLowValue(url).replace(/%([0-9a-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
