// The methods that override Numeric's for one format. Each takes the common case, and hands any
// other to the general method.
import { Decimal, loadNumber, product, quotient, setOperand, sum } from "../../decimal/decimal.js";
import { pair, pairOf, scaledPair } from "../../decimal/pairs.js";
import { MAX_SAFE, powerOfTen } from "../../decimal/powers-of-ten.js";
import { conditionNamed } from "../conditions.js";
import type { NumericFormat } from "../formats/numeric-format.js";
import { Numeric } from "../numeric.js";
import { PLAIN, Text } from "../text.js";
import { type Access, accessOf } from "./access.js";
import { compile } from "./compile.js";

/**
 * With `holds`, the items are records by themselves. While `holding`, an item has its value in
 * `held` and `heldLow`, and `dirty` says that the bytes lack it. Once `shared`, it holds no more.
 *
 * A `+` before a call that is seldom made tells V8 that it gives a number. Not knowing that, V8
 * would box the result of the usual branch as well. `=== true` spares it the other truthy values.
 */
export function numericMethods(format: NumericFormat, holds: boolean): object {
  const access = accessOf(format);
  const methods = access
    ? [
        accessing(format, access, holds),
        storing(format, access.isWide),
        calculating(format, access.isWide),
      ]
    : [DELEGATING, storing(format, false)];
  const body = `
    return {
      ${methods.join("")}
      raw() {
        ${holds ? "this.settle();" : ""}
        return new Text(this.storage, this.start, ${format.size}, PLAIN);
      },
      ${holds ? "" : "settle() {},"}
    };`;
  return compile(body, {
    ...access?.constants,
    ...{ Decimal, loadNumber, setOperand, sum, product, quotient },
    ...{ pair, pairOf, scaledPair, powerOfTen, conditionNamed, Text, PLAIN },
    // As constants, for the reason given at INEXACT.
    ...{ NaN, Math, Number },
    general: Numeric.prototype,
    format,
  });
}

const DELEGATING = `
  write(units) {
    format.writeInto(this.storage, this.start, units);
  },`;

/** V8 keeps a field as an integer for as long as it is one, which suits counters and subscripts. */
export function holdsSmallIntegers(format: NumericFormat): boolean {
  return format.highest < 2 ** 31;
}

function accessing(format: NumericFormat, { isWide, read, write }: Access, holds: boolean): string {
  const place = "const { view, base } = this.storage, at = base + this.start;";
  const ifWide = (code: string): string => (isWide ? code : "");
  const reader = isWide ? "readPair" : "units";
  const parameters = `units ${ifWide(", low = 0")}`;
  const narrowed = `
    units() {
      const units = this.readPair();
      return Math.abs(units) <= ${MAX_SAFE} ? units : NaN;
    },`;
  const inBytes = `
    ${holds ? "readBytes" : reader}() { ${place} ${read} },
    ${holds ? "writeBytes" : "write"}(${parameters}) { ${place} ${write} },
    ${ifWide(narrowed)}`;
  if (!holds) return inBytes;
  const isSmall = holdsSmallIntegers(format);
  const hold = `this.held = units ${isSmall ? "| 0" : ""};`;
  return `${inBytes}
    ${reader}() {
      ${ifWide("pair.low = this.heldLow;")}
      return this.holding === true ? this.held : +this.fetch();
    },
    fetch() {
      const units = this.readBytes();
      if (this.shared === true ${isSmall ? "|| (units | 0) !== units" : ""}) return units;
      ${hold} ${ifWide("this.heldLow = pair.low;")}
      this.holding = true;
      return units;
    },
    write(${parameters}) {
      if (this.dirty === false) {
        if (this.shared === true) return this.writeBytes(units ${ifWide(", low")});
        this.holding = this.dirty = true;
      }
      ${hold} ${ifWide("this.heldLow = low;")}
    },
    settle() {
      if (this.dirty === true) this.writeBytes(this.held ${ifWide(", this.heldLow")});
      this.holding = this.dirty = false;
    },`;
}

const inRange = ({ highest, lowest }: NumericFormat): string =>
  `units <= ${highest} && units >= ${lowest}`;

/**
 * An expression for `value` in the format's units, where `fromObject` is the call that asks an
 * object for them. Each method has its own copy, which learns what that method meets.
 */
function unitsOf({ scale }: NumericFormat, fromObject: string): string {
  const factor = powerOfTen(scale);
  const isExact = `Number.isInteger(value) && Math.abs(value) <= ${Math.floor(MAX_SAFE / factor)}`;
  // V8 can settle these two tests in advance, but not one for "object".
  return `(typeof value === "number" ? (${isExact} ? value * ${factor} : NaN)
    : typeof value === "string" ? NaN : value.${fromObject})`;
}

const STORES = [
  { name: "set", rounded: false, guarded: false },
  { name: "setRounded", rounded: true, guarded: false },
  { name: "trySet", rounded: false, guarded: true },
  { name: "trySetRounded", rounded: true, guarded: true },
];

function storing(format: NumericFormat, isWide: boolean): string {
  const { scale, picture, wideHighest, wideLowest } = format;
  const stores = STORES.map(
    ({ name, rounded, guarded }) => `
      ${name}(value) {
        const units = ${unitsOf(format, `pairAt(${scale}, ${rounded})`)};
        let fits = true;
        if (${inRange(format)}) this.write(units);
        else fits = units === units ? this.storePair(units, ${guarded}) : general.${name}.call(this, value);
        ${guarded ? "return fits;" : ""}
      },`,
  );
  // Only the high parts are compared, so a pair that is level with a limit goes the long way.
  const writePair = `
    if (units < ${Number(wideHighest)} && units > ${Number(wideLowest)}) {
      this.write(units, pair.low);
      return true;
    }`;
  return `
    ${stores.join("")}
    storePair(units, guarded) {
      ${isWide ? writePair : ""}
      if (Math.abs(units) > ${MAX_SAFE}) {
        return this.store(new Decimal(units, pair.low, ${scale}, 1), false, guarded);
      }
      ${picture.signed ? "" : "units = Math.abs(units);"}
      const fits = ${inRange(format)};
      if (fits || !guarded) this.write(fits ? units : format.wrap(units));
      return fits;
    },`;
}

const OPERATIONS = [
  ["plus", "sum", "1"],
  ["minus", "sum", "-1"],
  ["times", "product", ""],
  ["dividedBy", "quotient", ""],
];
const IN_PLACE = [
  ["add", "+", "plus"],
  ["subtract", "-", "minus"],
];
const RELATIONS = { equals: "===", greaterThan: ">", lessThan: "<", atLeast: ">=", atMost: "<=" };

function calculating(format: NumericFormat, isWide: boolean): string {
  const { scale } = format;
  const parts = isWide ? "this.readPair(), pair.low" : "this.units(), 0";
  const aligned = unitsOf(format, `exactUnitsAt(${scale})`);
  const operations = OPERATIONS.map(
    ([name, operation, sign]) => `
      ${name}(value) {
        if (typeof value === "number") loadNumber(value);
        else value.load();
        return ${operation}(${parts}, ${scale}, 1, this, value, ${sign});
      },`,
  );
  const inPlace = IN_PLACE.map(
    ([name, operator, operation]) => `
      ${name}(value) {
        const units = this.units() ${operator} ${aligned};
        if (${inRange(format)}) this.write(units);
        else this.set(this.${operation}(value));
      },`,
  );
  const relations = Object.entries(RELATIONS).map(
    ([name, operator]) => `${name}(value) { return this.compare(value) ${operator} 0; },`,
  );
  return `
    ${[...operations, ...inPlace, ...relations].join("")}
    compare(value) {
      const difference = this.units() - ${aligned};
      return difference === difference ? difference : +general.compare.call(this, value);
    },
    is(condition) {
      const named = conditionNamed(this.conditions, condition);
      return named.knownForUnits(this.units(), ${scale}) ?? named.holds(this);
    },
    toNumber() { return this.asDecimal().toNumber(); },
    asDecimal() { return new Decimal(${parts}, ${scale}, 1); },
    load() { setOperand(${parts}, ${scale}, 1); },
    exactUnitsAt(scale) {
      const units = this.units();
      return scale === ${scale} ? units : units * powerOfTen(scale - ${scale});
    },
    pairAt(scale, rounded) {
      const units = this.${isWide ? "readPair" : "units"}();
      if (scale === ${scale}) return units;
      return +scaledPair(units, ${isWide ? "pair.low" : 0}, 1, scale - ${scale}, rounded);
    },`;
}
