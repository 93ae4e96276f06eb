// These calls tuned the product that the screen handler imitates. In ICOBOL too they change nothing.
import { setWord, wordOf } from "./arguments.js";
import { handlerCall, screenHandler } from "./screen-handler.js";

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
