import { withAttribute } from "../console/style.js";
import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { runUnit } from "../program/run-unit.js";
import { drawBox, saveScreen, underline } from "../screen/boxes.js";
import { session } from "../screen/session.js";
import { textOf, wordOf } from "./arguments.js";
import {
  boxLine,
  boxMode,
  handlerCall,
  placeBox,
  positionOf,
  refuseUnless,
  screenHandler,
  startOf,
} from "./screen-handler.js";

function drawBoxOf(...[line, column, height, width, label]: Field[]): void {
  const top = boxLine(positionOf(line));
  const box = placeBox(top, positionOf(column), wordOf(height), wordOf(width));
  refuseUnless(textOf(label).length <= box.width);
  drawBox(box, boxMode(), textOf(label));
}

export const SD_DRAW_BOX = /* @__PURE__ */ handlerCall("SD_DRAW_BOX", [4, 5], drawBoxOf);

export const SD_DRAW_HLINE = /* @__PURE__ */ handlerCall("SD_DRAW_HLINE", [3], (...args) => {
  const [line, column, width] = args.map(positionOf);
  const { rows, columns } = session().image;
  underline(startOf(boxLine(line), 1, rows) * columns + startOf(column, width, columns), width);
});

export const SD_DRAW_VLINE = /* @__PURE__ */ handlerCall("SD_DRAW_VLINE", [3], (...args) => {
  const [line, column, height] = args.map(positionOf);
  const { image, pen } = session();
  const { rows, columns } = image;
  const top = startOf(boxLine(line), height, rows) * columns + startOf(column, 1, columns);
  image.addressings++;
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

function forgetWindows(): void {
  screenHandler.windows.length = 0;
}
