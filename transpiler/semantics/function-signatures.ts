import type * as runtime from "../../runtime/index.js";

type RuntimeName = keyof typeof runtime;

export type ParameterKind =
  | "integer"
  | "numeric"
  | "alphanumeric"
  /** Numeric or alphanumeric, but the same for every argument. */
  | "comparable"
  /** An alphanumeric literal or any data item: only its size matters. */
  | "sized"
  /** A numeric or numeric edited data item: only its picture and usage matter. */
  | "numericItem";

/** `asArguments` is alphanumeric if they are, and integer if all of them are. */
export type ResultKind = "integer" | "numeric" | "alphanumeric" | "asArguments";

export interface FunctionSignature {
  readonly runtimeName: RuntimeName;
  /** The export to use instead when comparable arguments are alphanumeric. */
  readonly textName?: RuntimeName;
  readonly parameters: readonly ParameterKind[];
  /** How many of the last parameters may be left out. */
  readonly optional?: number;
  /** Whether the last parameter takes any number of arguments. */
  readonly repeats?: boolean;
  readonly result: ResultKind;
}

const returning =
  (result: ResultKind) =>
  (runtimeName: RuntimeName, ...parameters: ParameterKind[]): FunctionSignature => ({
    runtimeName,
    parameters,
    result,
  });
const integer = returning("integer");
const numeric = returning("numeric");
const alphanumeric = returning("alphanumeric");
const asArguments = returning("asArguments");

const lastOptional = (signature: FunctionSignature): FunctionSignature => ({
  ...signature,
  optional: 1,
});
const series = (signature: FunctionSignature, textName?: RuntimeName): FunctionSignature => ({
  ...signature,
  repeats: true,
  textName,
});

const SIGNATURES: Readonly<Record<string, FunctionSignature>> = {
  ABS: asArguments("abs", "numeric"),
  ACOS: numeric("acos", "numeric"),
  ANNUITY: numeric("annuity", "numeric", "integer"),
  ASIN: numeric("asin", "numeric"),
  ATAN: numeric("atan", "numeric"),
  "BYTE-LENGTH": integer("lengthOf", "sized"),
  CHAR: alphanumeric("char", "integer"),
  COS: numeric("cos", "numeric"),
  "CURRENT-DATE": alphanumeric("currentDate"),
  "DATE-OF-INTEGER": integer("dateOfInteger", "integer"),
  "DATE-TO-YYYYMMDD": lastOptional(integer("dateToYyyymmdd", "integer", "integer")),
  "DAY-OF-INTEGER": integer("dayOfInteger", "integer"),
  "DAY-TO-YYYYDDD": lastOptional(integer("dayToYyyyddd", "integer", "integer")),
  E: numeric("eulersNumber"),
  EXP: numeric("exp", "numeric"),
  EXP10: numeric("exp10", "numeric"),
  FACTORIAL: integer("factorial", "integer"),
  "FRACTION-PART": numeric("fractionPart", "numeric"),
  "HIGHEST-ALGEBRAIC": asArguments("highestAlgebraic", "numericItem"),
  "IC-CENTER": lastOptional(alphanumeric("center", "alphanumeric", "numeric")),
  "IC-DECODE-URL": alphanumeric("decodeUrl", "alphanumeric"),
  "IC-ENCODE-URL": alphanumeric("encodeUrl", "alphanumeric"),
  "IC-GET-ENV": alphanumeric("environmentVariable", "alphanumeric"),
  "IC-HEX-TO-NUM": integer("hexToNumber", "alphanumeric"),
  "IC-MSG-TEXT": lastOptional(alphanumeric("messageText", "numeric")),
  "IC-NUM-TO-HEX": lastOptional(alphanumeric("numberToHex", "numeric", "numeric")),
  "IC-PID-EXISTS": integer("processStatus", "numeric"),
  // ICOBOL's reference spells this one both ways.
  "IC-SERIAL-NUM": alphanumeric("serialNumber"),
  "IC-SERIAL-NUMBER": alphanumeric("serialNumber"),
  "IC-TRIM": alphanumeric("trim", "alphanumeric"),
  "IC-VERSION": alphanumeric("runtimeVersion"),
  INTEGER: integer("floor", "numeric"),
  "INTEGER-OF-DATE": integer("integerOfDate", "integer"),
  "INTEGER-OF-DAY": integer("integerOfDay", "integer"),
  "INTEGER-PART": integer("integerPart", "numeric"),
  LENGTH: integer("lengthOf", "sized"),
  LOG: numeric("log", "numeric"),
  LOG10: numeric("log10", "numeric"),
  "LOWER-CASE": alphanumeric("lowerCase", "alphanumeric"),
  "LOWEST-ALGEBRAIC": asArguments("lowestAlgebraic", "numericItem"),
  MAX: series(asArguments("max", "comparable"), "maxText"),
  MEAN: series(numeric("mean", "numeric")),
  MEDIAN: series(numeric("median", "numeric")),
  MIDRANGE: series(numeric("midrange", "numeric")),
  MIN: series(asArguments("min", "comparable"), "minText"),
  MOD: integer("mod", "integer", "integer"),
  NUMVAL: numeric("numval", "alphanumeric"),
  "NUMVAL-C": lastOptional(numeric("numvalC", "alphanumeric", "alphanumeric")),
  "NUMVAL-F": numeric("numvalF", "alphanumeric"),
  ORD: integer("ord", "alphanumeric"),
  "ORD-MAX": series(integer("ordMax", "comparable"), "ordMaxText"),
  "ORD-MIN": series(integer("ordMin", "comparable"), "ordMinText"),
  PI: numeric("pi"),
  "PRESENT-VALUE": series(numeric("presentValue", "numeric", "numeric")),
  RANDOM: lastOptional(numeric("random", "integer")),
  RANGE: series(asArguments("range", "numeric")),
  REM: numeric("rem", "numeric", "numeric"),
  REVERSE: alphanumeric("reverse", "alphanumeric"),
  SIGN: integer("sign", "numeric"),
  SIN: numeric("sin", "numeric"),
  SQRT: numeric("sqrt", "numeric"),
  "STANDARD-DEVIATION": series(numeric("standardDeviation", "numeric")),
  SUM: series(asArguments("sum", "numeric")),
  TAN: numeric("tan", "numeric"),
  "TEST-DATE-YYYYMMDD": integer("testDate", "integer"),
  "TEST-DAY-YYYYDDD": integer("testDay", "integer"),
  "TEST-NUMVAL": integer("testNumval", "alphanumeric"),
  "TEST-NUMVAL-C": lastOptional(integer("testNumvalC", "alphanumeric", "alphanumeric")),
  "TEST-NUMVAL-F": integer("testNumvalF", "alphanumeric"),
  "UPPER-CASE": alphanumeric("upperCase", "alphanumeric"),
  VARIANCE: series(numeric("variance", "numeric")),
  "WHEN-COMPILED": alphanumeric("whenCompiled"),
  "YEAR-TO-YYYY": lastOptional(integer("yearToYyyy", "integer", "integer")),
};

/** By COBOL name in upper case. */
export const FUNCTION_SIGNATURES: ReadonlyMap<string, FunctionSignature> = new Map(
  Object.entries(SIGNATURES),
);

/** These exist only with ICOBOL's integrated SQL. */
export const SQL_FUNCTIONS: readonly string[] = ["SQL-ADD-ESCAPES", "SQL-REMOVE-ESCAPES"];
