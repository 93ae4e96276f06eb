import type { Field } from "../data/field.js";
import type { Text } from "../data/text.js";
import { center, lowerCase, trim, upperCase } from "../functions/text.js";
import { builtin } from "./builtin.js";
import { setNumber, wholeOf } from "./numbers.js";

export const IC_UPPER = /* @__PURE__ */ builtin("IC_UPPER", [1], (text) =>
  text.raw().copyString(upperCase(text)),
);

export const IC_LOWER = /* @__PURE__ */ builtin("IC_LOWER", [1], (text) =>
  text.raw().copyString(lowerCase(text)),
);

export const IC_LEFT = /* @__PURE__ */ builtin("IC_LEFT", [2], (source, target) =>
  target.raw().copyString(trim(source)),
);

export const IC_RIGHT = /* @__PURE__ */ builtin("IC_RIGHT", [2], (source, target) =>
  target.raw().copyString(trim(source).slice(-target.length).padStart(target.length)),
);

export const IC_CENTER = /* @__PURE__ */ builtin("IC_CENTER", [2, 3], (source, target, width?) => {
  const size = width ? wholeOf(width, 1, target.length) : target.length;
  target.raw().copyString(center(source, size));
});

export const IC_TRIM = /* @__PURE__ */ builtin("IC_TRIM", [3], (source, start, length) => {
  const text = source.text();
  setNumber(start, text.search(/[^ ]/) + 1);
  setNumber(length, trim(text).length);
});

export const IC_EXTRACT_STRING = /* @__PURE__ */ builtin(
  "IC_EXTRACT_STRING",
  [4],
  (source, position, length, target) => target.raw().copy(partOf(source, position, length)),
);

export const IC_INSERT_STRING = /* @__PURE__ */ builtin(
  "IC_INSERT_STRING",
  [4],
  (source, target, position, length) => partOf(target, position, length).copy(source.raw()),
);

export const IC_MOVE_STRING = /* @__PURE__ */ builtin(
  "IC_MOVE_STRING",
  [6],
  (source, from, fromLength, target, to, toLength) =>
    partOf(target, to, toLength).copy(partOf(source, from, fromLength)),
);

function partOf(item: Field, position: Field, length: Field): Text {
  const start = wholeOf(position, 1, item.length);
  return item.slice(start, wholeOf(length, 1, item.length - start + 1));
}
