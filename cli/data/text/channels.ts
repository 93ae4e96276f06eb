import { Buffer } from "node:buffer";
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { CommandFailure, EXIT } from "../../failure.js";
import { whenReady } from "../../sort/when-ready.js";

/** Where export and import speak. */
export interface Channels {
  output(text: string): void;
  note(message: string): void;
  /** Whether a line of progress would get mixed up with the output. */
  readonly outputIsShown: boolean;
}

const STDOUT = 1;

export function standardChannels(): Channels {
  return {
    output(text) {
      const bytes = Buffer.from(text);
      try {
        for (let done = 0; done < bytes.length;) {
          done += whenReady(() => writeSync(STDOUT, bytes, done));
        }
      } catch (error) {
        // The reader has seen enough, as `head` does.
        const isClosed = (error as NodeJS.ErrnoException).code === "EPIPE";
        throw isClosed ? new CommandFailure("", EXIT.success) : error;
      }
    },
    note: (message) => console.error(`icts: ${message}`),
    outputIsShown: isatty(STDOUT),
  };
}
