import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { STDERR } from "../runtime/console/streams.js";

const REDRAW_MILLISECONDS = 200;
/** The clock is read once in this many steps. */
const STEPS_PER_LOOK = 1024;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressDisplay {
  write(text: string): void;
  now(): number;
}

function terminal(): ProgressDisplay | undefined {
  if (!isatty(STDERR) || process.env.TERM === "dumb") return undefined;
  return { write: (text) => writeSync(STDERR, text), now: Date.now };
}

/** One line on stderr that follows a long job. Off a terminal, or for a quick job, it is silent. */
export class Progress {
  private label = "";
  private fraction?: (records: number) => number;
  private records = 0;
  private drawn = false;
  private lastDrawn: number;
  private readonly display?: ProgressDisplay;

  constructor(wanted = true, display = terminal()) {
    this.display = wanted ? display : undefined;
    this.lastDrawn = display?.now() ?? 0;
  }

  /** Starts counting again. `fraction` says how far the phase has come, or NaN if unknown. */
  phase(label: string, fraction?: (records: number) => number): void {
    this.label = label;
    this.fraction = fraction;
    this.records = 0;
    if (this.drawn) this.draw();
  }

  /** Counts a record. */
  step(): void {
    if (++this.records % STEPS_PER_LOOK !== 0 || !this.display) return;
    if (this.display.now() - this.lastDrawn >= REDRAW_MILLISECONDS) this.draw();
  }

  /** Names the next of a job's larger pieces, such as files. */
  item(label: string, fraction = NaN): void {
    this.label = label;
    this.fraction = () => fraction;
    if (this.display && this.display.now() - this.lastDrawn >= REDRAW_MILLISECONDS) this.draw();
  }

  /** Removes the line. Call it before printing anything else. */
  clear(): void {
    if (this.drawn) this.display?.write(CLEAR_LINE);
    this.drawn = false;
  }

  private draw(): void {
    const fraction = this.fraction?.(this.records) ?? NaN;
    const percent = Number.isFinite(fraction)
      ? ` (${Math.floor(Math.min(1, fraction) * 100)}%)`
      : "";
    const count = this.records === 0 ? "" : `: ${this.records.toLocaleString("en-US")} records`;
    this.display?.write(`${CLEAR_LINE}${this.label}${count}${percent}`);
    this.lastDrawn = this.display?.now() ?? 0;
    this.drawn = true;
  }
}
