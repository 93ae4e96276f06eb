import { SPACE } from "../data/ascii.js";
import { backgroundOf, NORMAL, type Style } from "../console/style.js";
import type { ScreenSize } from "../console/terminal-size.js";

/** A character in the low half, and its style in the high half. */
export type Cell = number;

export const cellOf = (code: number, style: Style): Cell => code | (style << 16);
export const codeOf = (cell: Cell): number => cell & 0xffff;
export const styleOf = (cell: Cell): Style => cell >>> 16;

/** What the screen should show. Rows and columns count from 0, and a place counts cells. */
export class ScreenImage implements ScreenSize {
  readonly rows: number;
  columns: number;
  cells: Uint32Array;
  row = 0;
  /** One past the last column when a row has just been filled. */
  column = 0;
  /** How often the program has put something at a given place, rather than after what went before. */
  addressings = 0;
  /** How often the whole screen has been erased. */
  erasures = 0;

  constructor({ rows, columns }: ScreenSize) {
    this.rows = rows;
    this.columns = columns;
    this.cells = new Uint32Array(rows * columns).fill(SPACE);
  }

  /** Until the screen is addressed its rows are only lines of output, anywhere on the terminal. */
  get addressed(): boolean {
    return this.addressings > 0;
  }

  /** A change of width erases the screen. */
  setColumns(columns: number): void {
    if (columns === this.columns) return;
    this.columns = columns;
    this.cells = new Uint32Array(this.rows * columns).fill(SPACE);
    this.moveTo(0, 0);
  }

  get place(): number {
    return this.row * this.columns + this.column;
  }

  /** A place past the end of the screen lies at the top again. */
  set place(place: number) {
    this.row = wrap(Math.floor(place / this.columns), this.rows);
    this.column = wrap(place, this.columns);
  }

  /** A position outside the screen wraps around. */
  moveTo(row: number, column: number): void {
    this.addressings++;
    this.row = wrap(row, this.rows);
    this.column = wrap(column, this.columns);
  }

  cellAt(place: number): Cell {
    return this.cells[wrap(place, this.cells.length)];
  }

  put(place: number, cell: Cell): void {
    this.cells[wrap(place, this.cells.length)] = cell;
  }

  /** Writes text without moving the cursor or obeying any code in it. */
  draw(place: number, text: string, style: Style): void {
    for (let index = 0; index < text.length; index++) {
      this.put(place + index, cellOf(visibleCode(text.charCodeAt(index)), style));
    }
  }

  erase(from: number, to: number, style: Style): void {
    this.cells.fill(cellOf(SPACE, backgroundOf(style)), from, to);
  }

  scroll(style: Style = NORMAL): void {
    const { cells, columns } = this;
    cells.copyWithin(0, columns);
    this.erase(cells.length - columns, cells.length, style);
  }

  rowCells(row: number): Uint32Array {
    return this.cells.subarray(row * this.columns, (row + 1) * this.columns);
  }

  rowText(row: number): string {
    return String.fromCharCode(...this.rowCells(row).map(codeOf));
  }

  /** The row after the last one that has anything on it, or the cursor's if that is lower. */
  firstFreeRow(): number {
    let row = this.rows;
    while (row > this.row && this.rowText(row - 1).trim() === "") row--;
    return row;
  }
}

const DELETE = 0x7f;

export function visibleCode(code: number): number {
  return code < SPACE || code === DELETE ? SPACE : code;
}

function wrap(value: number, size: number): number {
  return ((value % size) + size) % size;
}
