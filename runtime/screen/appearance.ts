import { type ColorName, COLORS, type Style, withAttribute, withColor } from "../console/style.js";
import { integerOf, type Operand } from "../decimal/decimal.js";
import { session } from "./session.js";

/** A colour's name, or its number from 0 to 7. */
export type Color = ColorName | Operand | (() => Operand);

/** The clauses that say how text looks. */
export interface Appearance {
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly blink?: boolean;
  readonly reverse?: boolean;
  readonly underline?: boolean;
  readonly foreground?: Color;
  readonly background?: Color;
}

const ATTRIBUTE_CLAUSES = ["dim", "bold", "blink", "reverse", "underline"] as const;

export function styled(base: Style, appearance: Appearance): Style {
  let style = base;
  for (const clause of ATTRIBUTE_CLAUSES) {
    const on = appearance[clause];
    if (on !== undefined) style = withAttribute(style, clause, on);
  }
  for (const layer of ["foreground", "background"] as const) {
    const color = appearance[layer];
    if (color === undefined || !session().showsColors) continue;
    style = withColor(style, layer, typeof color === "string" ? COLORS.indexOf(color) : now(color));
  }
  return style;
}

/** The present value of a clause's operand. */
export function now(operand: Operand | (() => Operand)): number {
  return integerOf(typeof operand === "function" ? operand() : operand);
}
