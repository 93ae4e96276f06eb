// The intrinsic functions, as runtime/index.ts offers them.
export { checkingArguments } from "./arguments.js";
export {
  abs,
  eulersNumber,
  factorial,
  floor,
  fractionPart,
  highestAlgebraic,
  integerPart,
  lowestAlgebraic,
  mod,
  pi,
  rem,
  sign,
  sqrt,
} from "./arithmetic.js";
export {
  currentDate,
  dateOfInteger,
  dateToYyyymmdd,
  dayOfInteger,
  dayToYyyyddd,
  integerOfDate,
  integerOfDay,
  testDate,
  testDay,
  whenCompiled,
  yearToYyyy,
} from "./dates.js";
export { decodeUrl, encodeUrl, hexToNumber, numberToHex } from "./encodings.js";
export {
  environmentVariable,
  messageText,
  processStatus,
  runtimeVersion,
  serialNumber,
} from "./environment.js";
export { annuity, presentValue } from "./finance.js";
export { exp, exp10, log, log10 } from "./logarithms.js";
export { numval, numvalC, numvalF, testNumval, testNumvalC, testNumvalF } from "./numval.js";
export { random } from "./random.js";
export {
  max,
  maxText,
  mean,
  median,
  midrange,
  min,
  minText,
  ordMax,
  ordMaxText,
  ordMin,
  ordMinText,
  range,
  standardDeviation,
  sum,
  variance,
} from "./statistics.js";
export { center, char, lengthOf, lowerCase, ord, reverse, trim, upperCase } from "./text.js";
export { acos, asin, atan, cos, sin, tan } from "./trigonometry.js";
