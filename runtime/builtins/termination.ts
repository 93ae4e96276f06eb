import type { Field } from "../data/field.js";
import { Numeric } from "../data/numeric.js";
import { integerOf } from "../decimal/decimal.js";
import { HIGHEST_EXIT_CODE, LOWEST_CHOSEN_EXIT_CODE } from "../environment/exit-codes.js";
import { EXCEPTION } from "../exceptions.js";
import { chainTo } from "../program/chain.js";
import { LogOff } from "../program/interruption.js";
import { builtin } from "./builtin.js";

export const IC_LOGON = /* @__PURE__ */ builtin("IC_LOGON", [0], () =>
  chainTo("logon", [], "inactive"),
);

export const IC_HANGUP = /* @__PURE__ */ builtin("IC_HANGUP", [0, 1], logOff);

export const IC_SHUTDOWN = /* @__PURE__ */ builtin("IC_SHUTDOWN", [0, 1], logOff);

function logOff(code?: Field): number {
  if (code && !(code instanceof Numeric)) return EXCEPTION.parameterMismatch;
  const exitCode = code ? integerOf(code) : 0;
  const isChosen = exitCode >= LOWEST_CHOSEN_EXIT_CODE && exitCode <= HIGHEST_EXIT_CODE;
  if (exitCode !== 0 && !isChosen) return EXCEPTION.invalidData;
  throw new LogOff(exitCode);
}
