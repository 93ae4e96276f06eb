import { plainLines } from "../console/character-set.js";
import { ATTRIBUTE, type Style, withAttribute } from "../console/style.js";
import { cellOf, codeOf, styleOf } from "./image.js";
import { session } from "./session.js";

export type BoxMode = "underline" | "reverse" | "linedraw";

/** Counting from 0. The width takes in both sides; the rows are those inside. */
export interface Box {
  readonly row: number;
  readonly column: number;
  readonly height: number;
  readonly width: number;
}

/** Whether a box's bottom edge needs a row of its own. */
export function rowsBelow(mode: BoxMode): number {
  return mode === "underline" ? 0 : 1;
}

/** The terminal types on which ICOBOL draws true lines. */
const DRAWS_LINES = /^(ibm|xenix|sco|386ix|at386|pcbios|pc?window)$/i;

function lines(drawing: string): string {
  return DRAWS_LINES.test(process.env.ICTERM ?? "") ? drawing : plainLines(drawing);
}

/** The top edge lies on the row above the box, and carries the label. */
export function drawBox({ row, column, height, width }: Box, mode: BoxMode, label: string): void {
  const { image, pen } = session();
  const placeOf = (offset: number): number => (row + offset) * image.columns + column;
  const inside = " ".repeat(width - 2);
  const edge = mode === "linedraw" ? pen : withAttribute(pen, "reverse");
  const side = mode === "linedraw" ? lines("│") : " ";
  image.addressings++;
  for (let offset = 0; offset < height; offset++) {
    image.draw(placeOf(offset), side + inside + side, edge);
    image.draw(placeOf(offset) + 1, inside, pen);
  }
  if (mode === "underline") {
    underline(placeOf(-1), width);
    underline(placeOf(height - 1) + 1, width - 2);
  } else {
    const line = "─".repeat(width - 2);
    image.draw(placeOf(-1), mode === "linedraw" ? lines(`┌${line}┐`) : ` ${inside} `, edge);
    image.draw(placeOf(height), mode === "linedraw" ? lines(`└${line}┘`) : ` ${inside} `, edge);
  }
  const labelStyle = withAttribute(mode === "reverse" ? edge : pen, "bold") | ATTRIBUTE.underline;
  image.draw(placeOf(-1) + Math.floor((width - label.length) / 2), label, labelStyle);
}

/** Writes a row of a box, keeping the underline that may be its bottom edge. */
export function drawInside(box: Box, offset: number, text: string, style: Style): void {
  const { image } = session();
  const place = (box.row + offset) * image.columns + box.column + 1;
  const edge = styleOf(image.cellAt(place)) & ATTRIBUTE.underline;
  image.draw(place, text.padEnd(box.width - 2), style | edge);
  image.place = place;
}

/** Underlines what the screen already shows. */
export function underline(place: number, count: number): void {
  const { image } = session();
  image.addressings++;
  for (let at = place; at < place + count; at++) {
    const cell = image.cellAt(at);
    image.put(at, cellOf(codeOf(cell), styleOf(cell) | ATTRIBUTE.underline));
  }
}

/** Remembers the screen, and gives the way to bring it back. */
export function saveScreen(): () => void {
  const { image } = session();
  const { row, column, columns } = image;
  const cells = image.cells.slice();
  return () => {
    image.setColumns(columns);
    image.cells.set(cells);
    image.row = row;
    image.column = column;
  };
}
