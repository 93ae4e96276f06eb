import { ANSI, AnsiOutput, CSI } from "../console/ansi.js";
import { ATTRIBUTE, backgroundOf, NORMAL } from "../console/style.js";
import type { TerminalSize } from "../console/terminal-size.js";
import { SPACE } from "../data/ascii.js";
import { type Cell, cellOf, codeOf, type ScreenImage, styleOf } from "./image.js";

/** Sending this many unchanged cells again is shorter than moving past them. */
const SHORT_GAP = 4;
const UNKNOWN = -1;
const TO_LAST_ROW = "\x1b[999B";
/** The VT100's two widths, which xterm changes between only after mode 40 is set. */
const SPACING = { normal: "\x1b[?40h\x1b[?3l", compressed: "\x1b[?40h\x1b[?3h" };

/** Keeps an ANSI terminal the same as an image, by sending the cells that differ. */
export class Painter {
  readonly output = new AnsiOutput();
  private shown: Uint32Array;
  private columns: number;
  private row: number;
  private column: number;
  /** Whether the image's first row is the terminal's. If not, all moves are relative. */
  private anchored = false;
  /** Whether the terminal may show things that the image does not. */
  private disturbed = false;
  private erasures: number;
  /** The image's count of addressings when something else last moved the cursor. */
  private adriftAt: number | undefined = undefined;

  /** The terminal is taken to show the image already. */
  constructor(
    private readonly image: ScreenImage,
    private readonly size: TerminalSize,
  ) {
    this.shown = image.cells.map(visible);
    this.columns = size.columns;
    this.row = image.row;
    this.column = image.column;
    this.erasures = image.erasures;
  }

  paint(): void {
    const { image } = this;
    if (image.columns !== this.columns) this.changeSpacing();
    const mustClear = this.disturbed && image.erasures !== this.erasures;
    if (mustClear || (image.addressed && !this.anchored)) this.clear();
    this.erasures = image.erasures;
    if (this.adriftAt !== undefined && this.adriftAt !== image.addressings) {
      this.adriftAt = undefined;
      this.column = UNKNOWN;
    }
    for (let row = 0; row < image.rows; row++) this.paintRow(row);
    this.moveTo(image.row, Math.min(image.column, image.columns - 1));
  }

  clear(): void {
    this.output.perform("eraseScreen", NORMAL);
    this.shown.fill(SPACE);
    this.row = this.column = 0;
    this.anchored = true;
    this.disturbed = false;
    this.adriftAt = undefined;
  }

  /** Scrolls the terminal itself, so that the top row goes into its history. */
  scroll(): void {
    const { rows, columns } = this.image;
    this.moveTo(rows - 1, 0);
    // ICLINES can make the image shorter than the terminal, which scrolls only at its last row.
    if (this.knowsRow) this.output.send(TO_LAST_ROW);
    this.output.perform("newLine", NORMAL);
    if (this.knowsRow) this.column = UNKNOWN;
    this.shown.copyWithin(0, columns).fill(SPACE, this.shown.length - columns);
  }

  send(bytes: string): void {
    this.output.send(bytes);
    this.disturbed = true;
  }

  /** After a command's output, text goes on below it until the program next names a place. */
  forgetCursor(): void {
    this.column = UNKNOWN;
    this.adriftAt = this.image.addressings;
  }

  private get knowsRow(): boolean {
    return this.anchored && this.adriftAt === undefined;
  }

  private changeSpacing(): void {
    this.columns = this.image.columns;
    this.output.send(this.columns === this.size.normal ? SPACING.normal : SPACING.compressed);
    this.shown = new Uint32Array(this.image.cells.length);
    this.clear();
  }

  private paintRow(row: number): void {
    const { shown, output } = this;
    const { cells, columns } = this.image;
    const start = row * columns;
    let end = columns;
    while (end > 0 && visible(cells[start + end - 1]) === SPACE) end--;
    for (let column = 0; column < columns; column++) {
      const cell = visible(cells[start + column]);
      if (cell === shown[start + column]) continue;
      this.moveTo(row, column);
      if (column >= end) {
        output.perform("eraseToEndOfLine", NORMAL);
        shown.fill(SPACE, start + column, start + columns);
        return;
      }
      shown[start + column] = cell;
      this.print(cells[start + column]);
    }
  }

  private print(cell: Cell): void {
    this.output.print(String.fromCharCode(codeOf(cell)), styleOf(cell));
    // Terminals differ on where the cursor is after the last column.
    if (++this.column === this.image.columns) this.column = UNKNOWN;
  }

  private moveTo(row: number, column: number): void {
    const { output, image } = this;
    const gap = row === this.row && this.column !== UNKNOWN ? column - this.column : UNKNOWN;
    if (gap >= 0 && gap <= SHORT_GAP) {
      while (this.column < column) this.print(image.cells[row * image.columns + this.column]);
    } else if (this.knowsRow) {
      output.position(row, column);
    } else {
      if (row < this.row) output.send(`${CSI}${this.row - row}A`);
      output.send(ANSI.carriageReturn + ANSI.newLine.repeat(Math.max(0, row - this.row)));
      if (column > 0) output.send(`${CSI}${column}C`);
    }
    this.row = row;
    this.column = column;
  }
}

/** A cell without the attributes that cannot be seen on it. */
function visible(cell: Cell): Cell {
  const style = styleOf(cell);
  const isBlank = codeOf(cell) === SPACE && !(style & (ATTRIBUTE.reverse | ATTRIBUTE.underline));
  return cellOf(codeOf(cell), isBlank ? backgroundOf(style) : style & ~ATTRIBUTE.dim);
}
