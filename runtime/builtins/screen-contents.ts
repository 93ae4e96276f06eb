import { plainLines } from "../console/character-set.js";
import { ATTRIBUTE } from "../console/style.js";
import { styleOf } from "../screen/image.js";
import { session } from "../screen/session.js";
import { bytesOf, setWord } from "./arguments.js";
import { handlerCall, refuseUnless } from "./screen-handler.js";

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
