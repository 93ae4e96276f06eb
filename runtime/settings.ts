import { DIALECTS, type Dialect, type DialectName } from "./dialect.js";

/** The compiler switches and SPECIAL-NAMES clauses that a program needs when it runs. */
export interface ProgramSettings {
  readonly dialect: DialectName;
  /** What limits a COMP item, when not the dialect's own rule (`-G b`, `-G p`). */
  readonly compLimit?: "bytes" | "picture";
  readonly decimalComma?: boolean;
  readonly currency?: string;
  /** `-G a` */
  readonly strictAnsi?: boolean;
  /** `-G e` */
  readonly isoScreens?: boolean;
}

export function dialectOf({ dialect }: ProgramSettings): Dialect {
  // V8 would convert the key "85" to an array index at each use.
  return dialect === "85" ? DIALECTS[85] : DIALECTS[dialect];
}
