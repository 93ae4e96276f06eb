import { error, type Problem } from "./diagnostic.js";

// Codes 4500-4999: intrinsic functions, INSPECT, STRING and UNSTRING.

export const unknownFunction = (name: string, hint?: string): Problem =>
  error(4501, `${name} is not an intrinsic function`, hint);

export function wrongArgumentCount(
  name: string,
  least: number,
  most: number,
  given: number,
): Problem {
  const counts =
    most === Infinity ? `at least ${least}` : least < most ? `${least} or ${most}` : most || "no";
  const noun = (most === Infinity ? least : most) === 1 ? "argument" : "arguments";
  return error(4502, `FUNCTION ${name} takes ${counts} ${noun}, not ${given}`);
}

export const wholeTableNotAllowed = (name: string): Problem =>
  error(
    4503,
    `FUNCTION ${name} takes a single value here, not a whole table`,
    "The subscript ALL suits functions of a series, such as SUM and MAX.",
  );

export const numericResultSliced = (name: string): Problem =>
  error(4504, `FUNCTION ${name} gives a number, which cannot be reference modified`);

export const unequalReplacement = (replaced: number, replacement: number): Problem =>
  error(
    4511,
    `INSPECT cannot replace ${replaced} character${replaced === 1 ? "" : "s"} by ${replacement}`,
    "A replacement must be as long as what it replaces.",
  );

export const needsDelimitedBy = (): Problem =>
  error(4512, "DELIMITER IN and COUNT IN need a DELIMITED BY phrase");
