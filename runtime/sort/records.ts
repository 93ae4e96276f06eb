import { Buffer } from "node:buffer";

export interface RecordSlice {
  readonly bytes: Buffer;
  readonly start: number;
  readonly length: number;
}

/** A stream of records with no object per record: each is lent until the next call to `next`. */
export interface RecordCursor extends RecordSlice {
  /** Moves to the next record; false at the end. */
  next(): boolean;
}

/** Above this size the call into the engine beats a loop over words. */
const LONG = 256;
const BLOCK = 16;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Copies records between two distinct buffers that seldom change, without allocating. */
export class RecordCopier {
  private source: Uint8Array = Buffer.alloc(0);
  private target = this.source;
  private sourceView = viewOf(this.source);
  private targetView = this.sourceView;

  copy(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
    if (count > LONG) return target.set(source.subarray(from, from + count), to);
    if (count < BLOCK) {
      for (let index = 0; index < count; index++) target[to + index] = source[from + index];
      return;
    }
    if (source !== this.source) this.sourceView = viewOf((this.source = source));
    if (target !== this.target) this.targetView = viewOf((this.target = target));
    const { sourceView, targetView } = this;
    // The last block overlaps the one before it. `| 0` spares the engine its overflow checks.
    const last = (count - BLOCK) | 0;
    for (let done = 0; ; done = Math.min(last, (done + BLOCK) | 0)) {
      const read = (from + done) | 0;
      const write = (to + done) | 0;
      const fourth = sourceView.getInt32((read + 12) | 0, true);
      const third = sourceView.getInt32((read + 8) | 0, true);
      const second = sourceView.getInt32((read + 4) | 0, true);
      const first = sourceView.getInt32(read, true);
      targetView.setInt32(write, first, true);
      targetView.setInt32((write + 4) | 0, second, true);
      targetView.setInt32((write + 8) | 0, third, true);
      targetView.setInt32((write + 12) | 0, fourth, true);
      if (done === last) return;
    }
  }
}
