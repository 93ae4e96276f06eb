import { isatty } from "node:tty";
import { STDOUT } from "../../../runtime/console/streams.js";
import { writeText } from "../../descriptors.js";
import { CommandFailure, EXIT } from "../../failure.js";

/** Where export and import speak. */
export interface Channels {
  output(text: string): void;
  note(message: string): void;
  /** Whether a line of progress would get mixed up with the output. */
  readonly outputIsShown: boolean;
}

export function standardChannels(): Channels {
  return {
    output(text) {
      try {
        writeText(STDOUT, text);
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
