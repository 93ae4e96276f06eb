import type { DialectName } from "../runtime/dialect.js";

/** The letters of the ICOBOL compiler's -G switch, by meaning. */
export const GENERAL_SWITCHES = {
  a: "strictAnsi",
  b: "compByBytes",
  d: "debuggingLines",
  e: "isoScreens",
  g: "goToAcrossDeclaratives",
  h: "strictSearchAll",
  i: "implyDuplicates",
  n: "byteEscapes",
  p: "compByPicture",
  q: "sql",
  s: "singleKeyIsam",
} as const;

/** The letters of its -N switch. */
export const NO_SWITCHES = {
  h: "keepHyphensInFileNames",
  p: "noPeriodRecovery",
  s: "noSpaceAfterSeparators",
  u: "noErrorPhraseRequired",
} as const;

export type Feature =
  | (typeof GENERAL_SWITCHES)[keyof typeof GENERAL_SWITCHES]
  | (typeof NO_SWITCHES)[keyof typeof NO_SWITCHES];

export interface Options extends Readonly<Partial<Record<Feature, boolean>>> {
  readonly dialect: DialectName;
  /** Detected when absent. */
  readonly format?: "card" | "free";
}
