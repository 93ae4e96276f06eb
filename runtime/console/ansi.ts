import { CharacterSet } from "./character-set.js";
import type { Command, DisplayDevice } from "./dg-codes.js";
import { flushOutput, writeOutput } from "./streams.js";
import { ATTRIBUTE, backgroundOf, colorOf, NORMAL, type Style } from "./style.js";

export const CSI = "\x1b[";

export const ANSI: Readonly<Record<Command, string>> = {
  bell: "\x07",
  home: `${CSI}H`,
  newLine: "\n",
  carriageReturn: "\r",
  up: `${CSI}A`,
  down: `${CSI}B`,
  right: `${CSI}C`,
  left: `${CSI}D`,
  eraseToEndOfLine: `${CSI}K`,
  eraseToEndOfScreen: `${CSI}J`,
  eraseScreen: `${CSI}H${CSI}2J`,
  scrollOn: "",
  scrollOff: "",
  normalSpacing: "",
  compressedSpacing: "",
};

const RENDITIONS = [
  [ATTRIBUTE.bold, 1],
  [ATTRIBUTE.underline, 4],
  [ATTRIBUTE.blink, 5],
  [ATTRIBUTE.reverse, 7],
];
/** ANSI's number for each of ICOBOL's colours. */
const ANSI_COLORS = [0, 4, 2, 6, 1, 5, 3, 7];

function rendition(style: Style): string {
  let codes = "0";
  for (const [attribute, code] of RENDITIONS) if (style & attribute) codes += `;${code}`;
  const foreground = colorOf(style, "foreground");
  const background = colorOf(style, "background");
  if (foreground !== undefined) codes += `;3${ANSI_COLORS[foreground]}`;
  if (background !== undefined) codes += `;4${ANSI_COLORS[background]}`;
  return `${CSI}${codes}m`;
}

/** Sends output to an ANSI terminal as it comes, keeping no picture of the screen. */
export class AnsiOutput implements DisplayDevice {
  private readonly characters = new CharacterSet();
  private bytes = "";
  private style = NORMAL;

  print(text: string, style: Style): void {
    this.setStyle(style);
    this.bytes += this.characters.encode(text);
  }

  perform(command: Command, style: Style): void {
    this.setStyle(backgroundOf(style));
    this.bytes += ANSI[command];
  }

  position(row: number | undefined, column: number | undefined): void {
    if (row !== undefined && column !== undefined) this.bytes += `${CSI}${row + 1};${column + 1}H`;
    else if (row !== undefined) this.bytes += `${CSI}${row + 1}d`;
    else if (column !== undefined) this.bytes += `${CSI}${column + 1}G`;
  }

  send(bytes: string): void {
    this.bytes += bytes;
  }

  /** No attribute is ever left on, so the terminal is in order however the process ends. */
  flush(): void {
    this.setStyle(NORMAL);
    writeOutput(this.bytes);
    flushOutput();
    this.bytes = "";
  }

  private setStyle(wanted: Style): void {
    // Dim text is the terminal's ordinary text.
    const style = wanted & ~ATTRIBUTE.dim;
    if (style !== this.style) this.bytes += rendition(style);
    this.style = style;
  }
}
