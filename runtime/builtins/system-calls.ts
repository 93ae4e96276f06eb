// What CALL PROGRAM does for a name that starts with # or ##. Most are older forms of builtins.
import type { Field } from "../data/field.js";
import { pauseFor } from "../environment/consoles.js";
import { EXCEPTION } from "../exceptions.js";
import { chainTo } from "../program/chain.js";
import { LogOff } from "../program/interruption.js";
import { activeProgram } from "../program/run-unit.js";
import { textOf } from "./arguments.js";
import { systemCall } from "./system-call.js";

export const SYSTEM_CALL_D = /* @__PURE__ */ systemCall("#D", "any", (program, ...args) =>
  chainTo(program, args),
);

export const SYSTEM_CALL_L = /* @__PURE__ */ systemCall("#L", "any", () =>
  chainTo("logon", [], "inactive"),
);

export const SYSTEM_CALL_H = /* @__PURE__ */ systemCall("#H", "any", logOff);
export const SYSTEM_CALL_S = /* @__PURE__ */ systemCall("#S", "any", logOff);
export const EXTENDED_CALL_U = /* @__PURE__ */ systemCall("##U", "any", logOff);

function logOff(): never {
  throw new LogOff(0);
}

const DEFAULT_TENTHS = 30;
const MOST_TENTHS = 65_535;

export const SYSTEM_CALL_W = /* @__PURE__ */ systemCall("#W", "any", (text) => {
  const tenths = /^\d+$/.test(text) ? Math.min(Number(text), MOST_TENTHS) : DEFAULT_TENTHS;
  pauseFor(tenths * 100);
});

export const EXTENDED_CALL_T = /* @__PURE__ */ systemCall("##T", [0, 1], (_, limit?: Field) => {
  const tenths = limit ? textOf(limit) : String(MOST_TENTHS);
  if (!/^\d+$/.test(tenths) || Number(tenths) > MOST_TENTHS) return EXCEPTION.parameterMismatch;
  activeProgram().timeOut = Number(tenths);
  return EXCEPTION.none;
});
