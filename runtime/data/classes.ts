import { activeSettings } from "../program/run-unit.js";
import { dialectOf } from "../settings.js";
import { isDigit, SPACE } from "./ascii.js";
import type { Range } from "./conditions.js";
import type { Field } from "./field.js";
import { Numeric } from "./numeric.js";

const isUpper = (byte: number): boolean => byte === SPACE || (byte >= 0x41 && byte <= 0x5a);
const isLower = (byte: number): boolean => byte === SPACE || (byte >= 0x61 && byte <= 0x7a);
const isLetter = (byte: number): boolean => isUpper(byte) || isLower(byte);

function consistsOf(field: Field, belongs: (byte: number) => boolean): boolean {
  const { bytes, offset, length } = field.raw();
  for (let index = 0; index < length; index++) {
    if (!belongs(bytes[offset + index])) return false;
  }
  return length > 0;
}

export function isNumeric(field: Field): boolean {
  if (!(field instanceof Numeric)) return consistsOf(field, isDigit);
  const { bytes, offset } = field.raw();
  return field.format.isValid(bytes, offset);
}

export function isAlphabetic(field: Field): boolean {
  const { alphabeticIncludesLowerCase } = dialectOf(activeSettings());
  return consistsOf(field, alphabeticIncludesLowerCase ? isLetter : isUpper);
}

export function isAlphabeticUpper(field: Field): boolean {
  return consistsOf(field, isUpper);
}

export function isAlphabeticLower(field: Field): boolean {
  return consistsOf(field, isLower);
}

/** A CLASS of SPECIAL-NAMES, as a test of whether an item holds only its characters. */
export function characterClass(...members: (string | Range)[]): (field: Field) => boolean {
  const included = new Uint8Array(256);
  for (const member of members) {
    if (typeof member === "string") {
      for (const character of member) included[character.charCodeAt(0)] = 1;
    } else {
      const ends = [member.low, member.high].map((end) => String(end).charCodeAt(0));
      included.fill(1, Math.min(...ends), Math.max(...ends) + 1);
    }
  }
  const belongs = (byte: number): boolean => included[byte] === 1;
  return (field) => consistsOf(field, belongs);
}
