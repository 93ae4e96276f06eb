import { Buffer } from "node:buffer";
import { counted } from "../../counted.js";
import { type JsonNumber, Misfit, quoted } from "./cells.js";
import type { CodePage } from "./code-pages.js";
import type { Codec } from "./codec.js";
import { hexadecimal, isHexadecimal, readBytes } from "./raw-bytes.js";

/** Import gives these a meaning of its own, so Unicode text that holds one is shown as bytes. */
const RESERVED = /[␀-␡\ufffd]/;

/** Alphanumeric items. Their padding is on the right, or for JUSTIFIED ones on the left. */
export class TextCodec implements Codec {
  readonly kind = "text";
  readonly binary = false;
  readonly loose = false;
  readonly wide = false;
  readonly blank: Buffer;
  private readonly space: string;

  constructor(
    readonly size: number,
    private readonly page: CodePage,
    private readonly justified = false,
  ) {
    this.blank = Buffer.alloc(size, page.space);
    this.space = String.fromCharCode(page.space);
  }

  read(bytes: Buffer, at: number): string | undefined {
    const { page } = this;
    let start = at;
    let end = at + this.size;
    if (this.justified) while (start < end && bytes[start] === page.space) start++;
    else while (end > start && bytes[end - 1] === page.space) end--;
    const text = page.decode(bytes, start, end);
    const looksRaw = page.multibyte && text && (isHexadecimal(text) || RESERVED.test(text));
    return looksRaw ? hexadecimal(bytes.subarray(at, at + this.size)) : text;
  }

  write(cell: string | JsonNumber, bytes: Buffer, at: number): Misfit | void {
    const { page, size } = this;
    const text = typeof cell === "string" ? cell : cell.written;
    const raw = page.multibyte && isHexadecimal(text) && readBytes(text, size, page.space);
    if (raw) return raw instanceof Misfit ? raw : bytes.set(raw, at);

    const encoded = page.encode(text);
    if (typeof encoded !== "string") {
      const code = encoded.missing.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
      return new Misfit(
        `has the character ${quoted(encoded.missing)} (U+${code}), which is not in ${page.name}`,
      );
    }
    let start = 0;
    let end = encoded.length;
    if (this.justified) while (start < end && encoded[start] === this.space) start++;
    else while (end > start && encoded[end - 1] === this.space) end--;
    const length = end - start;
    if (length > size) {
      const unit = page.multibyte ? "byte" : "character";
      return new Misfit(`has ${counted(length, unit)}, and the field holds ${size}`);
    }
    const shift = (this.justified ? size - length : 0) - start;
    for (let index = 0; index < size; index++) bytes[at + index] = page.space;
    for (let index = start; index < end; index++) {
      bytes[at + shift + index] = encoded.charCodeAt(index);
    }
  }
}

/** Pointers, which mean nothing outside the run that made them. */
export class BytesCodec implements Codec {
  readonly kind = "bytes";
  readonly binary = true;
  readonly loose = false;
  readonly wide = false;
  readonly blank: Buffer;

  constructor(readonly size: number) {
    this.blank = Buffer.alloc(size);
  }

  read(bytes: Buffer, at: number): string {
    return hexadecimal(bytes.subarray(at, at + this.size));
  }

  write(): Misfit {
    return new Misfit(`is not ${this.size} bytes in the form X'00'`);
  }
}
