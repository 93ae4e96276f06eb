// What specialised code calls to read and write up to four digits at once. A byte that holds no
// digit counts just as it does in `formats/`.
import { ZERO } from "../ascii.js";
import { digitOf, isPunchedNegative, overpunch } from "../formats/zoned.js";

const GROUPS = 10_000;
const BYTES = 256;

/** Four characters, the first in the lowest byte. */
function fromZoned(word: number): number {
  const pairs = (Math.imul(word & 0x0f0f0f0f, (10 << 8) + 1) >>> 8) & 0x00ff00ff;
  return Math.imul(pairs, (100 << 16) + 1) >>> 16;
}

/** Four half bytes, the first highest. */
function fromPacked(half: number): number {
  const pairs = half - ((half >> 4) & 0x0f0f) * (16 - 10);
  return pairs - (pairs >> 8) * (256 - 100);
}

/** The code of each group of four digits, made of the codes of its two pairs. */
function tableOf<Table extends Int32Array | Uint16Array>(
  table: Table,
  pairCode: (tens: number, ones: number) => number,
  firstShift: number,
  secondShift: number,
): Table {
  const pairs = Array.from({ length: 100 }, (_, pair) => pairCode((pair / 10) | 0, pair % 10));
  for (let first = 0; first < 100; first++) {
    const top = pairs[first] << firstShift;
    for (let second = 0; second < 100; second++) {
      table[first * 100 + second] = top | (pairs[second] << secondShift);
    }
  }
  return table;
}

let zoned: Record<string, unknown> | undefined;
let packed: Record<string, unknown> | undefined;

export function zonedConstants(): Record<string, unknown> {
  const characters = (tens: number, ones: number): number => ZERO + tens + ((ZERO + ones) << 8);
  return (zoned ??= {
    fromZoned,
    ZONED: tableOf(new Int32Array(GROUPS), characters, 0, 16),
    PUNCHED_DIGIT: Uint8Array.from({ length: BYTES }, (_, byte) => digitOf(byte)),
    PUNCHED_MINUS: Uint8Array.from({ length: BYTES }, (_, byte) => +isPunchedNegative(byte)),
    PUNCHED: Uint8Array.from({ length: 20 }, (_, index) => overpunch(index % 10, index >= 10)),
  });
}

export function packedConstants(): Record<string, unknown> {
  const halves = (tens: number, ones: number): number => (tens << 4) | ones;
  return (packed ??= { fromPacked, PACKED: tableOf(new Uint16Array(GROUPS), halves, 8, 0) });
}
