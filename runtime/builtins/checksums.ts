import type { Field } from "../data/field.js";
import { BinaryFormat } from "../data/formats/binary.js";
import { EXCEPTION } from "../exceptions.js";
import { bytesOf } from "./arguments.js";
import { builtin, CallFailure } from "./builtin.js";
import { capacityOf, numberOf, setNumber, wholeOf } from "./numbers.js";

const OPTION = { continues: 64, wide: 128, highest: 255 } as const;

const CALCULATION = {
  crc: 0,
  reverseCrc: 1,
  exclusiveOr: 2,
  sum: 3,
  crcOfReflectedBytes: 4,
  maskResult: 5,
  reflectResult: 6,
} as const;

const LONGEST_NARROW_DATA = 65_535;

export const IC_CHECK_DATA = /* @__PURE__ */ builtin(
  "IC_CHECK_DATA",
  [5],
  (options, polynomial, length, buffer, result) => {
    const option = wholeOf(options, 0, OPTION.highest);
    const calculation = option % OPTION.continues;
    const isWide = (option & OPTION.wide) !== 0;
    const width = isWide ? 32 : 16;
    const highest = 2 ** width - 1;
    if (!holds(result, width)) return EXCEPTION.parameterMismatch;
    const longest = Math.min(buffer.length, isWide ? Infinity : LONGEST_NARROW_DATA);
    const count = calculation < CALCULATION.maskResult ? wholeOf(length, 0, longest) : 0;
    const start = option & OPTION.continues ? wholeOf(result, 0, highest) : 0;
    const data = bytesOf(buffer).subarray(0, count);
    const check = calculate(calculation, data, start, wholeOf(polynomial, 0, highest), width);
    return store(result, (check & highest) >>> 0);
  },
);

/** Bits above the width may be set in the result. */
function calculate(
  calculation: number,
  data: Uint8Array,
  start: number,
  polynomial: number,
  width: number,
): number {
  switch (calculation) {
    case CALCULATION.crc:
      return crc(data, start, polynomial, width);
    case CALCULATION.reverseCrc:
      return reverseCrc(data, start, polynomial);
    case CALCULATION.exclusiveOr:
      return data.reduce((check, byte) => check ^ byte, start & 0xff);
    case CALCULATION.sum:
      return data.reduce((sum, byte) => sum + byte, start);
    case CALCULATION.crcOfReflectedBytes:
      // Feeding reflected bytes to a CRC is the mirror image of the reverse CRC.
      return reflect(reverseCrc(data, reflect(start, width), reflect(polynomial, width)), width);
    case CALCULATION.maskResult:
      return start ^ polynomial;
    case CALCULATION.reflectResult:
      return reflect(start, width);
    default:
      throw new CallFailure(EXCEPTION.invalidData);
  }
}

function crc(data: Uint8Array, start: number, polynomial: number, width: number): number {
  let check = start;
  for (let index = 0; index < data.length; index++) {
    check ^= data[index] << (width - 8);
    for (let bit = 0; bit < 8; bit++) {
      check = (check << 1) ^ (-((check >>> (width - 1)) & 1) & polynomial);
    }
  }
  return check;
}

function reverseCrc(data: Uint8Array, start: number, polynomial: number): number {
  let check = start;
  for (let index = 0; index < data.length; index++) {
    check ^= data[index];
    for (let bit = 0; bit < 8; bit++) check = (check >>> 1) ^ (-(check & 1) & polynomial);
  }
  return check;
}

function reflect(value: number, width: number): number {
  let reflected = 0;
  for (let bit = 0; bit < width; bit++) reflected = (reflected << 1) | ((value >>> bit) & 1);
  return reflected;
}

/** `PIC 9(4) COMP` has room for 16 bits, even in a dialect that limits it to its picture. */
function isUnsignedBinary(item: Field): boolean {
  const { format } = numberOf(item);
  return format instanceof BinaryFormat && format.scale === 0 && !format.picture.signed;
}

function holds(item: Field, width: number): boolean {
  return isUnsignedBinary(item) ? item.length * 8 >= width : capacityOf(item) >= 2 ** width - 1;
}

function store(item: Field, value: number): void {
  if (isUnsignedBinary(item)) numberOf(item).format.write(bytesOf(item), 0, value);
  else setNumber(item, value);
}
