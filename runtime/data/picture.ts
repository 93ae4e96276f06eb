import { Fault } from "../fault.js";
import type { ProgramSettings } from "../settings.js";

export type PictureCategory =
  "alphabetic" | "alphanumeric" | "alphanumericEdited" | "numeric" | "numericEdited";

export interface Picture {
  readonly category: PictureCategory;
  /** Character positions as DISPLAY usage, without a separate sign. */
  readonly size: number;
  /** Stored digit positions; P does not count. */
  readonly digits: number;
  /** Decimal places; negative when Ps stand for trailing zeros. */
  readonly scale: number;
  readonly signed: boolean;
  /**
   * One character per position, with `$`, `.` and `,` in their default roles, and `C` and `D` for
   * CR and DB. Empty for plain text.
   */
  readonly symbols: string;
  /** The symbol that floats, if any. */
  readonly floating?: string;
}

export type PictureSettings = Pick<ProgramSettings, "currency" | "decimalComma">;

export class PictureError extends Fault {}

export const MOST_DIGITS = 18;
/** ICOBOL allows a program 16 MB of data in all. */
export const LARGEST_ITEM = 256 * 1024 * 1024;
const LARGEST_EDITED_ITEM = 65_535;

type Run = readonly [symbol: string, count: number];

const knownPictures = /* @__PURE__ */ new Map<string, Picture>();

/** Programs use the same few pictures over and over. */
export function parsePicture(text: string, settings: PictureSettings): Picture {
  const key = `${text} ${settings.currency} ${settings.decimalComma}`;
  let picture = knownPictures.get(key);
  if (!picture) knownPictures.set(key, (picture = describePicture(text, settings)));
  return picture;
}

function describePicture(text: string, settings: PictureSettings): Picture {
  const runs = readRuns(text, settings);
  const used = runs.map(([symbol]) => symbol).join("");
  const length = runs.reduce((total, [, count]) => total + count, 0);
  const isPlainText = /^[AX9]+$/.test(used) && /[AX]/.test(used);
  if (length > (isPlainText ? LARGEST_ITEM : LARGEST_EDITED_ITEM)) {
    throw new PictureError("it describes too many characters");
  }
  const characters = { size: length, digits: 0, scale: 0, signed: false };
  if (isPlainText) {
    const category = /^A+$/.test(used) ? "alphabetic" : "alphanumeric";
    return { ...characters, category, symbols: "" };
  }
  const symbols = runs.map(([symbol, count]) => symbol.repeat(count)).join("");
  if (!/[AX]/.test(used)) return numericPicture(symbols);
  if (!/^[AX9B0/]+$/.test(used)) throw new PictureError("A and X combine only with 9, B, 0 and /");
  return { ...characters, category: "alphanumericEdited", symbols };
}

function readRuns(text: string, settings: PictureSettings): Run[] {
  if (text === "") throw new PictureError("it is empty");
  if (/[9)V.]E[-+]99$/i.test(text))
    throw new PictureError("external floating point is not supported");
  return [...text.matchAll(/(CR|DB|.)(?:\((\d+)\))?/gis)].map(([, written, repeat]) => {
    const count = repeat === undefined ? 1 : Number(repeat);
    if (count === 0) throw new PictureError("a repeat count must be at least 1");
    return [normalSymbol(written, settings), count];
  });
}

function normalSymbol(written: string, { currency = "$", decimalComma }: PictureSettings): string {
  const symbol = written.toUpperCase();
  if (written === currency || symbol === currency) return "$";
  if (symbol === "CR" || symbol === "DB") return symbol[0];
  if (decimalComma && symbol === ",") return ".";
  if (decimalComma && symbol === ".") return ",";
  if ("AX9SVPZB0/,.+-*".includes(symbol)) return symbol;
  if ("()".includes(symbol)) throw new PictureError("parentheses must hold a repeat count");
  throw new PictureError(`"${written}" is not a picture symbol`);
}

// F stands for a digit position that is suppressed or floats.
const DIGIT_ORDER = /^(?:F*9*P*V?|F*9*[.V]9*|F*[.V]F*|V?P+(?:F*|9*))$/;
/** A fixed sign is the first or last position, and a fixed currency sign follows only that. */
const FIXED_INSERTIONS = /^[S+-]?\$?|[-+CD]$/g;

function numericPicture(symbols: string): Picture {
  const count = (wanted: string): number => symbols.split(wanted).length - 1;
  const isEdited = /[^9SVP]/.test(symbols);
  const floating = ["$", "+", "-"].find((symbol) => count(symbol) > 1);
  const suppressing = ["Z", "*", floating].filter((symbol) => symbol && count(symbol) > 0);
  const signs = ["+", "-", "C", "D"].filter((symbol) => count(symbol) > 0);
  if (suppressing.length > 1) throw new PictureError("it mixes kinds of zero suppression");
  if (signs.length > 1) throw new PictureError("it has more than one kind of sign");
  if (symbols.lastIndexOf("S") > (isEdited ? -1 : 0)) {
    throw new PictureError("S must come first, and not with editing symbols");
  }

  const body = [...symbols]
    .map((symbol) => (symbol === suppressing[0] ? "F" : symbol))
    .join("")
    .replace(FIXED_INSERTIONS, "")
    .replace(/[B0/,]/g, "");
  // The first floating symbol only makes room for itself, ahead of every digit.
  const positions = floating ? body.replace(/^([.V]?P*)F/, "$1") : body;
  if (!DIGIT_ORDER.test(positions) || (floating && positions === body)) {
    throw new PictureError("its symbols are not in a valid order");
  }

  const digits = positions.replace(/[^F9]/g, "").length;
  if (digits === 0) throw new PictureError("it has no digit position");
  if (digits + count("P") > MOST_DIGITS) {
    throw new PictureError(`it has more than ${MOST_DIGITS} digit positions`);
  }
  return {
    category: isEdited ? "numericEdited" : "numeric",
    size: symbols.replace(/[SVP]/g, "").length + count("C") + count("D"),
    digits,
    scale: scaleOf(positions, digits, count("P")),
    signed: count("S") + signs.length > 0,
    symbols,
    floating,
  };
}

function scaleOf(positions: string, digits: number, scalingPositions: number): number {
  if (scalingPositions > 0) {
    return /^V?P/.test(positions) ? digits + scalingPositions : -scalingPositions;
  }
  const point = positions.search(/[.V]/);
  return point < 0 ? 0 : positions.length - point - 1;
}
