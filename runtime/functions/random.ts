import {
  type Decimal,
  type Operand,
  scaledInteger,
  valueOf,
  wideUnitsAt,
} from "../decimal/decimal.js";
import { badArgument } from "./arguments.js";

const PLACES = 9;
const GOLDEN_STEP = 0x9e3779b9;

let counter = 0;

/** A number from 0 up to 1. A seed starts a new sequence; without one the first seed is 0. */
export function random(seed?: Operand): Decimal {
  if (seed !== undefined) {
    const start = wideUnitsAt(valueOf(seed), 0, false);
    if (start === undefined || start < 0n) return badArgument();
    counter = Number(BigInt.asIntN(32, start));
  }
  // SplitMix32, whose sequences for neighbouring seeds differ from the first number on.
  counter = (counter + GOLDEN_STEP) | 0;
  let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  const share = ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  return scaledInteger(Math.floor(share * 10 ** PLACES), PLACES);
}
