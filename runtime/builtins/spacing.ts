import type { Command } from "../console/dg-codes.js";
import { EXCEPTION } from "../exceptions.js";
import { screenSize } from "../screen/screen-size.js";
import { session } from "../screen/session.js";
import { builtin } from "./builtin.js";

export const IC_COMPRESS_ON = /* @__PURE__ */ builtin("IC_COMPRESS_ON", [0], () =>
  select("compressedSpacing"),
);

export const IC_COMPRESS_OFF = /* @__PURE__ */ builtin("IC_COMPRESS_OFF", [0], () =>
  select("normalSpacing"),
);

function select(spacing: Command): number {
  const { normal, compressed } = screenSize();
  if (normal === compressed) return EXCEPTION.invalidOperation;
  const { writer, pen, terminal } = session();
  writer.perform(spacing, pen);
  terminal.show();
  return EXCEPTION.none;
}
