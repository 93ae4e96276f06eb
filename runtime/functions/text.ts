import { passingText, type Text, textValue } from "../data/text.js";
import { type Decimal, integerOf, type Operand } from "../decimal/decimal.js";
import { translate } from "../strings/byte-search.js";
import { badArgument, noteBadArgument, type TextArgument, textOf, whole } from "./arguments.js";

/** The widest result that a width argument can ask for. */
const WIDEST = 65_535;
const CHARACTER_COUNT = 256;

const LETTERS = 26;
const UPPER_A = 0x41;
const LOWER_A = 0x61;

function lettersMoved(from: number, to: number): Uint8Array {
  return Uint8Array.from({ length: CHARACTER_COUNT }, (_, byte) =>
    byte >= from && byte < from + LETTERS ? byte - from + to : byte,
  );
}

let toUpper: Uint8Array | undefined;
let toLower: Uint8Array | undefined;

function copyOf(argument: TextArgument): Text {
  if (typeof argument === "string") return textValue(argument);
  const original = argument.raw();
  const copy = passingText(original.length);
  copy.copy(original);
  return copy;
}

function translated(argument: TextArgument, table: Uint8Array): string {
  const copy = copyOf(argument);
  translate(copy.storage.view, copy.offset, copy.offset + copy.length, table);
  return copy.text();
}

/** Only the 26 letters of ASCII change. */
export function upperCase(argument: TextArgument): string {
  return translated(argument, (toUpper ??= lettersMoved(LOWER_A, UPPER_A)));
}

export function lowerCase(argument: TextArgument): string {
  return translated(argument, (toLower ??= lettersMoved(UPPER_A, LOWER_A)));
}

export function reverse(argument: TextArgument): string {
  const copy = copyOf(argument);
  const { bytes, offset, length } = copy;
  for (let left = offset, right = offset + length - 1; left < right; left++, right--) {
    const byte = bytes[left];
    bytes[left] = bytes[right];
    bytes[right] = byte;
  }
  return copy.text();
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
