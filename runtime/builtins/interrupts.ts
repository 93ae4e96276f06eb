import { interruption } from "../program/interruption.js";
import { builtin } from "./builtin.js";

export const IC_DISABLE_INTS = /* @__PURE__ */ builtin("IC_DISABLE_INTS", [0], () =>
  allowInterrupts(false),
);

export const IC_ENABLE_INTS = /* @__PURE__ */ builtin("IC_ENABLE_INTS", [0], () =>
  allowInterrupts(true),
);

function allowInterrupts(allowed: boolean): void {
  if (allowed === interruption.fromKeyboard) return;
  interruption.fromKeyboard = allowed;
  interruption.onKeyboardChange?.();
  // With no screen open, Ctrl-C arrives as a signal, which any listener makes harmless.
  for (const signal of ["SIGINT", "SIGQUIT"]) process[allowed ? "off" : "on"](signal, ignoreSignal);
}

function ignoreSignal(): void {}
