import type { Disk } from "../runtime/store/disk.js";
import { StoreError, type StoreFailure } from "../runtime/store/store.js";
import type { seededRandom } from "./random.js";

type Random = ReturnType<typeof seededRandom>;
type Unsynced = { position: number; bytes: Buffer } | { size: number };

const SECTOR = 512;

/** The process that was using the disk is gone: nothing it does from here on has any effect. */
export class Killed extends Error {}

/** Memory with room for an image to grow into. */
const roomy = new WeakSet<ArrayBufferLike>();

function resized(image: Buffer, size: number) {
  if (size <= image.length) return image.subarray(0, size);
  if (roomy.has(image.buffer) && size <= image.buffer.byteLength) {
    return Buffer.from(image.buffer, 0, size).fill(0, image.length);
  }
  const larger = Buffer.alloc(size * 2);
  roomy.add(larger.buffer);
  larger.set(image);
  return larger.subarray(0, size);
}

function applied(image: Buffer, change: Unsynced) {
  return "size" in change
    ? resized(image, change.size)
    : written(image, change.position, change.bytes);
}

function written(image: Buffer, position: number, bytes: Buffer) {
  const result = resized(image, Math.max(image.length, position + bytes.length));
  result.set(bytes, position);
  return result;
}

/** A file in memory that tells written bytes from synced ones, and fails on demand. */
export class FakeDisk implements Disk {
  readonly name = "fake";
  calls = 0;
  /** The call that fails, counted from 1. A write that fails is left half done. */
  fault: { call: number; as: StoreFailure | "kill" } | undefined;
  capacity = Infinity;
  image: Buffer;
  private durable: Buffer;
  private unsynced: Unsynced[] = [];

  constructor(image: Buffer = Buffer.alloc(0)) {
    this.image = Buffer.from(image);
    this.durable = Buffer.from(image);
  }

  read(bytes: Uint8Array, at: number, length: number, position: number) {
    this.count();
    const found = this.image.subarray(position, position + length);
    bytes.set(found, at);
    return found.length;
  }

  write(bytes: Uint8Array, at: number, length: number, position: number) {
    const put = (count: number) => {
      if (count <= 0) return;
      const copy = Buffer.from(bytes.subarray(at, at + count));
      this.unsynced.push({ position, bytes: copy });
      this.image = written(this.image, position, copy);
    };
    // A kill cannot cut short a write that lies within one sector.
    const isAtomic = (position % SECTOR) + length <= SECTOR && this.fault?.as === "kill";
    this.count(() => put(isAtomic ? 0 : length >> 1));
    put(Math.min(length, this.capacity - position));
    if (position + length > this.capacity) throw new StoreError("full", "the fake disk is full");
  }

  sync() {
    this.count();
    this.durable = this.unsynced.reduce(applied, this.durable);
    this.unsynced = [];
  }

  truncate(size: number) {
    this.count();
    this.unsynced.push({ size });
    this.image = resized(this.image, size);
  }

  size() {
    this.count();
    return this.image.length;
  }

  /** What a loss of power might leave: each unsynced sector is kept, dropped or garbled. */
  afterPowerLoss(random: Random) {
    let image: Buffer = Buffer.from(this.durable);
    const keeping = random.pick([0, 0.5, 0.9, 1]);
    for (const change of this.unsynced) {
      if ("size" in change) {
        if (random.chance(keeping)) image = resized(image, change.size);
        continue;
      }
      const isWhole = random.chance(keeping);
      for (let at = 0; at < change.bytes.length;) {
        const position = change.position + at;
        const sector = Buffer.from(change.bytes.subarray(at, at + SECTOR - (position % SECTOR)));
        at += sector.length;
        // The first sector of a header is taken to be old or new, since its version is believed.
        if (!isWhole && position % 8192 !== 0 && random.chance(0.2)) sector.fill(random.below(256));
        if (isWhole || random.chance(keeping)) image = written(image, position, sector);
      }
    }
    return new FakeDisk(image);
  }

  private count(partly?: () => void) {
    const { fault } = this;
    this.calls++;
    if (!fault || this.calls < fault.call) return;
    if (this.calls === fault.call) partly?.();
    if (fault.as === "kill") throw new Killed();
    if (this.calls === fault.call) throw new StoreError(fault.as, "the fake disk failed");
  }
}
