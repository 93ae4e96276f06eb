import { type Decimal, integerOf, type Operand } from "../decimal/decimal.js";
import { badArgument, noteBadArgument, type TextArgument, textOf, whole } from "./arguments.js";

/** The widest result that a width argument can ask for. */
const WIDEST = 65_535;
const CHARACTER_COUNT = 256;

const isAscii = (text: string): boolean => !/[\x80-\xff]/.test(text);

/** Only the 26 letters of ASCII change. */
export function upperCase(argument: TextArgument): string {
  const text = textOf(argument);
  return isAscii(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

export function lowerCase(argument: TextArgument): string {
  const text = textOf(argument);
  return isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

export function reverse(argument: TextArgument): string {
  return textOf(argument).split("").reverse().join("");
}

/** FUNCTION LENGTH and BYTE-LENGTH. */
export function lengthOf(argument: TextArgument): Decimal {
  return whole(argument.length);
}

/** The character at a position, counting from 1, of the collating sequence. */
export function char(position: Operand): string {
  const ordinal = integerOf(position);
  if (ordinal >= 1 && ordinal <= CHARACTER_COUNT) return String.fromCharCode(ordinal - 1);
  noteBadArgument();
  return "\0";
}

export function ord(character: TextArgument): Decimal {
  if (character.length === 0) return badArgument();
  if (typeof character === "string") return whole(character.charCodeAt(0) + 1);
  const { bytes, offset } = character.raw();
  return whole(bytes[offset] + 1);
}

/** Removes spaces, and no other white space, from both ends. */
export function trim(argument: TextArgument): string {
  const text = textOf(argument);
  let start = 0;
  let end = text.length;
  while (start < end && text[start] === " ") start++;
  while (start < end && text[end - 1] === " ") end--;
  return text.slice(start, end);
}

/** A width that is absent or out of range gives way to `otherwise`. */
export function widthOr(width: Operand | undefined, otherwise: number): number {
  const wanted = width === undefined ? NaN : integerOf(width);
  return wanted >= 1 && wanted <= WIDEST ? wanted : otherwise;
}

/** An odd space goes on the right, and text that is too long is cut there. */
export function center(argument: TextArgument, width?: Operand): string {
  const size = widthOr(width, argument.length);
  const text = trim(argument).slice(0, size);
  return text.padStart((size + text.length) >> 1).padEnd(size);
}
