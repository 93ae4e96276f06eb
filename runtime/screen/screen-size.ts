import { showsOnTerminal } from "../console/device.js";
import { type TerminalSize, terminalSize } from "../console/terminal-size.js";

/** The size that this run's screen starts with. */
export function screenSize(): TerminalSize {
  return terminalSize(showsOnTerminal());
}
