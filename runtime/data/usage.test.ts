import { Buffer } from "node:buffer";
import test from "ava";
import { absolute, awkwardMagnitude, randomPicture } from "../../testing/exact-numbers.js";
import { inProgram } from "../../testing/programs.js";
import { seededRandom } from "../../testing/random.js";
import {
  binary,
  comp,
  comp3,
  comp5,
  decimal,
  field,
  isNumeric,
  type Layout,
  type Numeric,
  numeric,
  packedDecimal,
  record,
  text,
} from "../index.js";
import type { ProgramSettings } from "../settings.js";

type Picture = ReturnType<typeof randomPicture>;

const hex = (characters: string) => Buffer.from(characters, "latin1").toString("hex");
const digitsOf = (units: bigint, count: number) => String(absolute(units)).padStart(count, "0");

/** The fewest bytes that hold the picture's nines. VXCOBOL always leaves room for a sign. */
function binarySize({ digits, signed }: Picture, dialect: string) {
  const bits = (10n ** BigInt(digits) - 1n).toString(2).length;
  return Math.ceil((bits + (signed || dialect === "vx" ? 1 : 0)) / 8);
}

const twosComplement = (units: bigint, size: number) =>
  BigInt.asUintN(size * 8, units)
    .toString(16)
    .padStart(size * 2, "0");

function bigEndian(units: bigint, picture: Picture, dialect: string) {
  return twosComplement(units, binarySize(picture, dialect));
}

function littleEndian(units: bigint, { digits }: Picture) {
  const size = digits > 9 ? 8 : digits > 4 ? 4 : digits > 2 ? 2 : 1;
  return Buffer.from(twosComplement(units, size), "hex").reverse().toString("hex");
}

const nibbles = (units: bigint, { digits }: Picture) =>
  digitsOf(units, digits | 1) + (units < 0n ? "d" : "c");

function zoned(position: RegExp, mark: (digit: string, negative: boolean) => string) {
  return (units: bigint, { digits, signed }: Picture) => {
    const plain = digitsOf(units, digits);
    return hex(signed ? plain.replace(position, (digit) => mark(digit, units < 0n)) : plain);
  };
}

const punch = (digit: string, negative: boolean) =>
  (negative ? "}JKLMNOPQR" : "{ABCDEFGHI")[+digit];
const separate = (_: string, negative: boolean) => (negative ? "-" : "+");

const USAGES: Record<string, [(picture: string) => Layout<Numeric>, typeof bigEndian]> = {
  DISPLAY: [numeric, zoned(/.$/, punch)],
  LEADING: [(picture) => numeric(picture, { sign: "leading" }), zoned(/^./, punch)],
  "LEADING SEPARATE": [(it) => numeric(it, { sign: "leading separate" }), zoned(/^/, separate)],
  "TRAILING SEPARATE": [(it) => numeric(it, { sign: "trailing separate" }), zoned(/$/, separate)],
  COMP: [comp, bigEndian],
  BINARY: [binary, bigEndian],
  "COMP-3": [comp3, nibbles],
  "PACKED-DECIMAL": [packedDecimal, nibbles],
  "COMP-5": [comp5, littleEndian],
};

for (const [usage, [declare, encode]] of Object.entries(USAGES)) {
  test(`${usage} has the right bytes in every dialect, and reads them back`, (t) => {
    const random = seededRandom(usage.length);
    const failures: string[] = [];
    for (const dialect of ["ic", "85", "vx"] as const) {
      inProgram(
        () => {
          for (let round = 0; round < 150; round++) {
            const picture = randomPicture(random);
            const sign = picture.signed && random.chance(0.5) ? -1n : 1n;
            const units = sign * awkwardMagnitude(random, picture.digits);
            const value = decimal(`${units}e${-picture.scale}`);
            const layout = declare(picture.text);
            const fenced = record({ left: text("X"), item: layout, right: text("X") });
            const alone = field(layout);
            fenced.item.set(value);
            alone.set(value);
            const bytes = encode(units, picture, dialect);
            const isRight =
              hex(fenced.text()) === `20${bytes}20` &&
              hex(alone.text()) === bytes &&
              [fenced.item, alone].every(
                (item) => item.equals(value) && item.wideUnits() === units && isNumeric(item),
              );
            if (!isRight)
              failures.push(`${dialect} ${picture.text} ${value}: ${hex(alone.text())}`);
          }
        },
        { dialect },
      );
    }
    t.deepEqual(failures.slice(0, 5), []);
  });
}

test("each usage overflows at its own limit", (t) => {
  // The last two columns: the bytes after a plain store, and whether it was a size error.
  const cases: [Partial<ProgramSettings>, Layout<Numeric>, string, string, boolean][] = [
    [{ dialect: "ic" }, comp("99"), "255", "ff", false],
    [{ dialect: "ic" }, comp("99"), "256", "00", true],
    [{ dialect: "ic" }, comp("S99"), "-128", "80", false],
    [{ dialect: "ic" }, comp("S99"), "128", "80", true],
    [{ dialect: "ic" }, comp("9(9)"), "4294967295", "ffffffff", false],
    [{ dialect: "ic" }, comp("S9(9)"), "-2147483649", "7fffffff", true],
    [{ dialect: "ic" }, comp("9(18)"), "18446744073709551615", "ffffffffffffffff", false],
    [{ dialect: "ic" }, comp("S9(18)"), "-9223372036854775808", "8000000000000000", false],
    [{ dialect: "ic" }, binary("99"), "255", "37", true],
    [{ dialect: "ic", compLimit: "picture" }, comp("99"), "100", "00", true],
    [{ dialect: "85" }, comp("99"), "255", "37", true],
    [{ dialect: "85", compLimit: "bytes" }, comp("99"), "255", "ff", false],
    [{ dialect: "85" }, comp("9(7)"), "9999999", "98967f", false],
    [{ dialect: "vx" }, comp("9(7)"), "9999999", "0098967f", false],
    [{}, comp3("S99"), "-999", "999d", false],
    [{}, comp3("S99"), "-1000", "000c", true],
    [{}, comp3("9(18)"), "9876543210987654321", "9876543210987654321c", false],
    [{}, packedDecimal("S99"), "-999", "099d", true],
    [{}, comp5("S9(4)"), "-32768", "0080", false],
    [{}, comp5("9(4)"), "65537", "0100", true],
    [{}, comp5("9(4)"), "-2", "0200", false],
    [{}, numeric("S9V9"), "-0.04", hex("0{"), false],
  ];
  for (const [settings, layout, value, bytes, overflows] of cases) {
    inProgram(() => {
      const item = field(layout);
      t.is(!item.trySet(decimal(value)), overflows, value);
      item.set(decimal(value));
      t.is(hex(item.text()), bytes, value);
    }, settings);
  }
});
