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

export function dialectOf(settings: ProgramSettings): Dialect {
  return DIALECTS[settings.dialect];
}
