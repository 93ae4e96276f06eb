import { Buffer } from "node:buffer";

/** A stream of records with no object per record: each is lent until the next call to `next`. */
export interface RecordCursor {
  /** Moves to the next record; false at the end. */
  next(): boolean;
  readonly bytes: Buffer;
  readonly start: number;
  readonly length: number;
}

/** Above this size the call into the engine beats a loop over words. */
const LONG = 256;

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
    if (source !== this.source) this.sourceView = viewOf((this.source = source));
    if (target !== this.target) this.targetView = viewOf((this.target = target));
    const { sourceView, targetView } = this;
    let done = 0;
    for (; done + 4 <= count; done += 4) {
      targetView.setInt32(to + done, sourceView.getInt32(from + done, true), true);
    }
    for (; done < count; done++) target[to + done] = source[from + done];
  }
}
