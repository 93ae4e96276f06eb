import type { Style } from "../console/style.js";
import { activeSettings } from "../program/run-unit.js";
import { session } from "./session.js";

export type Erasure = "screen" | "line" | "toEndOfLine" | "toEndOfScreen";

/** What an ERASE clause clears. With `-G e`, LINE and SCREEN mean only from the cursor on. */
export function erasureOf(erase: Erasure | undefined): Erasure | undefined {
  if (!activeSettings().isoScreens) return erase;
  if (erase === "line") return "toEndOfLine";
  return erase === "screen" ? "toEndOfScreen" : erase;
}

/** Only the erasure of the whole screen moves the cursor. */
export function erase(erasure: Erasure | undefined, style: Style): void {
  const { image, writer } = session();
  const lineStart = image.row * image.columns;
  if (erasure === "screen") writer.perform("eraseScreen", style);
  else if (erasure === "line") image.erase(lineStart, lineStart + image.columns, style);
  else if (erasure === "toEndOfLine") writer.perform("eraseToEndOfLine", style);
  else if (erasure === "toEndOfScreen") writer.perform("eraseToEndOfScreen", style);
}
