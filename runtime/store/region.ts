/** The system backs memory only as it is used, so one leap costs less than repeated copying. */
const LARGE = 1024 * 1024;
const LEAP_TO = 32 * LARGE;

/** Memory addressed by offset, so that hot paths never make a view or a slice. */
export class Region {
  bytes: Buffer;
  view: DataView;

  constructor(size: number) {
    this.bytes = Buffer.alloc(size);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, size);
  }

  /** Grows to at least `size`, keeping the contents. `bytes` and `view` may be replaced. */
  reserve(size: number): void {
    if (size <= this.bytes.length) return;
    const leap = size > LARGE ? LEAP_TO : 0;
    const larger = new Region(Math.max(size, this.bytes.length * 2, leap));
    larger.bytes.set(this.bytes);
    this.bytes = larger.bytes;
    this.view = larger.view;
  }
}

/** Below this many bytes a loop beats a call into native code. */
const SHORT_COPY = 96;

export function copyBytes(
  from: Region,
  at: number,
  length: number,
  to: Region,
  toAt: number,
): void {
  if (length > SHORT_COPY) {
    from.bytes.copy(to.bytes, toAt, at, at + length);
    return;
  }
  const source = from.view;
  const target = to.view;
  let done = 0;
  for (; done + 4 <= length; done += 4) {
    target.setInt32(toAt + done, source.getInt32(at + done, true), true);
  }
  for (; done < length; done++) target.setUint8(toAt + done, source.getUint8(at + done));
}

export function getUint64(view: DataView, at: number): number {
  return view.getUint32(at, true) + view.getUint32(at + 4, true) * 2 ** 32;
}

export function setUint64(view: DataView, at: number, value: number): void {
  view.setUint32(at, value >>> 0, true);
  view.setUint32(at + 4, Math.floor(value / 2 ** 32), true);
}
