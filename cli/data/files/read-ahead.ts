import { Buffer } from "node:buffer";

const BUFFER_SIZE = 256 * 1024;

/** The buffer of a sequential reader, in which each record lies whole. */
export abstract class ReadAhead {
  /** The spare byte is for a delimiter that the last record may lack. */
  readonly bytes = Buffer.alloc(BUFFER_SIZE + 1);
  /** The unread bytes of the buffer. */
  protected position = 0;
  protected filled = 0;
  private passed = 0;
  private ended = false;

  /** Reads into that part of `bytes`. Returns how many came, which is 0 only at the end. */
  protected abstract read(start: number, end: number): number;

  /** Of the first unread byte, in the file. */
  protected get offset(): number {
    return this.passed + this.position;
  }

  /** Whether so many unread bytes are in the buffer, after moving and filling it if need be. */
  protected has(needed: number): boolean {
    if (this.filled - this.position < needed && !this.ended) this.refill(needed);
    return this.filled - this.position >= needed;
  }

  private refill(needed: number): void {
    this.bytes.copyWithin(0, this.position, this.filled);
    this.passed += this.position;
    this.filled -= this.position;
    this.position = 0;
    while (this.filled < needed && !this.ended) {
      const count = this.read(this.filled, BUFFER_SIZE);
      this.filled += count;
      this.ended = count === 0;
    }
  }
}
