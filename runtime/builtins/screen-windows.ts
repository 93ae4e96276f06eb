import { plainLines } from "../console/character-set.js";
import { ATTRIBUTE, withAttribute } from "../console/style.js";
import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { runUnit } from "../program/run-unit.js";
import { drawBox, saveScreen, underline } from "../screen/boxes.js";
import { styleOf } from "../screen/image.js";
import { session } from "../screen/session.js";
import { bytesOf, setWord, textOf, wordOf } from "./arguments.js";
import {
  boxLine,
  boxMode,
  handlerCall,
  placeBox,
  refuseUnless,
  screenHandler,
  startOf,
} from "./screen-handler.js";

function drawBoxOf(...[line, column, height, width, label]: Field[]): void {
  const box = placeBox(boxLine(wordOf(line)), wordOf(column), wordOf(height), wordOf(width));
  refuseUnless(textOf(label).length <= box.width);
  drawBox(box, boxMode(), textOf(label));
}

export const SD_DRAW_BOX = /* @__PURE__ */ handlerCall("SD_DRAW_BOX", [4, 5], drawBoxOf);

export const SD_DRAW_HLINE = /* @__PURE__ */ handlerCall("SD_DRAW_HLINE", [3], (...args) => {
  const [line, column, width] = args.map(wordOf);
  const { rows, columns } = session().image;
  underline(startOf(boxLine(line), 1, rows) * columns + startOf(column, width, columns), width);
});

export const SD_DRAW_VLINE = /* @__PURE__ */ handlerCall("SD_DRAW_VLINE", [3], (...args) => {
  const [line, column, height] = args.map(wordOf);
  const { image, pen } = session();
  const { rows, columns } = image;
  const top = startOf(boxLine(line), height, rows) * columns + startOf(column, 1, columns);
  image.addressed = true;
  for (let row = 0; row < height; row++) {
    image.draw(top + row * columns, " ", withAttribute(pen, "reverse"));
  }
});

const MOST_WINDOWS = 1000;

export const SD_NEW_WINDOW = /* @__PURE__ */ handlerCall("SD_NEW_WINDOW", [0, 4, 5], (...args) => {
  if (screenHandler.windows.length === MOST_WINDOWS) return EXCEPTION.insufficientMemory;
  const restore = saveScreen();
  if (args.length > 0) drawBoxOf(...args);
  screenHandler.windows.push(restore);
  runUnit.cleanups.add(forgetWindows);
  return EXCEPTION.none;
});

export const SD_REMOVE_WINDOW = /* @__PURE__ */ handlerCall("SD_REMOVE_WINDOW", [0], () => {
  const restore = screenHandler.windows.pop();
  restore?.();
  return restore ? EXCEPTION.none : EXCEPTION.invalidOperation;
});

export const SD_REDRAW = /* @__PURE__ */ handlerCall("SD_REDRAW", [0], () =>
  session().terminal.refresh(),
);

/** The screen that SD_GET_POS and SD_GET_IMAGE know of, and the layout of the latter's buffer. */
const ROWS = 24;
const COLUMNS = 80;
const IMAGE = { attributes: 1920, cursor: 3840, pen: 3842, size: 4096 };
const ALTERNATE_CHARACTER_SET = 16;

export const SD_GET_POS = /* @__PURE__ */ handlerCall("SD_GET_POS", [1], (position) => {
  const { place, rows, columns } = session().image;
  const row = Math.floor(place / columns) % rows;
  refuseUnless(row < ROWS && place % columns < COLUMNS);
  setWord(position, row * COLUMNS + (place % columns));
});

export const SD_GET_IMAGE = /* @__PURE__ */ handlerCall("SD_GET_IMAGE", [1], (buffer) => {
  const bytes = bytesOf(buffer, IMAGE.size);
  const { image, pen } = session();
  const reported = ATTRIBUTE.dim | ATTRIBUTE.blink | ATTRIBUTE.underline | ATTRIBUTE.reverse;
  for (let row = 0; row < ROWS; row++) {
    const text = image.rowText(row);
    const plain = plainLines(text);
    bytes.write(plain, row * COLUMNS, COLUMNS, "latin1");
    for (let column = 0; column < COLUMNS; column++) {
      const attributes = styleOf(image.rowCells(row)[column]) & reported;
      const characterSet = text[column] === plain[column] ? 0 : ALTERNATE_CHARACTER_SET;
      bytes[IMAGE.attributes + row * COLUMNS + column] = attributes | characterSet;
    }
  }
  bytes.writeUInt16BE(image.row * COLUMNS + image.column, IMAGE.cursor);
  bytes.writeUInt16BE(pen & reported, IMAGE.pen);
});

// The rest tuned the product that the screen handler imitates, and change nothing.

export const SD_CONTROL = /* @__PURE__ */ handlerCall("SD_CONTROL", [1], (control) => {
  screenHandler.control = wordOf(control);
});

export const SD_GET_CONTROL = /* @__PURE__ */ handlerCall("SD_GET_CONTROL", [1], (control) =>
  setWord(control, screenHandler.control),
);

export const SD_DISABLE = /* @__PURE__ */ handlerCall("SD_DISABLE", [0], () => {});
export const SD_ENABLE = /* @__PURE__ */ handlerCall("SD_ENABLE", [0], () => {});
export const SD_FLUSH = /* @__PURE__ */ handlerCall("SD_FLUSH", [0], () => {});
export const SD_TURBO_FULL = /* @__PURE__ */ handlerCall("SD_TURBO_FULL", [0], () => {});
export const SD_TURBO_OFF = /* @__PURE__ */ handlerCall("SD_TURBO_OFF", [0], () => {});
export const SD_TURBO_PARTIAL = /* @__PURE__ */ handlerCall("SD_TURBO_PARTIAL", [0], () => {});

function forgetWindows(): void {
  screenHandler.windows.length = 0;
}
