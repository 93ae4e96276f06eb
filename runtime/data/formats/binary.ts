import { MAX_SAFE, widePowerOfTen } from "../../decimal/powers-of-ten.js";
import type { Picture } from "../picture.js";
import { NumericFormat } from "./numeric-format.js";

export interface BinaryLayout {
  readonly size: number;
  /** Whether any value that the bytes can hold fits, whatever the picture says. */
  readonly fillsBytes: boolean;
  /** Whether a value too big for the picture is kept if the bytes can hold it, unless checked. */
  readonly storesByBytes?: boolean;
  readonly littleEndian?: boolean;
}

/** COMP, BINARY, COMP-5 and INDEX: two's complement. */
export class BinaryFormat extends NumericFormat {
  readonly littleEndian: boolean;
  private readonly signed: boolean;
  private readonly fillsBytes: boolean;
  private readonly storesByBytes: boolean;
  /** Where the most significant byte is, and the way to the next. */
  private readonly top: number;
  private readonly step: number;

  constructor(picture: Picture, { size, fillsBytes, storesByBytes, littleEndian }: BinaryLayout) {
    const limit = fillsBytes
      ? 1n << BigInt(size * 8 - (picture.signed ? 1 : 0))
      : widePowerOfTen(picture.digits);
    super(picture, size, limit - 1n, fillsBytes && picture.signed ? -limit : undefined);
    this.littleEndian = littleEndian ?? false;
    this.signed = picture.signed;
    this.fillsBytes = fillsBytes;
    this.storesByBytes = storesByBytes ?? fillsBytes;
    this.top = littleEndian ? size - 1 : 0;
    this.step = littleEndian ? -1 : 1;
  }

  read(bytes: Uint8Array, at: number): number {
    let position = at + this.top;
    let value = this.signed ? (bytes[position] << 24) >> 24 : bytes[position];
    for (let left = this.size - 1; left > 0; left--) {
      position += this.step;
      value = value * 256 + bytes[position];
    }
    return Math.abs(value) <= MAX_SAFE ? value : NaN;
  }

  readWide(bytes: Uint8Array, at: number): bigint {
    let high = 0;
    let low = 0;
    for (let index = 0; index < this.size; index++) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | bytes[at + this.top + index * this.step];
    }
    return this.wrapBits((BigInt(high) << 32n) | BigInt(low >>> 0));
  }

  write(bytes: Uint8Array, at: number, units: number): void {
    this.writeHalves(bytes, at, this.size > 4 ? Math.floor(units / 2 ** 32) : 0, units | 0);
  }

  writeWide(bytes: Uint8Array, at: number, units: bigint): void {
    this.writeHalves(bytes, at, Number(units >> 32n), Number(BigInt.asIntN(32, units)));
  }

  private writeHalves(bytes: Uint8Array, at: number, high: number, low: number): void {
    let rest = low | 0;
    for (let index = this.size - 1; index >= 0; index--) {
      if (index === this.size - 5) rest = high | 0;
      bytes[at + this.top + index * this.step] = rest;
      rest >>= 8;
    }
  }

  isValid(bytes: Uint8Array, at: number): boolean {
    const narrow = this.read(bytes, at);
    if (!Number.isNaN(narrow)) return narrow >= this.lowest && narrow <= this.highest;
    const units = this.readWide(bytes, at);
    return units >= this.wideLowest && units <= this.wideHighest;
  }

  override wrap(units: number): number {
    if (!this.storesByBytes) return super.wrap(units);
    if (!this.fillsBytes) return Number(this.wrapBits(BigInt(units)));
    const span = this.highest - this.lowest + 1;
    const rest = units - Math.floor(units / span) * span;
    return rest > this.highest ? rest - span : rest;
  }

  override wrapWide(units: bigint): bigint {
    return this.storesByBytes ? this.wrapBits(units) : super.wrapWide(units);
  }

  private wrapBits(units: bigint): bigint {
    const bits = this.size * 8;
    return this.signed ? BigInt.asIntN(bits, units) : BigInt.asUintN(bits, units);
  }
}
