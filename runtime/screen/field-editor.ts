import { type Style, withAttribute } from "../console/style.js";
import { invocation } from "../environment/invocation.js";
import { EMPTY, type FieldBuffer } from "./field-buffer.js";
import { type Cell, cellOf, visibleCode } from "./image.js";
import { ENTER, type FieldAction, type Terminator } from "./key-bindings.js";
import { readAction } from "./keyboard.js";
import { ESCAPE_KEY } from "./keys.js";
import { type Session, session } from "./session.js";
import type { Wait } from "./time-outs.js";
import type { EntryError } from "./validation.js";

/** What a field shows for the characters in it. With `none`, the cursor does not move either. */
export type Echo = "characters" | "asterisks" | "spaces" | "none";

/** One field, as any format of ACCEPT presents it to the operator. */
export interface FieldEntry {
  /** The place of its first character on the screen. */
  readonly place: number;
  readonly buffer: FieldBuffer;
  readonly style: Style;
  readonly echo?: Echo;
  /** What an empty position shows. Without it, the screen stays as it was there. */
  readonly fill?: string;
  /** Whether filling the last position leaves the field. */
  readonly auto?: boolean;
  readonly converting?: "up" | "down";
  readonly wait: Wait;
  /** BEFORE TIME: the milliseconds to wait for the first key, before taking the field as it is. */
  readonly firstWait?: number;
  /** Whether typing past the last row scrolls the screen. */
  readonly scrolls?: boolean;
  /** Whether it is a later field of an ACCEPT that has already begun. */
  readonly continues?: boolean;
  check(buffer: FieldBuffer): EntryError | undefined;
}

export interface FieldExit extends Terminator {
  /** False after ESC or a time-out, when what was typed is to be dropped. */
  readonly entered: boolean;
}

/** Whether a key asks to go back without ending the ACCEPT, which a first field cannot do. */
export function goesBack({ motion, escapeKey }: Terminator): boolean {
  return escapeKey === ESCAPE_KEY.normal && motion !== "terminate" && motion !== "next-field";
}

export class FieldEditor {
  private readonly session: Session = session();
  private place: number;
  /** What the positions that have been drawn on showed before. */
  private readonly backdrop: Cell[] = [];
  private coveredByMessage: Uint32Array | undefined = undefined;
  private begun: boolean;

  constructor(private readonly entry: FieldEntry) {
    this.place = entry.place;
    this.begun = entry.continues ?? false;
  }

  /** Takes keys until one leaves the field, with valid contents or by dropping them. */
  run(): FieldExit {
    const { entry } = this;
    this.paint();
    if (!this.begun) this.session.beginAccept();
    const firstWait = this.begun ? undefined : entry.firstWait;
    this.begun = true;
    let action = readAction(firstWait ?? entry.wait.milliseconds);
    if (firstWait !== undefined) action ??= { ...ENTER, escapeKey: ESCAPE_KEY.timeOut };
    for (; ; action = readAction(entry.wait.milliseconds)) {
      const exit = action
        ? this.respond(action)
        : { ...ENTER, escapeKey: entry.wait.expire(), entered: false };
      if (exit) this.removeMessage();
      this.paint();
      if (exit) return exit;
    }
  }

  /** For a field that stands alone, where there is no other to go back to. */
  runAlone(): FieldExit {
    for (;;) {
      const exit = this.run();
      if (!goesBack(exit)) return exit;
      this.session.terminal.bell();
      this.entry.buffer.cursor = 0;
    }
  }

  private respond(action: FieldAction): FieldExit | undefined {
    const { buffer, auto, converting } = this.entry;
    if (action.kind === "leave") return this.leave(action);
    const worked =
      action.kind === "edit"
        ? buffer.edit(action.edit)
        : buffer.type(convertCase(action.character, converting));
    if (!worked) this.session.terminal.bell();
    const typed = action.kind === "character" || action.edit === "tab";
    return worked && typed && auto && buffer.cursor === buffer.width
      ? this.leave(ENTER)
      : undefined;
  }

  private leave(terminator: Terminator): FieldExit | undefined {
    const { buffer } = this.entry;
    if (terminator.escapeKey === ESCAPE_KEY.escape) return { ...terminator, entered: false };
    if (terminator.erases) buffer.edit("clear-to-end");
    if (invocation.underscoreEndsEntry && buffer.text.includes("_")) {
      buffer.cursor = buffer.text.indexOf("_");
      buffer.edit("clear-to-end");
    }
    const error = this.entry.check(buffer);
    if (!error) return { ...terminator, entered: true };
    this.showMessage(error.message);
    buffer.cursor = error.at;
    return undefined;
  }

  private showMessage(message: string): void {
    const { image, terminal, pen } = this.session;
    const lastRow = image.rows - 1;
    this.coveredByMessage ??= image.rowCells(lastRow).slice();
    image.addressings++;
    image.erase(lastRow * image.columns, image.cells.length, pen);
    image.draw(this.messagePlace(message), message, withAttribute(pen, "bold"));
    terminal.bell();
  }

  /** At the left of the last row, unless the field itself is there. */
  private messagePlace(message: string): number {
    const { cells, columns } = this.session.image;
    const left = cells.length - columns;
    const isInTheWay = this.place >= left && this.place <= left + message.length;
    return isInTheWay ? cells.length - message.length - 1 : left;
  }

  private removeMessage(): void {
    const { image } = this.session;
    if (this.coveredByMessage) image.rowCells(image.rows - 1).set(this.coveredByMessage);
    this.coveredByMessage = undefined;
  }

  private paint(): void {
    const { image, writer } = this.session;
    const { buffer, style, echo = "characters", fill, scrolls } = this.entry;
    if (echo === "none") {
      image.place = this.place;
      return;
    }
    const used = buffer.characters.findLastIndex((character) => character !== EMPTY) + 1;
    while (scrolls && this.place + Math.max(used, buffer.cursor + 1) > image.cells.length) {
      writer.scroll(style);
      this.place -= image.columns;
    }
    const count = fill === undefined ? Math.max(used, this.backdrop.length) : buffer.width;
    for (let index = Math.max(0, -this.place); index < count; index++) {
      const typed = buffer.characters[index];
      const shown = typed === EMPTY ? fill : echoOf(typed, echo);
      const behind = (this.backdrop[index] ??= image.cellAt(this.place + index));
      const cell = shown === undefined ? behind : cellOf(visibleCode(shown.charCodeAt(0)), style);
      image.put(this.place + index, cell);
    }
    const cursor = this.place + buffer.cursor;
    // A full field that ends at the margin keeps the cursor on its own row.
    const isAtMargin = buffer.cursor === buffer.width && cursor % image.columns === 0;
    image.place = isAtMargin ? cursor - 1 : cursor;
  }
}

function echoOf(character: string, echo: Echo): string {
  if (echo === "characters") return character;
  return echo === "asterisks" ? "*" : " ";
}

function convertCase(character: string, converting: FieldEntry["converting"]): string {
  if (!converting || !/[a-z]/i.test(character)) return character;
  return converting === "up" ? character.toUpperCase() : character.toLowerCase();
}
