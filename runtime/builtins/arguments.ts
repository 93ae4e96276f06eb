import type { Buffer } from "node:buffer";
import type { Field } from "../data/field.js";
import { BinaryFormat } from "../data/formats/binary.js";
import { EXCEPTION } from "../exceptions.js";
import { CallFailure } from "./builtin.js";
import { isNumber, setNumber, wholeOf } from "./numbers.js";

/** An argument's own bytes, to read or change. Its size must lie between the two given. */
export function bytesOf(argument: Field, least = 0, most = Infinity): Buffer {
  const { bytes, offset, length } = argument.share();
  if (length < least || length > most) throw new CallFailure(EXCEPTION.parameterMismatch);
  return bytes.subarray(offset, offset + length);
}

/** A `PIC 99 COMP` argument, or any other number that would fit one. */
export function byteOf(argument: Field): number {
  if (isNumber(argument)) return wholeOf(argument, 0, 0xff);
  return bytesOf(argument, 1, 1)[0];
}

/** A `PIC 9(4) COMP` argument, or any other number that would fit one. -1 stands for 65535. */
export function wordOf(argument: Field): number {
  if (isNumber(argument)) return wholeOf(argument, -0x8000, 0xffff) & 0xffff;
  return bytesOf(argument, 2, 2).readUInt16BE();
}

export function setWord(argument: Field, value: number): void {
  const format = isNumber(argument) ? argument.format : undefined;
  if (format instanceof BinaryFormat && format.size === 2)
    format.write(bytesOf(argument), 0, value);
  else if (format) setNumber(argument, value);
  else bytesOf(argument, 2, 2).writeUInt16BE(value);
}

/** An argument's text up to its first LOW-VALUE, or else without its trailing spaces. */
export function textOf(argument: Field | undefined): string {
  const text = argument?.text() ?? "";
  const end = text.indexOf("\0");
  return end < 0 ? text.replace(/ +$/, "") : text.slice(0, end);
}
