import type { Buffer } from "node:buffer";

/** The bytes under a sequential file: a disk file, a device or a pipe. Failures are thrown. */
export interface Channel {
  /** Whether `position` means anything, so that START and REWRITE can work. */
  readonly seekable: boolean;
  /** Whether each record must go out as soon as it is written. */
  readonly interactive: boolean;
  /** How many milliseconds a read may wait, on a channel that has to. */
  patience?: number;
  /** Gives the number of bytes read: at least one, or 0 at the end. */
  read(target: Buffer, offset: number, length: number, position: number): number;
  /** Gives the number of bytes taken, at least one. With no position, they follow the last. */
  write(source: Buffer, offset: number, length: number, position?: number): number;
  size(): number;
  /** Makes what was written survive a loss of power. */
  sync(): void;
  close(): void;
}
