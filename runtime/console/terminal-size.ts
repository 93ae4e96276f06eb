export interface ScreenSize {
  readonly rows: number;
  readonly columns: number;
}

const SMALLEST_SCREEN: ScreenSize = { rows: 24, columns: 80 };
const LONGEST_SIDE = 255;

export interface TerminalSize extends ScreenSize {
  /** The columns in each spacing. They differ only if ICCOLUMNS has two widths, as in `80:132`. */
  readonly normal: number;
  readonly compressed: number;
}

/** The size that the screen starts with. Only a real terminal is asked for its own. */
export function terminalSize(isReal: boolean): TerminalSize {
  const side = (setting: string | undefined, name: keyof ScreenSize): number => {
    const wanted = Number.parseInt(setting ?? "") || (isReal && process.stdout[name]);
    return Math.min(Math.max(wanted || 0, SMALLEST_SCREEN[name]), LONGEST_SIDE);
  };
  const widths = (process.env.ICCOLUMNS ?? "").split(":", 2).map((it) => side(it, "columns"));
  return {
    rows: side(process.env.ICLINES, "rows"),
    columns: widths[0],
    normal: Math.min(...widths),
    compressed: Math.max(...widths),
  };
}
