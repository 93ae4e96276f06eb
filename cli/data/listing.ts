import { Buffer } from "node:buffer";
import { STDERR, STDOUT } from "../../runtime/console/streams.js";
import { errorCode } from "../../runtime/store/disk.js";
import { writeText } from "../descriptors.js";
import { Progress } from "../progress.js";

export interface Streams {
  output(text: string): void;
  errors(text: string): void;
}

/** A reader that has gone away, such as `head`, must not stop a repair half way. */
function writeIfRead(descriptor: number, text: string): void {
  try {
    writeText(descriptor, text);
  } catch (error) {
    if (errorCode(error) !== "EPIPE") throw error;
  }
}

export const STANDARD_STREAMS: Streams = {
  output: (text) => writeIfRead(STDOUT, text),
  errors: (text) => writeIfRead(STDERR, text),
};

/** What a utility tells its user. */
export class Listing {
  progress = new Progress(false);
  /** The descriptor of the audit log, which gets all of it even when the utility is quiet. */
  audit: number | undefined = undefined;
  quiet = false;

  constructor(private readonly streams: Streams) {}

  say(line: string): void {
    this.write(line, this.quiet ? undefined : this.streams.output);
  }

  warn(line: string): void {
    this.write(line, this.streams.errors);
  }

  private write(line: string, stream: ((text: string) => void) | undefined): void {
    this.progress.clear();
    stream?.(`${line}\n`);
    const { audit } = this;
    try {
      if (audit !== undefined) writeText(audit, `${line}\n`);
    } catch (error) {
      this.audit = undefined;
      this.warn(`the audit log ends here: ${(error as Error).message}`);
    }
  }
}

/** Bytes in quotes, with octal codes for those that do not print. */
export function quoted(bytes: Uint8Array): string {
  const octal = (character: string): string =>
    `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${Buffer.from(bytes)
    .toString("latin1")
    .replace(/[^ -~]|["\\]/g, octal)}"`;
}
