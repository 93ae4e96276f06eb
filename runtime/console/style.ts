import { variableChoice } from "./variable-choice.js";

/** A character's attributes in the low five bits, then its two colours in four bits each. */
export type Style = number;

export const NORMAL: Style = 0;

/** The first four have the values that SD_GET_IMAGE reports. */
export const ATTRIBUTE = { dim: 1, blink: 2, underline: 4, reverse: 8, bold: 16 } as const;

/** In the order of their numbers. */
export const COLORS = [
  "black",
  "blue",
  "green",
  "cyan",
  "red",
  "magenta",
  "brown",
  "white",
] as const;
export type ColorName = (typeof COLORS)[number];

export type Layer = "foreground" | "background";
const COLOR_SHIFT = { foreground: 5, background: 9 } as const;
const COLOR_MASK = 0b1111;

export function withAttribute(style: Style, attribute: keyof typeof ATTRIBUTE, on = true): Style {
  const isIntensity = attribute === "dim" || attribute === "bold";
  const cleared = isIntensity ? ATTRIBUTE.dim | ATTRIBUTE.bold : ATTRIBUTE[attribute];
  return (style & ~cleared) | (on ? ATTRIBUTE[attribute] : 0);
}

/** A number that is no colour is ignored. */
export function withColor(style: Style, layer: Layer, color: number): Style {
  if (!(color in COLORS)) return style;
  const shift = COLOR_SHIFT[layer];
  return (style & ~(COLOR_MASK << shift)) | ((color + 1) << shift);
}

/** Undefined stands for the terminal's own colour. */
export function colorOf(style: Style, layer: Layer): number | undefined {
  const stored = (style >> COLOR_SHIFT[layer]) & COLOR_MASK;
  return stored === 0 ? undefined : stored - 1;
}

/** What is left of a style where the screen is erased. */
export function backgroundOf(style: Style): Style {
  return style & (COLOR_MASK << COLOR_SHIFT.background);
}

export type Treatment = "filter" | "ignore" | "process";

/** What ICCOLOR or ICREVERSE says to do with a program's codes. */
export function treatmentOf(variable: "ICCOLOR" | "ICREVERSE"): Treatment | undefined {
  return variableChoice(variable, ["filter", "ignore", "process"]);
}

/** The style that output starts in: ICFGCOLOR on ICBGCOLOR, where colours are processed. */
export function initialStyle(): Style {
  if (treatmentOf("ICCOLOR") !== "process") return NORMAL;
  const choices = [...COLORS, ...[...COLORS.keys()].map(String)];
  const color = (variable: string): number =>
    choices.indexOf(variableChoice(variable, choices) ?? "") % COLORS.length;
  const style = withColor(NORMAL, "foreground", color("ICFGCOLOR"));
  return withColor(style, "background", color("ICBGCOLOR"));
}
