import { Buffer } from "node:buffer";
import { beforeWaiting } from "../../console/streams.js";
import { interruption } from "../../program/interruption.js";
import type { Session } from "../connector.js";
import type { CarriageRules, OpenMode } from "../dialect-rules.js";
import { InputBuffer, OutputBuffer } from "./buffers.js";
import type { Channel } from "./channel.js";
import type { Framing } from "./framing.js";
import type { LogicalPage } from "./linage.js";

const MOST_LINES_AT_ONCE = 65_535;

/** A line printer skips to a channel on Ctrl-R and a letter, which is "@" for channel 1. */
const SKIP = 0x12;
const CHANNEL_ZERO = 0x3f;

export type Distance = number | "page" | { readonly channel: number };

/** A sequential file while it is open. */
export class SequentialSession implements Session {
  readonly input: InputBuffer | undefined;
  readonly output: OutputBuffer | undefined;
  /** Where the record last read starts, with its header, and the size of its data. */
  recordPosition = 0;
  recordSize = 0;
  /** After a READ that failed there is no next record, until a START. */
  positionLost = false;

  constructor(
    readonly channel: Channel,
    mode: OpenMode,
    readonly framing: Framing,
    readonly page: LogicalPage | undefined,
  ) {
    const reads = mode === "input" || mode === "i-o";
    this.input = reads ? new InputBuffer(channel) : undefined;
    this.output =
      reads && !(mode === "i-o" && channel.duplex) ? undefined : new OutputBuffer(channel);
    if (this.output && !channel.interactive) beforeWaiting.add(this.flushQuietly);
  }

  get exitCode(): number | undefined {
    return this.channel.exitCode;
  }

  private readonly flushQuietly = (): void => {
    interruption.held++;
    try {
      this.output?.flush();
    } catch {
      // The records stay in the buffer, and the next WRITE or CLOSE reports the failure.
    } finally {
      interruption.held--;
    }
  };

  /** Writes a line of a print file, with the control characters that come before or after it. */
  print(
    output: OutputBuffer,
    size: number,
    advance: Distance,
    lineFirst: boolean,
    carriage: CarriageRules,
  ): void {
    const margin = newlines(this.page?.takeMargin() ?? 0);
    const motion = this.motionFor(advance) || carriage.zeroLines;
    const leading = carriage.beforeEveryWrite + margin + (lineFirst ? "" : motion);
    const trailing = lineFirst ? motion : carriage.afterLine;
    const at = output.reserve(leading.length + size + trailing.length);
    putCharacters(leading, output.bytes, at);
    this.framing.encode(output.bytes, at + leading.length, size);
    putCharacters(trailing, output.bytes, at + leading.length + size);
  }

  private motionFor(advance: Distance): string {
    if (typeof advance === "object")
      return String.fromCharCode(SKIP, CHANNEL_ZERO + advance.channel);
    const distance = this.page?.advance(advance) ?? advance;
    return distance === "page" ? "\f" : newlines(distance);
  }

  /** Replaces the record last read. It goes straight to the file, for other users to see. */
  rewrite(): void {
    const { recordSize, framing, channel } = this;
    const bytes = Buffer.allocUnsafe(recordSize);
    framing.encode(bytes, 0, recordSize);
    const position = this.recordPosition + framing.headerSize;
    for (let done = 0; done < recordSize;) {
      done += channel.write(bytes, done, recordSize - done, position + done);
    }
  }

  close(): void {
    beforeWaiting.delete(this.flushQuietly);
    try {
      this.output?.flush();
    } finally {
      this.channel.close();
    }
  }
}

function newlines(count: number): string {
  return count === 1 ? "\n" : "\n".repeat(Math.min(count, MOST_LINES_AT_ONCE));
}

function putCharacters(characters: string, target: Buffer, at: number): void {
  for (let index = 0; index < characters.length; index++) {
    target[at + index] = characters.charCodeAt(index);
  }
}
