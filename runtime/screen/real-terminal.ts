import { ANSI } from "../console/ansi.js";
import { type NoInput, standardInput } from "../console/input.js";
import { isTerminal, STDIN } from "../console/streams.js";
import type { TerminalSize } from "../console/terminal-size.js";
import type { ScreenImage } from "./image.js";
import { KeyDecoder } from "./key-decoder.js";
import type { Key } from "./keys.js";
import { Painter } from "./painter.js";
import type { Terminal } from "./terminal.js";
import { Watcher } from "./watcher.js";

/** An ANSI terminal on standard output. Its keys come from standard input, whatever that is. */
export class RealTerminal implements Terminal {
  private readonly painter: Painter;
  private readonly watcher: Watcher | undefined;
  private readonly decoder: KeyDecoder;

  constructor(
    private readonly image: ScreenImage,
    private readonly size: TerminalSize,
  ) {
    const { ICTERM, TERM } = process.env;
    this.painter = new Painter(image, size);
    this.watcher = isTerminal(STDIN) ? new Watcher() : undefined;
    const type = ICTERM && ICTERM !== "terminfo" ? ICTERM : (TERM ?? "");
    this.decoder = new KeyDecoder(this.watcher ?? standardInput, type);
  }

  show(): void {
    this.watcher?.checkInterruption();
    this.painter.paint();
    this.painter.output.flush();
  }

  scroll(): void {
    this.painter.scroll();
  }

  refresh(): void {
    this.painter.clear();
    this.show();
  }

  bell(): void {
    this.painter.output.send(ANSI.bell);
  }

  send(bytes: string): void {
    this.painter.paint();
    this.painter.send(bytes);
  }

  readKey(milliseconds: number): { readonly key: Key } | NoInput {
    return this.decoder.next(milliseconds);
  }

  lend<Result>(action: () => Result): Result {
    this.show();
    try {
      return this.watcher ? this.watcher.lend(action) : action();
    } finally {
      this.painter.send("");
      this.painter.forgetCursor();
    }
  }

  /** Unless the spacing must be restored, the last screen stays in view, above the cursor. */
  close(): void {
    const { image } = this;
    try {
      image.setColumns(this.size.columns);
      const freeRow = image.firstFreeRow();
      const lastRow = image.rows - 1;
      const endOfText = Math.min(image.rowText(lastRow).trimEnd().length + 1, image.columns - 1);
      const column = freeRow > lastRow ? endOfText : 0;
      if (image.addressed) image.place = Math.min(freeRow, lastRow) * image.columns + column;
      this.show();
    } finally {
      this.watcher?.close();
    }
  }
}
