import type { Decimal } from "../decimal/decimal.js";
import { widePowerOfTen } from "../decimal/powers-of-ten.js";
import { conditionsOf, NO_CONDITIONS } from "./conditions.js";
import { FLOAT_PICTURE, FloatFormat, significant } from "./formats/floating.js";
import { type Clauses, Layout } from "./layouts.js";
import { Numeric } from "./numeric.js";
import { parsePicture } from "./picture.js";
import { type Text, textValue } from "./text.js";

const SHOWN_DIGITS = 15;

/** Arithmetic on it is as exact as on any item. Only what is stored is rounded. */
class Float extends Numeric<string> {
  declare readonly format: FloatFormat;

  override asDecimal(): Decimal {
    return this.format.decode(this.storage.bytes, this.storage.base + this.start);
  }

  protected override store(value: Decimal): boolean {
    return this.format.encode(this.storage.bytes, this.storage.base + this.start, value);
  }

  override over({ storage, start }: Text): Numeric {
    return new Float(storage, start, this.format, NO_CONDITIONS);
  }

  /** As the picture +9(15)E+99 shows it. */
  override characters(): Text {
    const value = this.asDecimal();
    const signed = value.wideUnits();
    const [units, scale] =
      signed === 0n
        ? [0n, 0]
        : significant(signed < 0n ? -signed : signed, widePowerOfTen(value.scale), SHOWN_DIGITS);
    const digits = String(units).padStart(SHOWN_DIGITS, "0");
    const exponent = String(Math.abs(scale)).padStart(2, "0");
    return textValue(`${signed < 0n ? "-" : "+"}${digits}E${scale > 0 ? "-" : "+"}${exponent}`);
  }
}

/** COMP-1 or COMP-2: both are floating-point numbers of eight bytes. */
export function float<Condition extends string = never>(
  clauses: Clauses<Condition> = {},
): Layout<Numeric<NoInfer<Condition>>> {
  return new Layout(() => {
    const format = new FloatFormat(parsePicture(FLOAT_PICTURE, {}));
    const conditions = conditionsOf(clauses.conditions);
    return {
      kind: "elementary",
      size: format.size,
      category: "numeric",
      value: clauses.value,
      view: (storage, start) => new Float(storage, start, format, conditions),
    };
  });
}
