import { showsOnTerminal } from "../console/device.js";
import type { ScreenSize } from "./image.js";

const SMALLEST_SCREEN: ScreenSize = { rows: 24, columns: 80 };
const LONGEST_SIDE = 255;

export function screenSize(isReal = showsOnTerminal()): ScreenSize {
  const side = (variable: string, name: keyof ScreenSize): number => {
    const wanted = Number.parseInt(process.env[variable] ?? "") || (isReal && process.stdout[name]);
    return Math.min(Math.max(wanted || 0, SMALLEST_SCREEN[name]), LONGEST_SIDE);
  };
  return { rows: side("ICLINES", "rows"), columns: side("ICCOLUMNS", "columns") };
}
