import { error, type Problem, warning } from "./diagnostic.js";

// Codes 4000-4099: files.

export const missingDescription = (file: string): Problem =>
  error(4001, `${file} has a SELECT but no FD`);

export const missingSelect = (file: string, hint: string | undefined): Problem =>
  error(4002, `${file} has no SELECT`, hint);

export const repeatedFile = (file: string, entry: string): Problem =>
  error(4003, `${file} has more than one ${entry}`);

export const missingRecord = (file: string): Problem =>
  error(4004, `${file} needs a level 01 record, without OCCURS`);

export const badAssign = (): Problem => error(4005, "ASSIGN takes at most one medium and one name");

/** `subject` is a clause, phrase or statement, and `needs` the kind of file that it is for. */
export const needsFile = (subject: string, needs: string, hint?: string): Problem =>
  error(4006, `${subject} needs ${needs}`, hint);

export const missingClause = (file: string, clause: string): Problem =>
  error(4007, `${file} needs a ${clause} clause`);

export const badFileItem = (name: string, expected: string): Problem =>
  error(4008, `${name} must be ${expected}`);

export const badRecordSize = (reason: string): Problem =>
  error(4009, `invalid RECORD clause: ${reason}`);

export const badKey = (reason: string): Problem => error(4010, `invalid key: ${reason}`);

export const notAKey = (name: string, file: string, keys: readonly string[]): Problem =>
  error(4011, `${name} is not a key of ${file}`, `Its keys are ${keys.join(", ")}.`);

export const conflictingClauses = (first: string, second: string): Problem =>
  error(4012, `${first} cannot go with ${second}`);

export const badLinage = (): Problem =>
  error(4013, "LINAGE needs at least one line, and a footing that starts on one of its lines");

export const notARecord = (name: string): Problem =>
  error(4014, `${name} is not a level 01 record of a file`);

export const fileAsRecord = (file: string, record: string): Problem =>
  error(4015, `${file} is a file, and this statement takes a record`, `Did you mean ${record}?`);

export const sortFileUsed = (file: string): Problem =>
  error(4016, `${file} is a sort file, which only SORT, MERGE, RELEASE and RETURN can use`);

export const misplacedUse = (): Problem =>
  error(4017, "USE must be the first sentence of a section in the DECLARATIVES");

export const repeatedUse = (subject: string): Problem =>
  error(4018, `more than one USE procedure is for ${subject}`);

export const unhandledCondition = (file: string, phrase: string): Problem =>
  warning(
    4019,
    `nothing handles the ${phrase} condition of ${file} here, so it would end the run`,
    `Add an ${phrase} phrase, a USE procedure or a FILE STATUS clause.`,
  );

export const notExternal = (name: string, file: string): Problem =>
  warning(4020, `${file} is EXTERNAL, so ${name} should be too`);

export const badAdvancing = (name: string): Problem =>
  error(4021, `${name} does not name a way to advance`, "Use a number of lines, or PAGE.");
