import type { Command, DisplayDevice } from "./dg-codes.js";
import type { Style } from "./style.js";
import type { ScreenSize } from "./terminal-size.js";

interface Cursor extends ScreenSize {
  row: number;
  /** One past the last column when a row has just been filled. */
  column: number;
}

/**
 * Makes a cursor wrap round at the screen's edges as Data General's did, where an ANSI terminal's
 * would stop or scroll. That needs its place, which is known once the output has named one.
 */
export class WrappingOutput implements DisplayDevice {
  private cursor: Cursor | undefined = undefined;
  private scrolls = true;

  constructor(
    private readonly output: DisplayDevice,
    private readonly measure: () => ScreenSize,
  ) {}

  print(text: string, style: Style): void {
    const { cursor, output } = this;
    if (!cursor) return output.print(text, style);
    for (let start = 0; start < text.length;) {
      // Elsewhere the terminal starts the next row by itself.
      if (cursor.column === cursor.columns && !this.nextRow(cursor)) output.position(0, 0);
      const piece = text.slice(start, start + cursor.columns - cursor.column);
      output.print(piece, style);
      cursor.column += piece.length;
      start += piece.length;
    }
  }

  perform(command: Command, style: Style): void {
    if (command === "scrollOn" || command === "scrollOff") this.scrolls = command === "scrollOn";
    if (command === "home" || command === "eraseScreen") this.place(0, 0);
    const { cursor, output } = this;
    if (!cursor || this.follow(command, cursor)) output.perform(command, style);
    else output.position(cursor.row, cursor.column);
  }

  position(row: number | undefined, column: number | undefined): void {
    const knownRow = row ?? this.cursor?.row;
    const knownColumn = column ?? this.cursor?.column;
    if (knownRow === undefined || knownColumn === undefined) {
      return this.output.position(row, column);
    }
    const cursor = this.place(knownRow, knownColumn);
    this.output.position(cursor.row, cursor.column);
  }

  send(bytes: string): void {
    this.output.send(bytes);
  }

  /** Moves the cursor as a command does. False if the terminal would leave it somewhere else. */
  private follow(command: Command, cursor: Cursor): boolean {
    const { row, column, columns } = cursor;
    const shownColumn = Math.min(column, columns - 1);
    const step = (toRow: number, toColumn: number): boolean => {
      this.place(toRow, toColumn);
      return cursor.row === toRow && cursor.column === toColumn && column === shownColumn;
    };
    switch (command) {
      case "newLine":
        return this.nextRow(cursor);
      case "carriageReturn":
        cursor.column = 0;
        return true;
      case "up":
        return step(row - 1, shownColumn);
      case "down":
        return step(row + 1, shownColumn);
      case "left":
        return step(column === 0 ? row - 1 : row, column - 1);
      case "right":
        return step(column + 1 >= columns ? row + 1 : row, column + 1);
      default:
        return true;
    }
  }

  /** False when that is the top row, because scrolling is off. */
  private nextRow(cursor: Cursor): boolean {
    cursor.column = 0;
    if (cursor.row < cursor.rows - 1) cursor.row++;
    else if (!this.scrolls) cursor.row = 0;
    return cursor.row > 0;
  }

  private place(row: number, column: number): Cursor {
    const cursor = (this.cursor ??= { ...this.measure(), row, column });
    cursor.row = (row + cursor.rows) % cursor.rows;
    cursor.column = (column + cursor.columns) % cursor.columns;
    return cursor;
  }
}
