// Writes the straight-line code that reads and writes one format, a few bytes at a time.
import { MAX_SAFE } from "../../decimal/powers-of-ten.js";
import { MINUS, PLUS, ZERO } from "../ascii.js";
import { BinaryFormat } from "../formats/binary.js";
import { DIGITS_OF_INTEGER, type NumericFormat } from "../formats/numeric-format.js";
import { NEGATIVE, PackedFormat, POSITIVE } from "../formats/packed.js";
import { ZonedFormat } from "../formats/zoned.js";
import { packedConstants, zonedConstants } from "./digit-groups.js";

/** Statements, for which `view` and `at` say where the item is. */
export interface Access {
  /** Whether the bytes can hold more than a safe integer, so that the units are a pair. */
  readonly isWide: boolean;
  /** Returns the units. */
  readonly read: string;
  /** Stores `units`, and with them `low` if they are a pair. */
  readonly write: string;
  readonly constants: Record<string, unknown>;
}

/** Some neighbouring digits. */
interface Piece {
  readonly digits: number;
  /** An expression for their value. */
  readonly read: string;
  /** A statement that stores a value, and can use `negative`. */
  write(value: string): string;
}

/** Undefined for a format that has no code of its own. */
export function accessOf(format: NumericFormat): Access | undefined {
  if (format instanceof ZonedFormat) return zonedAccess(format);
  if (format instanceof PackedFormat) return packedAccess(format);
  return format instanceof BinaryFormat ? binaryAccess(format) : undefined;
}

function zonedAccess({ digits, firstDigit, signAt, separate }: ZonedFormat): Access {
  const sign = `view.getUint8(at + ${signAt})`;
  const punched: Piece = {
    digits: 1,
    read: `PUNCHED_DIGIT[${sign}]`,
    write: (value) => `view.setUint8(at + ${signAt}, PUNCHED[${value} + (negative ? 10 : 0)]);`,
  };
  const punchAt = separate ? -1 : signAt;
  const pieces: Piece[] = [];
  for (let end = firstDigit + digits; end > firstDigit; end -= pieces[pieces.length - 1].digits) {
    const room = end - (punchAt === 0 ? 1 : firstDigit);
    pieces.push(end - 1 === punchAt ? punched : zonedPiece(end, room));
  }
  const isNegative = separate ? `${sign} === ${MINUS}` : `PUNCHED_MINUS[${sign}] === 1`;
  const access = digitAccess(pieces, signAt < 0 ? undefined : isNegative, zonedConstants());
  const writeSign = `view.setUint8(at + ${signAt}, negative ? ${MINUS} : ${PLUS});`;
  return separate ? { ...access, write: access.write + writeSign } : access;
}

/** The largest piece that ends at `end`. */
function zonedPiece(end: number, room: number): Piece {
  const digits = room >= 4 ? 4 : Math.min(room, 2);
  const at = `at + ${end - digits}`;
  if (digits === 4) {
    const read = `fromZoned(view.getInt32(${at}, true))`;
    return { digits, read, write: (value) => `view.setInt32(${at}, ZONED[${value}], true);` };
  }
  if (digits === 2) {
    const read = `fromZoned(view.getUint16(${at}, true) << 16)`;
    return { digits, read, write: (value) => `view.setInt16(${at}, ZONED[${value}] >> 16, true);` };
  }
  const read = `(view.getUint8(${at}) & 15)`;
  return { digits, read, write: (value) => `view.setUint8(${at}, ${value} + ${ZERO});` };
}

function packedAccess({ size }: PackedFormat): Access {
  const pieces: Piece[] = [];
  for (let end = size; end > 0; end -= 2) {
    const bytes = Math.min(end, 2);
    const place = `Uint${bytes * 8}(at + ${end - bytes}`;
    const hasSign = end === size;
    const sign = hasSign ? ` << 4 | (negative ? ${NEGATIVE} : ${POSITIVE})` : "";
    pieces.push({
      digits: bytes * 2 - (hasSign ? 1 : 0),
      read: `fromPacked(view.get${place})${hasSign ? " >> 4" : ""})`,
      write: (value) => `view.set${place}, PACKED[${value}]${sign});`,
    });
  }
  const isNegative = `(view.getUint8(at + ${size - 1}) & 15) === ${NEGATIVE}`;
  return digitAccess(pieces, isNegative, packedConstants());
}

const DIGITS_OF_DOUBLE = 15;
/** With this many digits split off, the rest times their power of ten is still an exact double. */
const LOWER_DIGITS = 11;

const digitsIn = (pieces: readonly Piece[]): number =>
  pieces.reduce((total, { digits }) => total + digits, 0);

/** The pieces come lowest first. */
function digitAccess(
  pieces: readonly Piece[],
  isNegative: string | undefined,
  constants: Access["constants"],
): Access {
  if (digitsIn(pieces) <= DIGITS_OF_DOUBLE) {
    const result = isNegative ? `${isNegative} ? 0 - magnitude : magnitude` : "magnitude";
    return {
      isWide: false,
      constants,
      read: `const magnitude = ${joined(pieces)}; return ${result};`,
      write: `const negative = units < 0; let rest = Math.abs(units), above; ${spread(pieces)}`,
    };
  }
  const split = pieces.findIndex((_, count) => digitsIn(pieces.slice(0, count)) >= LOWER_DIGITS);
  const [lower, upper] = [pieces.slice(0, split), pieces.slice(split)];
  const unit = `1e${digitsIn(lower)}`;
  return {
    isWide: true,
    constants,
    read: `
      const sign = ${isNegative ?? false} ? -1 : 1;
      return pairOf((${joined(upper)}) * ${unit} * sign, (${joined(lower)}) * sign);`,
    write: `
      const negative = units < 0, magnitude = Math.abs(units);
      let upper = Math.floor(magnitude / ${unit}), above;
      let rest = magnitude - upper * ${unit} + (negative ? -low : low);
      if (rest < 0) { rest += ${unit}; upper--; }
      else if (rest >= ${unit}) { rest -= ${unit}; upper++; }
      ${spread(lower)}
      rest = upper;
      ${spread(upper)}`,
  };
}

function joined(pieces: readonly Piece[]): string {
  return pieces
    .map(({ read }, index) =>
      index > 0 ? `${read} * 1e${digitsIn(pieces.slice(0, index))}` : read,
    )
    .join(" + ");
}

/** Stores `rest` in the pieces, by integer division from the moment that it fits 32 bits. */
function spread(pieces: readonly Piece[]): string {
  return pieces
    .map(({ digits, write }, index) => {
      if (index === pieces.length - 1) return write("(rest | 0)");
      const unit = 10 ** digits;
      const fits = digitsIn(pieces.slice(index)) <= DIGITS_OF_INTEGER;
      const divide = fits
        ? `rest |= 0; above = rest / ${unit} | 0;`
        : `above = Math.floor(rest / ${unit});`;
      return `${divide} ${write(`(rest - above * ${unit} | 0)`)} rest = above;`;
    })
    .join("\n");
}

const HALF = 2 ** 32;

function binaryAccess({ size, littleEndian, picture }: BinaryFormat): Access {
  const lower = Math.min(size, 4);
  const terms: string[] = [];
  const writes: string[] = [];
  // From the least significant byte up, in the largest steps that a DataView takes.
  for (let done = 0, bytes; done < size; done += bytes) {
    bytes = size - done >= 4 ? 4 : Math.min(size - done, 2);
    const type = picture.signed && done + bytes === size ? "Int" : "Uint";
    const place = `${type}${bytes * 8}(at + ${littleEndian ? done : size - done - bytes}`;
    terms.push(`view.get${place}, ${littleEndian})${done > 0 ? ` * ${2 ** (done * 8)}` : ""}`);
    const half = done < lower ? "rest" : "upper";
    writes.push(`view.set${place}, ${half} >> ${(done % 4) * 8}, ${littleEndian});`);
  }
  const isWide = 2 ** (size * 8) > MAX_SAFE;
  let split = "const rest = units;";
  if (size > lower) {
    split = `
      let upper = Math.floor(units / ${HALF});
      const rest = units - upper * ${HALF} ${isWide ? `+ low; upper += Math.floor(rest / ${HALF})` : ""};`;
  }
  const read = isWide ? `pairOf(${terms.slice(1).join(" + ")}, ${terms[0]})` : terms.join(" + ");
  return { isWide, read: `return ${read};`, write: split + writes.join(""), constants: {} };
}
