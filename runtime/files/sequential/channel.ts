import { Buffer } from "node:buffer";

/** The bytes under a sequential file: a disk file, a device or a pipe. Failures are thrown. */
export interface Channel {
  /** Whether `position` means anything, so that START and REWRITE can work. */
  readonly seekable: boolean;
  /** Whether each record must go out as soon as it is written. */
  readonly interactive: boolean;
  /** How many milliseconds a read may wait, on a channel that has to. */
  patience?: number;
  /** The same for a READ that has no time-out of its own. */
  readonly usualPatience?: number;
  /** Whether OPEN I-O allows WRITE. */
  readonly duplex?: boolean;
  /** After `close`, that of the command behind a pipe. */
  readonly exitCode?: number;
  /** Gives the number of bytes read: at least one, or 0 at the end. */
  read(target: Buffer, offset: number, length: number, position: number): number;
  /** Gives the number of bytes taken, at least one. With no position, they follow the last. */
  write(source: Buffer, offset: number, length: number, position?: number): number;
  /** Undoes the writing of the last bytes, and says whether it could. */
  takeBack?(count: number): boolean;
  size(): number;
  /** Makes what was written survive a loss of power. */
  sync(): void;
  close(): void;
}

export function nullChannel(): Channel {
  return {
    seekable: false,
    interactive: false,
    read: () => 0,
    write: (_source, _offset, length) => length,
    size: () => 0,
    sync: () => {},
    close: () => {},
  };
}

export function writeText(channel: Channel, text: string): void {
  const bytes = Buffer.from(text, "latin1");
  for (let done = 0; done < bytes.length;) done += channel.write(bytes, done, bytes.length - done);
}

/** Makes a channel do something more just before it closes. */
export function withEnding(channel: Channel, ending: () => void): Channel {
  const close = channel.close.bind(channel);
  channel.close = (): void => {
    try {
      ending();
    } finally {
      close();
    }
  };
  return channel;
}
