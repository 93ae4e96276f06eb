import type { NoInput } from "../console/input.js";
import type { Key } from "./keys.js";

/** What shows a screen image, which it is given when it is made, and supplies keys. */
export interface Terminal {
  /** Brings the display up to date with the image. */
  show(): void;
  /** A DISPLAY that addresses the screen has ended. */
  displayed?(): void;
  /** The image has moved up by one row since it was last shown. */
  scroll(): void;
  /** Draws everything again, because the display may have been disturbed. */
  refresh(): void;
  bell(): void;
  /** Passes on bytes that the image cannot hold, such as those for an attached printer. */
  send(bytes: string): void;
  readKey(milliseconds: number): { readonly key: Key } | NoInput;
  /** Lets another process use the terminal for the length of an action. */
  lend<Result>(action: () => Result): Result;
  close(): void;
}
