import { Buffer } from "node:buffer";
import { mayBuffer } from "../../console/signal-guard.js";
import { Storage } from "../../data/storage.js";
import type { Channel } from "./channel.js";

const BUFFER_SIZE = 128 * 1024;

// Records go out at once, so that a killed program loses none, except in a burst.
const RECORDS_BEFORE_BURST = 100;
const BURST_MILLISECONDS = 100;

/** A window on a channel's bytes. Those from `next` up to `end` are not consumed yet. */
export class InputBuffer {
  bytes: Buffer = Buffer.allocUnsafe(BUFFER_SIZE);
  /** The same bytes, to copy from. */
  storage = new Storage(this.bytes, 0);
  next = 0;
  end = 0;
  /** The place in the file of `bytes[0]`. */
  private origin = 0;

  constructor(private readonly channel: Channel) {}

  get position(): number {
    return this.origin + this.next;
  }

  seek(position: number): void {
    this.origin = position;
    this.next = this.end = 0;
  }

  /** How many of the next `count` bytes there are. It may move them within `bytes`. */
  available(count: number): number {
    return this.end - this.next >= count ? count : this.refill(count);
  }

  private refill(count: number): number {
    const previous = this.bytes;
    if (count > previous.length) {
      this.bytes = Buffer.allocUnsafe(count);
      this.storage = new Storage(this.bytes, 0);
    }
    const { bytes } = this;
    this.end = previous.copy(bytes, 0, this.next, this.end);
    this.origin += this.next;
    this.next = 0;
    while (this.end < count) {
      const got = this.channel.read(
        bytes,
        this.end,
        bytes.length - this.end,
        this.origin + this.end,
      );
      if (got === 0) break;
      this.end += got;
    }
    return Math.min(count, this.end);
  }
}

/** Gathers whole records, so that those which several programs append never interleave. */
export class OutputBuffer {
  bytes: Buffer = Buffer.allocUnsafe(BUFFER_SIZE);
  private end = 0;
  private lastSize = 0;
  private burstStart = 0;
  private recordsInBurst = 0;

  constructor(private readonly channel: Channel) {}

  /** Sets aside `count` bytes for the caller to fill, and gives their place in `bytes`. */
  reserve(count: number): number {
    if (this.end + count > this.bytes.length) {
      this.flush();
      if (count > this.bytes.length) this.bytes = Buffer.allocUnsafe(count);
    }
    const start = this.end;
    this.end += count;
    this.lastSize = count;
    return start;
  }

  /** Ends a record. If it is due out and the channel takes none of it, it is not written at all. */
  commit(urgent: boolean): void {
    const time = Date.now();
    if (Math.abs(time - this.burstStart) > BURST_MILLISECONDS) {
      this.burstStart = time;
      this.recordsInBurst = 0;
    }
    if (++this.recordsInBurst > RECORDS_BEFORE_BURST && !urgent && mayBuffer()) return;
    try {
      this.flush();
    } catch (error) {
      if (this.end >= this.lastSize) this.end -= this.lastSize;
      throw error;
    }
  }

  /** What the channel refuses stays here, to go out first if there is room later. */
  flush(): void {
    let done = 0;
    try {
      while (done < this.end) done += this.channel.write(this.bytes, done, this.end - done);
    } catch (error) {
      // A disk that fills up must not be left with half a record.
      if (done > 0 && this.channel.takeBack?.(done)) done = 0;
      throw error;
    } finally {
      this.bytes.copyWithin(0, done, this.end);
      this.end -= done;
    }
  }
}
