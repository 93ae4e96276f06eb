import { dialectOf, type ProgramSettings } from "../settings.js";
import { BinaryFormat } from "./formats/binary.js";
import type { NumericFormat } from "./formats/numeric-format.js";
import { PackedFormat } from "./formats/packed.js";
import { type SignPosition, ZonedFormat } from "./formats/zoned.js";
import type { Picture } from "./picture.js";

export type NumericUsage = "display" | "comp" | "binary" | "comp3" | "packed" | "comp5" | "index";

export const INDEX_PICTURE = "S9(9)";
export const POINTER_SIZE = 8;

// The most digits that 1, 2, 3... bytes hold.
const SIGNED_DIGITS = [2, 4, 6, 9, 11, 14, 16, 18];
const UNSIGNED_DIGITS = [2, 4, 7, 9, 12, 14, 16, 18];

/** The one place that knows each usage's size and limit, for the transpiler too. */
export function numericFormat(
  usage: NumericUsage,
  picture: Picture,
  settings: ProgramSettings,
  sign?: SignPosition,
): NumericFormat {
  switch (usage) {
    case "display":
      return new ZonedFormat(picture, sign);
    case "comp3":
    case "packed":
      return new PackedFormat(picture, usage === "comp3");
    case "comp":
    case "binary": {
      const dialect = dialectOf(settings);
      const compact = dialect.compactUnsignedBinary && !picture.signed;
      const capacities = compact ? UNSIGNED_DIGITS : SIGNED_DIGITS;
      const size = capacities.findIndex((digits) => digits >= picture.digits) + 1;
      const byBytes = settings.compLimit ? settings.compLimit === "bytes" : dialect.compFillsBytes;
      const fillsBytes = usage === "comp" && byBytes;
      const byPicture = settings.strictAnsi || settings.compLimit === "picture";
      const storesByBytes = fillsBytes || (dialect.compStoresByBytes && !byPicture);
      return new BinaryFormat(picture, { size, fillsBytes, storesByBytes });
    }
    case "comp5": {
      const size = [1, 2, 4, 8].find((bytes) => SIGNED_DIGITS[bytes - 1] >= picture.digits) ?? 8;
      return new BinaryFormat(picture, { size, fillsBytes: true, littleEndian: true });
    }
    case "index":
      return new BinaryFormat(picture, { size: 4, fillsBytes: true });
  }
}
