// The methods that override Numeric's for one format. Each takes the common case, and hands any
// other to the general method.
import { Decimal, valueOf } from "../../decimal/decimal.js";
import { pair, pairOf } from "../../decimal/pairs.js";
import { MAX_SAFE, powerOfTen } from "../../decimal/powers-of-ten.js";
import { conditionNamed } from "../conditions.js";
import type { NumericFormat } from "../formats/numeric-format.js";
import { Numeric } from "../numeric.js";
import { PLAIN, Text } from "../text.js";
import { type Access, accessOf } from "./access.js";
import { compile } from "./compile.js";

/**
 * With `holds`, the items are records by themselves. They keep their value in `held` and
 * `heldLow`, and `dirty` says that the bytes lack it, until something takes a lasting view of those.
 */
export function numericMethods(format: NumericFormat, holds: boolean): object {
  const access = accessOf(format);
  const methods = access
    ? [accessing(access, holds), storing(format, access.isWide), calculating(format, access.isWide)]
    : [DELEGATING, storing(format, false)];
  const body = `
    ${operandFunctions(format)}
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
    ...{ Decimal, valueOf, pair, pairOf, powerOfTen, conditionNamed, Text, PLAIN },
    general: Numeric.prototype,
    format,
  });
}

/** Each format has its own copy of these, which learns what its items meet. */
function operandFunctions({ scale }: NumericFormat): string {
  return `
    function aligned(operand) {
      if (typeof operand === "object") return operand.exactUnitsAt(${scale});
      return Number.isSafeInteger(operand) ? operand * ${powerOfTen(scale)} : NaN;
    }
    function decimalOf(operand) {
      return typeof operand === "object" ? operand.asDecimal() : valueOf(operand);
    }`;
}

const DELEGATING = `
  write(units) {
    format.writeInto(this.storage, this.start, units);
  },`;

function accessing({ isWide, read, write }: Access, holds: boolean): string {
  const place = "const { view, base } = this.storage, at = base + this.start;";
  const ifWide = (code: string): string => (isWide ? code : "");
  const reader = isWide ? "readPair" : "units";
  const parameters = `units ${ifWide(", low = 0")}`;
  const inBytes = `
    ${holds ? "readBytes" : reader}() { ${place} ${read} },
    ${holds ? "writeBytes" : "write"}(${parameters}) { ${place} ${write} },
    ${ifWide(`units() {
      const units = this.readPair();
      return Math.abs(units) <= ${MAX_SAFE} ? units : NaN;
    },`)}`;
  if (!holds) return inBytes;
  return `${inBytes}
    ${reader}() {
      const { held } = this;
      ${ifWide("pair.low = this.heldLow;")}
      return held === held ? held : this.fetch();
    },
    fetch() {
      const units = this.readBytes();
      if (!this.shared) { this.held = units; ${ifWide("this.heldLow = pair.low;")} }
      return units;
    },
    write(${parameters}) {
      if (this.shared) return this.writeBytes(units ${ifWide(", low")});
      this.held = units;
      ${ifWide("this.heldLow = low;")}
      this.dirty = true;
    },
    settle() {
      if (this.dirty) this.writeBytes(this.held ${ifWide(", this.heldLow")});
      this.dirty = false;
      this.held = NaN;
    },`;
}

const fits = ({ highest, lowest }: NumericFormat): string =>
  `units <= ${highest} && units >= ${lowest}`;

function storing(format: NumericFormat, isWide: boolean): string {
  // Only the high parts are compared, so a pair that is level with a limit goes the long way.
  const storePair = `
    if (units < ${Number(format.wideHighest)} && units > ${Number(format.wideLowest)}) {
      this.write(units, pair.low);
      return true;
    }`;
  return `
    store(value, rounded, guarded) {
      const units = value.pairAt(${format.scale}, rounded);
      if (${fits(format)}) {
        this.write(units);
        return true;
      }
      ${isWide ? storePair : ""}
      if (Math.abs(units) <= ${MAX_SAFE}) return this.storeUnits(units, guarded);
      return this.storeWide(value, rounded, guarded);
    },
    set(source) {
      const units = aligned(source);
      if (${fits(format)}) return this.write(units);
      const value = typeof source === "object" ? source.asDecimal() : undefined;
      if (value === undefined) general.set.call(this, source);
      else this.store(value, false, false);
    },
    setRounded(value) { this.store(decimalOf(value), true, false); },
    trySet(value) { return this.store(decimalOf(value), false, true); },
    trySetRounded(value) { return this.store(decimalOf(value), true, true); },`;
}

const OPERATIONS = ["plus", "minus", "times", "dividedBy"];
const IN_PLACE = [
  ["add", "+", "plus"],
  ["subtract", "-", "minus"],
];
const RELATIONS = { equals: "===", greaterThan: ">", lessThan: "<", atLeast: ">=", atMost: "<=" };

function calculating(format: NumericFormat, isWide: boolean): string {
  const { scale } = format;
  const operations = OPERATIONS.map(
    (name) => `${name}(other) { return this.asDecimal().${name}(decimalOf(other)); },`,
  );
  const inPlace = IN_PLACE.map(
    ([name, operator, operation]) => `
      ${name}(value) {
        const units = this.units() ${operator} aligned(value);
        if (${fits(format)}) this.write(units);
        else this.store(this.${operation}(value), false, false);
      },`,
  );
  const relations = Object.entries(RELATIONS).map(
    ([name, operator]) => `${name}(other) { return this.compare(other) ${operator} 0; },`,
  );
  return `
    ${[...operations, ...inPlace, ...relations].join("")}
    asDecimal() {
      return new Decimal(${isWide ? "this.readPair(), pair.low" : "this.units(), 0"}, ${scale}, 1);
    },
    exactUnitsAt(scale) {
      return scale === ${scale} ? this.units() : this.units() * powerOfTen(scale - ${scale});
    },
    toNumber() { return this.asDecimal().toNumber(); },
    compare(other) {
      const difference = this.units() - aligned(other);
      return difference === difference ? difference : general.compare.call(this, other);
    },
    is(condition) {
      const named = conditionNamed(this.conditions, condition);
      return named.knownForUnits(this.units(), ${scale}) ?? named.holds(this);
    },`;
}
