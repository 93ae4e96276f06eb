import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { activeProgram } from "../program/run-unit.js";
import { EDITS, type FieldAction } from "../screen/key-bindings.js";
import { disabledHotKeys, KEY_TYPE, readAction } from "../screen/keyboard.js";
import { session } from "../screen/session.js";
import { waitOfTenths } from "../screen/time-outs.js";
import { byteOf, bytesOf, wordOf } from "./arguments.js";
import { builtin } from "./builtin.js";

export const IC_SET_TIMEOUT = /* @__PURE__ */ builtin("IC_SET_TIMEOUT", [0, 1], (tenths?) => {
  activeProgram().timeOut = tenths ? wordOf(tenths) : Infinity;
});

export const IC_GET_KEY = /* @__PURE__ */ builtin("IC_GET_KEY", [2], (key, tenths) => {
  const typeAndCode = bytesOf(key, 2, 2);
  const { milliseconds } = waitOfTenths(wordOf(tenths));
  if (milliseconds > 0) session().beginAccept();
  const action = readAction(milliseconds);
  typeAndCode.set(action ? describeKey(action) : [0, 0]);
  return action ? EXCEPTION.none : EXCEPTION.deviceTimeOut;
});

function describeKey(action: FieldAction): [type: number, code: number] {
  switch (action.kind) {
    case "character":
      return [KEY_TYPE.character, action.character.charCodeAt(0)];
    case "edit":
      return [KEY_TYPE.edit, EDITS.indexOf(action.edit) + 1];
    case "leave":
      return [KEY_TYPE[action.motion], action.escapeKey];
  }
}

const HOT_KEY_COUNT = 100;

export const IC_ENABLE_HOTKEY = /* @__PURE__ */ builtin("IC_ENABLE_HOTKEY", "any", (...numbers) =>
  switchHotKeys(numbers, "delete"),
);

export const IC_DISABLE_HOTKEY = /* @__PURE__ */ builtin("IC_DISABLE_HOTKEY", "any", (...numbers) =>
  switchHotKeys(numbers, "add"),
);

/** No arguments stand for all hot keys. */
function switchHotKeys(args: readonly Field[], change: "add" | "delete"): number {
  const numbers = args.length > 0 ? args.map(byteOf) : [...Array(HOT_KEY_COUNT).keys()];
  if (numbers.some((number) => number >= HOT_KEY_COUNT)) return EXCEPTION.invalidData;
  for (const number of numbers) disabledHotKeys[change](number);
  return EXCEPTION.none;
}
