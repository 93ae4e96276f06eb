// The builtins that can only fail here, as they do where ICOBOL lacks what they need.
import type { Program } from "../program/program.js";
import { absenceOf } from "./availability.js";
import { builtin } from "./builtin.js";

function absent(name: string): Program {
  return builtin(name, "any", () => absenceOf(name)?.status);
}

export const IC_CLIENT_CALLPROCESS = /* @__PURE__ */ absent("IC_CLIENT_CALLPROCESS");
export const IC_CLIENT_DELETE_FILE = /* @__PURE__ */ absent("IC_CLIENT_DELETE_FILE");
export const IC_CLIENT_GET_ENV = /* @__PURE__ */ absent("IC_CLIENT_GET_ENV");
export const IC_CLIENT_GET_FILE = /* @__PURE__ */ absent("IC_CLIENT_GET_FILE");
export const IC_CLIENT_PUT_FILE = /* @__PURE__ */ absent("IC_CLIENT_PUT_FILE");
export const IC_CLIENT_RESOLVE_FILE = /* @__PURE__ */ absent("IC_CLIENT_RESOLVE_FILE");
export const IC_CLIENT_SET_ENV = /* @__PURE__ */ absent("IC_CLIENT_SET_ENV");
export const IC_CLIENT_SHELLEXECUTE = /* @__PURE__ */ absent("IC_CLIENT_SHELLEXECUTE");
export const IC_WINDOW_TITLE = /* @__PURE__ */ absent("IC_WINDOW_TITLE");
export const IC_WINDOWS_MSG_BOX = /* @__PURE__ */ absent("IC_WINDOWS_MSG_BOX");
export const IC_WINDOWS_SETFONT = /* @__PURE__ */ absent("IC_WINDOWS_SETFONT");
export const IC_WINDOWS_SHELLEXECUTE = /* @__PURE__ */ absent("IC_WINDOWS_SHELLEXECUTE");
export const IC_WINDOWS_SHOW_CONSOLE = /* @__PURE__ */ absent("IC_WINDOWS_SHOW_CONSOLE");
