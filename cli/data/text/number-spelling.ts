// Numbers as people and spreadsheets write them.
import { type JsonNumber, Misfit } from "./cells.js";

export type DecimalMark = "." | ",";

/** What is known of the way that a file writes its numbers. */
export interface NumberStyle {
  /** From an option, or from values that can be read in only one way. */
  readonly mark?: DecimalMark;
  /** Whether the other mark is then an error, even in a value that leaves no doubt. */
  readonly strict?: boolean;
  /** The separator between cells, which makes one mark the likelier. */
  readonly delimiter?: string;
}

/** An exact decimal. `whole` has no leading zeros and `fraction` no trailing ones. */
export interface Spelled {
  readonly negative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

const PLAIN = /^(-?)(\d+)(?:\.(\d+))?$/;
const EXPONENTIAL = /^([-+]?)(\d+)(?:[.,](\d+))?e([-+]?\d+)$/i;
/** Reads as a thousand times more if its mark is a thousands separator. */
const DOUBTFUL = /^[1-9]\d{0,2}([.,])\d{3}$/;
const SIGNED = /^(?:([-+]?)\s*(.*\d[.,]?)|(.*\d)\s*([-+]|CR|DB)|\((.*\d)\s*\))$/;
/** Threes, or as in India twos and then a three. */
const GROUPED = /^[1-9]\d{0,2}(?:([.,'’\s])\d{3}(?:\1\d{3})*|(,)\d\d(?:,\d\d)*,\d{3})$/;
const CURRENCY = /(?<=^\D*)[$€£¥]\s?|\s?[$€£¥](?=\D*$)/;
const LARGEST_EXPONENT = 400;
const LONGEST_NUMBER = 400;

const MARK_NAMES = { ".": "point", ",": "comma" } as const;
export const ROUNDED = new Misfit(
  "has an exponent, so a spreadsheet may have rounded it. Give every digit",
);
const NOT_A_NUMBER = new Misfit("is not a number");

function spelled(negative: boolean, whole: string, fraction = ""): Spelled {
  return { negative, whole: whole.replace(/^0+/, ""), fraction: fraction.replace(/0+$/, "") };
}

/** The digits and marks of a value, without its sign and currency symbol. */
function unsigned(text: string): { body: string; negative: boolean } | undefined {
  const match = SIGNED.exec(text.replace(CURRENCY, "").replace("\u2212", "-").trim());
  if (!match) return undefined;
  const [, leading, afterSign, beforeSign, trailing, bracketed] = match;
  const negative = leading === "-" || (trailing ?? "+") !== "+" || bracketed !== undefined;
  return { body: afterSign ?? beforeSign ?? bracketed, negative };
}

function readWith(body: string, mark: DecimalMark): [whole: string, fraction: string] | undefined {
  const [whole, fraction = "", more] = body.split(mark);
  if (more !== undefined || !/^\d*$/.test(fraction)) return undefined;
  if (/^\d*$/.test(whole)) return [whole, fraction];
  return GROUPED.test(whole) ? [whole.replace(/\D/g, ""), fraction] : undefined;
}

/** The decimal mark of a file that has this value, if the value tells. */
export function markShownBy(text: string): DecimalMark | undefined {
  const body = (text.length <= LONGEST_NUMBER && unsigned(text)?.body) || "";
  const [point, comma] = [readWith(body, "."), readWith(body, ",")];
  if (Boolean(point) === Boolean(comma)) return undefined;
  return point ? "." : ",";
}

/** For `1.234` or `1,234` where no other value tells. Undefined if either could be meant. */
function likelyMark(found: string, places: number, delimiter = ","): DecimalMark | undefined {
  const usual = delimiter === ";" ? "," : ".";
  if (found === usual) return places >= 3 || delimiter === "," ? usual : undefined;
  if (delimiter === ",") return places < 3 ? usual : undefined;
  return delimiter === ";" && places <= 0 ? usual : undefined;
}

/** `places` is how many decimals the field has. */
export function readNumber(
  cell: string | JsonNumber,
  places: number,
  style: NumberStyle,
): Spelled | Misfit {
  const isJson = typeof cell !== "string";
  const text = isJson ? cell.written : cell;
  if (text.length > LONGEST_NUMBER) return new Misfit("is too long to be a number");
  const plain = PLAIN.exec(text);
  if (plain && (isJson || style.mark === "." || plain[3] === undefined)) {
    return spelled(plain[1] === "-", plain[2], plain[3]);
  }
  const exponential = EXPONENTIAL.exec(text);
  if (exponential) {
    // Digits that reach the field's last place leave nothing that rounding could have taken.
    const isComplete = (exponential[3] ?? "").length - Number(exponential[4]) >= places;
    return isJson || isComplete ? withoutExponent(exponential) : ROUNDED;
  }

  const number = unsigned(text);
  if (!number) return NOT_A_NUMBER;
  const doubt = DOUBTFUL.exec(number.body)?.[1];
  const shown = markShownBy(text);
  if (shown && style.strict && shown !== style.mark) {
    return new Misfit(`is not written with a decimal ${MARK_NAMES[style.mark ?? "."]}`);
  }
  const mark = doubt ? (style.mark ?? likelyMark(doubt, places, style.delimiter)) : (shown ?? ".");
  if (!mark) {
    return new Misfit(
      "may have decimals or a thousands separator. Say which with --decimal-mark point or comma",
    );
  }
  const parts = readWith(number.body, mark);
  return parts ? spelled(number.negative, ...parts) : NOT_A_NUMBER;
}

function withoutExponent([, sign, whole, fraction = "", power]: RegExpExecArray): Spelled | Misfit {
  const shift = Number(power);
  if (Math.abs(shift) > LARGEST_EXPONENT) return new Misfit("has an exponent that is out of range");
  const zeros = "0".repeat(Math.abs(shift));
  const digits = zeros + whole + fraction + zeros;
  const point = zeros.length + whole.length + shift;
  return spelled(sign === "-", digits.slice(0, point), digits.slice(point));
}

/** So many units of 10 to the minus `scale`, as a plain decimal. */
export function plainDecimal(units: number | bigint, scale: number): string {
  const sign = units < 0 ? "-" : "";
  const digits = String(units < 0 ? -units : units);
  if (scale <= 0) return digits === "0" ? digits : sign + digits + "0".repeat(-scale);
  const padded = digits.padStart(scale + 1, "0");
  return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}
