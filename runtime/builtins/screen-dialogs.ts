import { withAttribute } from "../console/style.js";
import type { Field } from "../data/field.js";
import { EXCEPTION_MESSAGES } from "../exception-messages.js";
import { EXCEPTION } from "../exceptions.js";
import { activeProgram } from "../program/run-unit.js";
import { type Box, drawBox, drawInside, saveScreen } from "../screen/boxes.js";
import { readAction } from "../screen/keyboard.js";
import { ESCAPE_KEY } from "../screen/keys.js";
import { session } from "../screen/session.js";
import { bytesOf, textOf, wordOf } from "./arguments.js";
import {
  boxLine,
  boxMode,
  handlerCall,
  placeBox,
  positionOf,
  refuseUnless,
  screenHandler,
} from "./screen-handler.js";

const ERROR_LABEL = "Error!";
/** A side and a space at each end of a row. */
const MARGINS = 4;

/** Draws a box around lines of text. */
function showLines(lines: readonly string[], line: number, column: number, label: string): Box {
  const width = Math.max(label.length, ...lines.map((text) => text.length)) + MARGINS;
  const box = placeBox(line, column, lines.length, width);
  drawBox(box, boxMode(), label);
  lines.forEach((text, offset) => drawInside(box, offset, ` ${text}`, session().pen));
  return box;
}

function showMessage(message: string, line?: Field, column?: Field, label = ""): void {
  showLines(message.split("|"), positionOf(line), positionOf(column), label);
}

/** Shows something until the operator presses a key, then takes it away. */
function acknowledged(show: () => void): number {
  const restore = saveScreen();
  show();
  session().beginAccept();
  const action = readAction(screenHandler.milliseconds, false);
  restore();
  return action ? EXCEPTION.none : EXCEPTION.deviceTimeOut;
}

export const SD_MESSAGE_ONLY = /* @__PURE__ */ handlerCall(
  "SD_MESSAGE_ONLY",
  [1, 3, 4],
  (message, line?, column?, label?) => showMessage(textOf(message), line, column, textOf(label)),
);

export const SD_MESSAGE = /* @__PURE__ */ handlerCall(
  "SD_MESSAGE",
  [1, 3, 4],
  (message, line?, column?, label?) =>
    acknowledged(() => showMessage(textOf(message), line, column, textOf(label))),
);

export const SD_ERROR_MESSAGE = /* @__PURE__ */ handlerCall(
  "SD_ERROR_MESSAGE",
  [1, 3],
  (message, line?, column?) =>
    acknowledged(() => showMessage(textOf(message), line, column, ERROR_LABEL)),
);

export const SD_SYS_ERROR_MESSAGE = /* @__PURE__ */ handlerCall(
  "SD_SYS_ERROR_MESSAGE",
  [1, 2, 4],
  (status, message?, line?, column?) => {
    const lines = [
      EXCEPTION_MESSAGES[wordOf(status)] ?? `Exception status ${wordOf(status)}`,
      ...(message ? textOf(message).split("|") : []),
    ];
    const [top, left] = [boxLine(positionOf(line)), positionOf(column)];
    return acknowledged(() => showLines(lines, top, left, ERROR_LABEL));
  },
);

/** Where the parts of a menu's packet start. */
const MENU = { line: 0, column: 2, first: 4, chosen: 6, chosenText: 8, items: 38 };
const MOST_MENU_ITEMS = 21;

export const SD_POP_UP_MENU = /* @__PURE__ */ handlerCall(
  "SD_POP_UP_MENU",
  [1, 2],
  (packet, label?) => statusOf(popUpMenu(packet, textOf(label), false)),
);

export const SD_POP_UP_MENU2 = /* @__PURE__ */ handlerCall(
  "SD_POP_UP_MENU2",
  [1, 2],
  (packet, label?) => {
    const escapeKey = popUpMenu(packet, textOf(label), true);
    activeProgram().escapeKey = escapeKey;
    return statusOf(escapeKey);
  },
);

function statusOf(escapeKey: number): number {
  return escapeKey === ESCAPE_KEY.timeOut ? EXCEPTION.deviceTimeOut : EXCEPTION.none;
}

/** Fills in the packet's choice, and gives the ESCAPE KEY value of the key that made it. */
function popUpMenu(packet: Field, label: string, takesFunctionKeys: boolean): number {
  const bytes = bytesOf(packet, MENU.items + 1);
  const list = bytes.toString("latin1", MENU.items);
  const end = list.indexOf("||");
  const items = list.slice(0, end).split("|");
  refuseUnless(end > 0 && items.length <= MOST_MENU_ITEMS);
  const restore = saveScreen();
  const line = boxLine(bytes.readUInt16BE(MENU.line));
  const box = showLines(items, line, bytes.readUInt16BE(MENU.column), label);
  const first = bytes.readUInt16BE(MENU.first) - 1;
  const { index, escapeKey } = choose(box, items, first in items ? first : 0, takesFunctionKeys);
  restore();
  const chose = escapeKey !== ESCAPE_KEY.escape && escapeKey !== ESCAPE_KEY.timeOut;
  const room = MENU.items - MENU.chosenText;
  bytes.writeUInt16BE(chose ? index + 1 : 0, MENU.chosen);
  bytes.write((chose ? items[index] : "").padEnd(room), MENU.chosenText, room, "latin1");
  return escapeKey;
}

function choose(
  box: Box,
  items: readonly string[],
  first: number,
  takesFunctionKeys: boolean,
): { index: number; escapeKey: number } {
  const { pen, terminal } = session();
  const highlight = withAttribute(withAttribute(pen, "reverse"), "bold");
  let index = first;
  drawInside(box, index, ` ${items[index]}`, highlight);
  session().beginAccept();
  for (;;) {
    const action = readAction(screenHandler.milliseconds, false);
    if (!action) return { index, escapeKey: ESCAPE_KEY.timeOut };
    // The other items in the order that going down meets them, and last the present one.
    const following = items.map((_, offset) => (index + 1 + offset) % items.length);
    let next: number | undefined;
    if (action.kind === "character") {
      const letter = action.character.toUpperCase();
      next = following.find((it) => items[it].trimStart().toUpperCase().startsWith(letter));
    } else if (action.kind === "leave" && action.motion !== "terminate") {
      next = action.motion.startsWith("next") ? following[0] : (following.at(-2) ?? index);
    } else if (action.kind === "leave") {
      const { escapeKey } = action;
      if (takesFunctionKeys || escapeKey <= ESCAPE_KEY.escape) return { index, escapeKey };
    }
    if (next === undefined) terminal.bell();
    drawInside(box, index, ` ${items[index]}`, pen);
    index = next ?? index;
    drawInside(box, index, ` ${items[index]}`, highlight);
  }
}
