import type { Field } from "../data/field.js";
import type { Operand } from "../decimal/decimal.js";
import type { Appearance } from "./appearance.js";
import type { Erasure } from "./erasure.js";

/** The phrases of a positioned DISPLAY. */
export interface DisplayPhrases extends Appearance {
  /** Without it, or with 0: the next line, or the cursor's line if the column is 0. */
  readonly line?: Operand;
  /** 1 unless given. 0 is the cursor's column. */
  readonly column?: Operand;
  readonly erase?: Erasure;
  readonly bell?: boolean;
  /** Whether a numeric item appears as a plain number, rather than as its bytes. */
  readonly convert?: boolean;
  readonly size?: Operand;
  /** Keywords that override the other phrases, such as `"REVERSE, NO BEEP"`. */
  readonly control?: Field | string;
}

/** The phrases of a positioned ACCEPT. The bell sounds unless `bell` is false. */
export interface AcceptPhrases extends DisplayPhrases {
  /** Fills the field's empty positions with underscores, or with the character given. */
  readonly prompt?: boolean | string;
  /** Offers the item's value for editing. */
  readonly update?: boolean;
  /** Shows the item's new value afterwards. */
  readonly echo?: boolean;
  /** Waits for a key that ends the field, even when the field is full. */
  readonly tab?: boolean;
  /** Echoes asterisks, nothing at all, or spaces. */
  readonly secure?: boolean | "noEcho" | "off";
  readonly converting?: "up" | "down";
  /** Where in the field the cursor starts. An item also receives where it ended. */
  readonly cursor?: Operand;
  /** The most seconds to wait for each key. */
  readonly timeOut?: Operand;
  /** The hundredths of a second to wait for the first key. */
  readonly beforeTime?: Operand;
}

/** What each keyword of a CONTROL phrase sets, and what it sets with NO before it. */
const KEYWORDS: Readonly<Record<string, readonly [on: AcceptPhrases, off?: AcceptPhrases]>> = {
  BEEP: [{ bell: true }, { bell: false }],
  BLINK: [{ blink: true }, { blink: false }],
  CONVERT: [{ convert: true }, { convert: false }],
  ECHO: [{ echo: true }, { echo: false }],
  ERASE: [{ erase: "screen" }, { erase: undefined }],
  ERASEEOL: [{ erase: "toEndOfLine" }],
  ERASEEOS: [{ erase: "toEndOfScreen" }],
  ERASELINE: [{ erase: "line" }],
  ERASESCREEN: [{ erase: "screen" }],
  HIGH: [{ bold: true, dim: undefined }],
  LOW: [{ dim: true, bold: undefined }],
  LOWER: [{ converting: "down" }, { converting: undefined }],
  OFF: [{ secure: "off" }, { secure: false }],
  PROMPT: [{ prompt: true }, { prompt: false }],
  REVERSE: [{ reverse: true }, { reverse: false }],
  SECURE: [{ secure: true }, { secure: false }],
  SECUREECHO: [{ secure: true }],
  SECURENOECHO: [{ secure: "noEcho" }],
  TAB: [{ tab: true }, { tab: false }],
  UNDERLINE: [{ underline: true }, { underline: false }],
  UPDATE: [{ update: true }, { update: false }],
  UPPER: [{ converting: "up" }, { converting: undefined }],
};

/** The phrases after the CONTROL keywords have been applied, left to right. Others are ignored. */
export function withControl(written: AcceptPhrases): AcceptPhrases {
  const { control = "" } = written;
  const list = typeof control === "string" ? control : control.text();
  let phrases = written;
  for (const keyword of list
    .toUpperCase()
    .replace(/[^!-~]/g, "")
    .split(",")) {
    const change = keyword.startsWith("NO")
      ? KEYWORDS[keyword.slice(2)]?.[1]
      : KEYWORDS[keyword]?.[0];
    // PROMPT keeps a fill character that the statement gave, and NO UPPER leaves LOWER alone.
    if (keyword === "PROMPT" && phrases.prompt) continue;
    if (keyword === (phrases.converting === "up" ? "NOLOWER" : "NOUPPER")) continue;
    phrases = { ...phrases, ...change };
  }
  return phrases;
}
