/**
 * The signal is a few bytes that a writer rewrites before it changes anything, so that everyone
 * else learns from one read whether there is news. It is never synced, and no record depends on it.
 */
import { checksum } from "./checksum.js";
import type { Disk } from "./disk.js";
import { HEADER_COPIES, HEADER_SIZE } from "./header.js";
import { Region } from "./region.js";

export interface Signal {
  /** The checkpoint whose log the rest describes. */
  readonly generation: number;
  readonly salt: number;
  /** So much of the log is known to be on the disk. */
  readonly synced: number;
  /** So much of the log was written, and is there unless the machine has stopped since. */
  readonly written: number;
  /** Which run of the machine wrote this. */
  readonly boot: number;
  /** A checkpoint has begun: anything may follow the log, and the header may have moved on. */
  readonly checkpointing: boolean;
}

const Field = {
  counter: 0,
  generation: 8,
  salt: 12,
  synced: 16,
  written: 20,
  boot: 24,
  checkpointing: 28,
  checksum: 32,
} as const;
const SIZE = 36;

export class SignalBlock {
  private readonly block = new Region(SIZE);
  private readonly position = HEADER_COPIES.length * HEADER_SIZE;
  private low = 0;
  private high = 0;

  constructor(private readonly disk: Disk) {}

  /** Reads the block, and says whether its counter has moved since `acknowledge`. */
  poll(): boolean {
    const { bytes, view } = this.block;
    this.disk.read(bytes, 0, SIZE, this.position);
    return (
      view.getInt32(Field.counter, true) !== this.low ||
      view.getInt32(Field.counter + 4, true) !== this.high
    );
  }

  /** Only under the write lock: outside it, the change announced may be still to come. */
  acknowledge(): void {
    this.low = this.block.view.getInt32(Field.counter, true);
    this.high = this.block.view.getInt32(Field.counter + 4, true);
  }

  /** What the last `poll` read, if it is sound. */
  decode(): Signal | undefined {
    const { view } = this.block;
    if (view.getInt32(Field.checksum, true) !== checksum(view, 0, Field.checksum, 0)) {
      return undefined;
    }
    return {
      generation: view.getUint32(Field.generation, true),
      salt: view.getInt32(Field.salt, true),
      synced: view.getUint32(Field.synced, true),
      written: view.getUint32(Field.written, true),
      boot: view.getInt32(Field.boot, true),
      checkpointing: view.getUint32(Field.checkpointing, true) !== 0,
    };
  }

  raise(signal: Signal): void {
    const { bytes, view } = this.block;
    const low = (this.low + 1) | 0;
    view.setInt32(Field.counter, low, true);
    view.setInt32(Field.counter + 4, low === 0 ? this.high + 1 : this.high, true);
    view.setUint32(Field.generation, signal.generation, true);
    view.setInt32(Field.salt, signal.salt, true);
    view.setUint32(Field.synced, signal.synced, true);
    view.setUint32(Field.written, signal.written, true);
    view.setInt32(Field.boot, signal.boot, true);
    view.setUint32(Field.checkpointing, Number(signal.checkpointing), true);
    view.setInt32(Field.checksum, checksum(view, 0, Field.checksum, 0), true);
    this.disk.write(bytes, 0, SIZE, this.position);
    this.acknowledge();
  }
}
