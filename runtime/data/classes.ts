import { Buffer } from "node:buffer";
import { activeSettings } from "../program/run-unit.js";
import { dialectOf } from "../settings.js";
import { isDigit, SPACE } from "./ascii.js";
import type { Range } from "./conditions.js";
import type { Field } from "./field.js";
import { ZonedFormat } from "./formats/zoned.js";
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
  if (!(field instanceof Numeric)) return consistsOf(field, isDigit) || isNumericWithSpaces(field);
  const { bytes, offset } = field.raw();
  return field.format.isValid(bytes, offset) || isNumericWithSpaces(field);
}

/** VXCOBOL lets a space stand for any digit or for the sign, unless `-G a` is given. */
function isNumericWithSpaces(field: Field): boolean {
  const settings = activeSettings();
  if (!dialectOf(settings).numericIncludesSpaces || settings.strictAnsi) return false;
  const format = field instanceof Numeric ? field.format : undefined;
  if (!format || format.picture.category === "numericEdited") {
    return consistsOf(field, (byte) => isDigit(byte) || byte === SPACE);
  }
  if (!(format instanceof ZonedFormat)) return false;
  const filled = field
    .text()
    .replace(/ /g, (_, at: number) => (format.separate && at === format.signAt ? "+" : "0"));
  return format.isValid(Buffer.from(filled, "latin1"), 0);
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
