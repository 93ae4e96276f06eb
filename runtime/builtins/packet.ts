import { Buffer } from "node:buffer";

/** Puts together the bytes of a record that a builtin hands to a program. */
export class Packet {
  private readonly parts: Buffer[] = [];

  /** COMP-5 has its low byte first, and COMP its high byte. */
  constructor(private readonly usage: "comp" | "comp5" = "comp") {}

  /** One that is too large shows as the largest that fits. */
  number(size: 1 | 2 | 4, ...values: number[]): this {
    for (const value of values) {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntBE(Math.min(value, 2 ** (8 * size) - 1), 0, size);
      this.parts.push(this.usage === "comp5" ? bytes.reverse() : bytes);
    }
    return this;
  }

  text(size: number, ...values: string[]): this {
    for (const value of values)
      this.parts.push(Buffer.from(value.slice(0, size).padEnd(size), "latin1"));
    return this;
  }

  flags(...values: unknown[]): this {
    return this.text(1, ...values.map((value) => (value ? "Y" : "N")));
  }

  get bytes(): Buffer {
    return Buffer.concat(this.parts);
  }
}
