import { error, type Problem, warning } from "./diagnostic.js";

// Codes 3500-3999: the Procedure Division.

export const wrongSubscriptCount = (name: string, needed: number, given: number): Problem =>
  error(
    3501,
    needed === 0
      ? `${name} is not in a table, so it takes no subscript`
      : `${name} needs ${needed} subscript${needed > 1 ? "s" : ""}, not ${given}`,
  );

export const constantOutOfRange = (what: string, value: string, most: number): Problem =>
  error(3502, `${what} ${value} is out of range 1 to ${most}`);

/** `expected` is such as "numeric" or "a group". */
export const wrongOperand = (operand: string, expected: string): Problem =>
  error(3503, `${operand} must be ${expected} here`);

export const notACondition = (operand: string): Problem =>
  error(
    3504,
    `${operand} is not a condition`,
    "Compare it with something, or use a level 88 name.",
  );

export const notAValue = (): Problem => error(3505, "expected a value, not a condition");

export const incomparable = (left: string, right: string): Problem =>
  error(3506, `${left} cannot be compared with ${right}`);

export const illegalMove = (source: string, target: string, hint?: string): Problem =>
  error(3507, `${source} cannot be moved to ${target}`, hint);

export const doubtfulMove = (source: string, target: string): Problem =>
  warning(
    3508,
    `COBOL forbids moving ${source} to ${target}; the characters are moved as they are`,
  );

export const nothingCorresponds = (source: string, target: string): Problem =>
  warning(3509, `no item of ${source} corresponds to one of ${target}`);

export const wrongSelectionCount = (subjects: number): Problem =>
  error(3510, `each WHEN needs ${subjects} object${subjects > 1 ? "s, joined by ALSO" : ""}`);

export const mismatchedSelection = (): Problem =>
  error(3511, "this WHEN does not suit its subject", "TRUE and FALSE pair with conditions.");

export const badSearch = (reason: string): Problem => error(3512, `invalid SEARCH: ${reason}`);

export const notAlterable = (name: string): Problem =>
  error(3513, `${name} must consist of a single GO TO to be altered`);

export const goToWithoutTarget = (): Problem =>
  error(3514, "a GO TO with no target must be its paragraph's only statement");

export const goToAcrossDeclaratives = (isError: boolean): Problem =>
  (isError ? error : warning)(
    3515,
    "GO TO leads into or out of a declarative section",
    isError ? "The switch -G g allows it." : undefined,
  );

export const rawDisplay = (name: string): Problem =>
  warning(
    3516,
    `DISPLAY sends the bytes of ${name} as they are stored`,
    "Move it to an edited item to show its value.",
  );

export const programNotFound = (name: string): Problem =>
  warning(
    3517,
    `no source was found for the program ${name}`,
    "The CALL will fail with exception status 203. Programs are sought beside the caller and on ICCODEPATH.",
  );

export const dynamicCall = (): Problem =>
  warning(
    3518,
    "the program that this calls is known only at run time",
    "Programs named by a literal are included. Name any others, or their folder, on the command line.",
  );

export const movedIndex = (): Problem =>
  warning(3530, "an index is moved as if it were a number", "Standard COBOL needs SET here.");

/** `use` is such as "comparing A with B", and `effect` says what happens all the same. */
export const forbiddenUse = (use: string, effect: string): Problem =>
  warning(3531, `COBOL forbids ${use}; ${effect}`);
