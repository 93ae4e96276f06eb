import type { Edit } from "./key-bindings.js";

/** Marks a position that holds nothing, as opposed to a space that was typed or shown. */
export const EMPTY = "\uffff";

const TAB_WIDTH = 4;

/** The characters of a field while they are being edited. */
export class FieldBuffer {
  readonly characters: string[];
  /** Counts from 0, and is one past the end once the last position has been typed in. */
  cursor = 0;
  private inserting = false;

  constructor(
    text: string,
    readonly width: number,
  ) {
    this.characters = [...text.slice(0, width).padEnd(width, EMPTY)];
  }

  /** With spaces for the empty positions. */
  get text(): string {
    return this.characters.join("").replaceAll(EMPTY, " ");
  }

  /** False when there is no room. */
  type(character: string): boolean {
    const { characters, cursor, width } = this;
    if (cursor === width) return false;
    if (this.inserting) {
      if (!this.isBlank(width - 1)) return false;
      characters.copyWithin(cursor + 1, cursor);
    }
    characters[this.cursor++] = character;
    return true;
  }

  /** False when the key cannot do anything here, which sounds the bell. */
  edit(edit: Edit): boolean {
    const { cursor, characters } = this;
    const nextTabStop = cursor - (cursor % TAB_WIDTH) + TAB_WIDTH;
    switch (edit) {
      case "left":
        return this.moveTo(cursor - 1);
      case "right":
        return this.moveTo(cursor + 1);
      case "start":
        return this.moveTo(0);
      case "end":
        this.cursor = this.text.replace(/ +$/, "").length;
        return true;
      case "word-left":
        return cursor > 0 && this.moveTo(this.wordStarts().findLast((at) => at < cursor) ?? 0);
      case "word-right":
        return this.moveTo(this.wordStarts().find((at) => at > cursor) ?? -1) || this.edit("end");
      case "tab-left":
        return this.moveTo((Math.ceil(cursor / TAB_WIDTH) - 1) * TAB_WIDTH);
      case "tab-right":
        return this.moveTo(nextTabStop);
      case "tab":
        characters.fill(" ", cursor, nextTabStop);
        this.cursor = Math.min(nextTabStop, this.width);
        return cursor < this.width;
      case "backspace":
        if (this.inserting) return this.edit("back-delete");
        if (!this.moveTo(cursor - 1)) return false;
        characters[this.cursor] = EMPTY;
        return true;
      case "back-delete":
        return this.moveTo(cursor - 1) && this.edit("delete");
      case "delete":
        if (cursor === this.width) return false;
        characters.splice(cursor, 1);
        characters.push(EMPTY);
        return true;
      case "clear":
        characters.fill(EMPTY);
        return this.moveTo(0);
      case "clear-to-end":
        characters.fill(EMPTY, cursor);
        return true;
      case "insert":
        this.inserting = !this.inserting;
        return true;
      case "bell":
        return false;
    }
  }

  private moveTo(position: number): boolean {
    if (position < 0 || position >= this.width) return false;
    this.cursor = position;
    return true;
  }

  private isBlank(position: number): boolean {
    return this.characters[position] === EMPTY || this.characters[position] === " ";
  }

  private wordStarts(): number[] {
    return [...this.text.matchAll(/[^ ]+/g)].map((word) => word.index);
  }
}
