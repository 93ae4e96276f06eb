import type { Picture } from "../data/picture.js";
import { type Decimal, parseDecimal } from "../decimal/decimal.js";
import { activeSettings } from "../program/run-unit.js";
import { dialectOf } from "../settings.js";

/** ICOBOL's run-time messages 2060 to 2074, which clerks know by sight. */
export const ENTRY_MESSAGE = {
  alphabetic: "The character must be alphabetic",
  numeric: "The character must be numeric",
  signRightmost: "The sign must be the rightmost character",
  tooManySigns: "Too many signs have been entered",
  signLeftmost: "The sign must be the leftmost character",
  noPoint: "The field does not permit a decimal point",
  tooManyPoints: "Too many decimal points have been entered",
  noDigits: "No digits were entered",
  required: "Data entry is required",
  full: "A full field is required",
  noSign: "The field does not permit a sign",
  tooManyIntegers: "Too many integer digits were entered",
  tooManyDecimals: "Too many decimal digits were entered",
  blanks: "There are illegal imbedded blanks",
} as const;

export interface EntryError {
  readonly message: string;
  /** The position in the field where the cursor goes. */
  readonly at: number;
}

/** What may be typed for a number. */
export interface NumberRules {
  readonly sign: "none" | "leading" | "trailing" | "either";
  readonly integers: number;
  readonly decimals: number;
}

export function numberRules({ digits, scale, signed }: Picture): NumberRules {
  const sign = signed ? "either" : "none";
  return { sign, integers: Math.max(0, digits - scale), decimals: Math.max(0, scale) };
}

/** The columns that any value under these rules fits in. */
export function numberWidth({ sign, integers, decimals }: NumberRules): number {
  return Number(sign !== "none") + integers + Number(decimals > 0) + decimals;
}

export function decimalPoint(): string {
  return activeSettings().decimalComma ? "," : ".";
}

/** Blanks may surround a number, a blank field is zero, and an underscore ends the field. */
export function readNumber(typed: string, rules: NumberRules): { value: Decimal } | EntryError {
  const text = typed.replace(/_.*/s, "").trimEnd();
  const start = text.length - text.trimStart().length;
  const point = decimalPoint();
  let sign = "";
  let integers = "";
  let decimals: string | undefined;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    let message: string | undefined;
    if (character === "+" || character === "-") {
      message = sign ? ENTRY_MESSAGE.tooManySigns : signError(rules, at, start, text.length - 1);
      sign = character;
    } else if (character === point) {
      if (decimals !== undefined) message = ENTRY_MESSAGE.tooManyPoints;
      if (rules.decimals === 0) message = ENTRY_MESSAGE.noPoint;
      decimals = "";
    } else if (!isDigit(character)) {
      message = character === " " ? ENTRY_MESSAGE.blanks : ENTRY_MESSAGE.numeric;
    } else if (decimals === undefined) {
      integers += character;
      // A lone zero is a natural start even where the picture has no integer part.
      if (integers.length > rules.integers && integers !== "0") {
        message = ENTRY_MESSAGE.tooManyIntegers;
      }
    } else {
      decimals += character;
      if (decimals.length > rules.decimals) message = ENTRY_MESSAGE.tooManyDecimals;
    }
    if (message) return { message, at };
  }
  if (text !== "" && !integers && !decimals) return { message: ENTRY_MESSAGE.noDigits, at: start };
  return { value: parseDecimal(`${sign}0${integers}${decimals ? `.${decimals}` : ""}`) };
}

function signError(
  rules: NumberRules,
  at: number,
  first: number,
  last: number,
): string | undefined {
  if (rules.sign === "none") return ENTRY_MESSAGE.noSign;
  if (rules.sign === "trailing") return at === last ? undefined : ENTRY_MESSAGE.signRightmost;
  if (at === first || (rules.sign === "either" && at === last)) return undefined;
  return ENTRY_MESSAGE.signLeftmost;
}

function isDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

/** VXCOBOL's plain ACCEPT refuses nothing: it takes the digits, first point and sign it finds. */
export function nearestNumber(typed: string): Decimal {
  const [integers, ...rest] = typed.split(decimalPoint()).map((part) => part.replace(/\D/g, ""));
  const decimals = rest.join("");
  return parseDecimal(`${typed.includes("-") ? "-" : ""}0${integers}${decimals && `.${decimals}`}`);
}

/** A value with a minus only if negative, no leading zeros, and all its decimal places. */
export function convertedNumber(value: { toString(): string }, decimals: number): string {
  const [integers, fraction = ""] = value.toString().split(".");
  if (decimals <= 0) return integers;
  return integers.replace(/^(-?)0$/, "$1") + decimalPoint() + fraction.padEnd(decimals, "0");
}

/** Checks text against a picture's symbols, one to a position. Trailing blanks always pass. */
export function checkText(typed: string, symbols: string): EntryError | undefined {
  const text = typed.replace(/ +$/, "");
  const letter = dialectOf(activeSettings()).alphabeticIncludesLowerCase ? /[A-Za-z ]/ : /[A-Z ]/;
  for (let at = 0; at < text.length; at++) {
    if (symbols[at] === "A" && !letter.test(text[at])) {
      return { message: ENTRY_MESSAGE.alphabetic, at };
    }
    if (symbols[at] === "9" && !isDigit(text[at])) return { message: ENTRY_MESSAGE.numeric, at };
  }
  return undefined;
}
