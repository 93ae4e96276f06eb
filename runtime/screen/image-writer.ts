import type { Command, DisplayDevice } from "../console/dg-codes.js";
import type { Style } from "../console/style.js";
import type { TerminalSize } from "../console/terminal-size.js";
import { cellOf, type ScreenImage } from "./image.js";
import type { Terminal } from "./terminal.js";

/** Carries out a program's output on the screen image. */
export class ImageWriter implements DisplayDevice {
  /** Absent while the image catches up with output that the terminal already shows. */
  terminal: Terminal | undefined = undefined;
  /** Whether text that runs off the last row scrolls the screen. A screen item's does not. */
  overflowScrolls = true;
  private scrolls = true;

  constructor(
    private readonly image: ScreenImage,
    private readonly size: TerminalSize,
  ) {}

  print(text: string, style: Style): void {
    const { image } = this;
    for (let index = 0; index < text.length; index++) {
      if (image.column === image.columns) this.newLine(style, this.overflowScrolls);
      image.cells[image.place] = cellOf(text.charCodeAt(index), style);
      image.column++;
    }
  }

  perform(command: Command, style: Style): void {
    const { image } = this;
    const { row, columns, cells, place } = image;
    const column = Math.min(image.column, columns - 1);
    switch (command) {
      case "bell":
        return this.terminal?.bell();
      case "newLine":
        return this.newLine(style, true);
      case "carriageReturn":
        image.column = 0;
        return;
      case "home":
        return image.moveTo(0, 0);
      case "up":
        return image.moveTo(row - 1, column);
      case "down":
        return image.moveTo(row + 1, column);
      case "left":
        image.place = place - 1;
        return;
      case "right":
        image.place = place + 1;
        return;
      case "eraseToEndOfLine":
        return image.erase(place, (row + 1) * columns, style);
      case "eraseToEndOfScreen":
        return image.erase(place, cells.length, style);
      case "eraseScreen":
        image.erasures++;
        image.erase(0, cells.length, style);
        return image.moveTo(0, 0);
      case "normalSpacing":
        return image.setColumns(this.size.normal);
      case "compressedSpacing":
        return image.setColumns(this.size.compressed);
      case "scrollOn":
      case "scrollOff":
        this.scrolls = command === "scrollOn";
    }
  }

  position(row: number | undefined, column: number | undefined): void {
    this.image.moveTo(row ?? this.image.row, column ?? this.image.column);
  }

  send(bytes: string): void {
    this.terminal?.send(bytes);
  }

  /** Moves everything up a row, and leaves the cursor where it is on the screen. */
  scroll(style: Style): void {
    this.terminal?.show();
    this.image.scroll(style);
    this.terminal?.scroll();
  }

  private newLine(style: Style, mayScroll: boolean): void {
    const { image } = this;
    image.column = 0;
    if (image.row < image.rows - 1) image.row++;
    else if (mayScroll && this.scrolls) this.scroll(style);
    else image.moveTo(0, 0);
  }
}
