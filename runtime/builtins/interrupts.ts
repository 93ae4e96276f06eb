import { allowInterrupts } from "../program/interruption.js";
import { builtin } from "./builtin.js";

export const IC_DISABLE_INTS = /* @__PURE__ */ builtin("IC_DISABLE_INTS", [0], () =>
  allowInterrupts(false),
);

export const IC_ENABLE_INTS = /* @__PURE__ */ builtin("IC_ENABLE_INTS", [0], () =>
  allowInterrupts(true),
);
