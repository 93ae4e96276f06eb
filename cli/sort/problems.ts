import { error, type Problem, warning } from "../../transpiler/diagnostics/diagnostic.js";
import type { Origin } from "../../transpiler/source/origin.js";

// Every message of `icts sort`: syntax from 8000, checks from 8100, and the run from 8200.

/** Ends a job that is running, pointing at the statement that could not be carried out. */
export class JobError extends Error {
  constructor(
    readonly origin: Origin,
    readonly problem: Problem,
  ) {
    super(problem.message);
  }
}

/** The system's reason without its code and the name of the call. */
export function reasonOf(cause: unknown): string {
  const { message } = cause as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export const strayCharacter = (character: string): Problem =>
  error(8001, `unexpected character ${character}`, "Literals go between plain ' or \" marks.");
export const openLiteral = (): Problem =>
  error(8002, "the literal is not closed", "End it on the same line, with the mark it began with.");
export const notAByte = (written: string): Problem =>
  error(8003, `${written} is not an 8-bit character`, "Octal codes run from <000> to <377>.");
export const unexpected = (found: string, expected: string, hint?: string): Problem =>
  error(8004, `expected ${expected}, but found ${found}`, hint);
export const missingPeriod = (): Problem => error(8005, "the statement must end with a period");
export const unfinished = (expected: string): Problem =>
  error(8006, `the file ends where ${expected} should follow`);
export const tooComplex = (most: number): Problem =>
  error(8007, `a statement can have at most ${most} words and symbols`);
export const afterEnd = (): Problem => warning(8008, "what follows END is ignored");
export const badHeading = (): Problem =>
  error(8009, "only INTO output FROM input... can follow the command on its line");

export const missingEnd = (): Problem => error(8101, "the command file must finish with END.");
export const missingImperative = (): Problem =>
  error(8102, "the job has no imperative", "Add SORT, MERGE or COPY before END.");
export const secondImperative = (): Problem =>
  error(8103, "a job has only one imperative", "Put the second step in its own command file.");
export const lateDeclaration = (): Problem =>
  error(8104, "declarations must come before the massage statements and the imperative");
export const missingFile = (direction: string): Problem =>
  error(
    8105,
    `the job has no ${direction} file`,
    `Declare one with ${direction.toUpperCase()} FILE IS 'name', or use INTO and FROM on the command line.`,
  );
export const secondOutput = (): Problem =>
  error(8106, "a job has only one output file", "IF ... THEN SKIP 'name' writes to other files.");
export const mergeOfOne = (): Problem => error(8107, "MERGE needs at least two input files");
export const backwardRange = (): Problem =>
  error(8108, "the range ends before it starts", "Write first/last, not first/length.");
export const outOfBounds = (what: string, lowest: number, highest: number): Problem =>
  error(8109, `${what} must be from ${lowest} to ${highest}`);
export const notOneCharacter = (): Problem => error(8110, "exactly one character is needed here");
export const emptyLiteral = (what: string): Problem => error(8111, `${what} cannot be empty`);
export const unknownTable = (name: string, hint?: string): Problem =>
  error(8112, `no table is named ${name}`, hint ?? "Declare it with TABLE before it is used.");
export const tableRedefined = (name: string): Problem =>
  error(8113, `there is already a table named ${name}`);
export const mentionedTwice = (what: string): Problem => error(8114, `${what} is given twice`);
export const badTableFile = (size: number): Problem =>
  error(8115, `a table file has 256 bytes, but this one has ${size}`);
export const openTypedKey = (): Problem =>
  error(8116, "a numeric key cannot run to LAST", "Give the position of its last character.");
export const collatedNumber = (): Problem =>
  error(8117, "COLLATED BY applies only to character keys");
export const endlessReplace = (): Problem =>
  error(8118, "REPLACE ALL would never end: the replacement contains what is sought", "Use ANY.");
export const meaninglessTag = (): Problem =>
  error(8119, "a tag is a record's place in its input file, so it must be inserted on input");
export const qualifiedDown = (): Problem => error(8120, "DOWN cannot have qualifiers");
export const lateIgnore = (): Problem =>
  error(8121, "IGNORE LOGICAL DELETES must be the first qualifier");
export const backwardKeys = (): Problem => error(8122, "the lower one must come first");
export const badOutputPath = (): Problem =>
  error(8123, "an output path is DOWN or one key for each level, and then a final *");
export const invertedRecord = (): Problem =>
  error(8124, "an inversion links keys to existing records, so it cannot have RECORD IS");
export const invertedFile = (): Problem => error(8125, "an inversion takes only INFOS input");
export const missingInfosKey = (): Problem =>
  error(8126, "INFOS output needs a KEY declaration, which gives the key to write");
export const skipFileInUse = (name: string): Problem =>
  error(8127, `${name} cannot be both a skip file and the output file`);

export const cannotRead = (name: string, cause: unknown): Problem =>
  error(8201, `cannot read ${name}: ${reasonOf(cause)}`);
export const cannotWrite = (name: string, cause: unknown): Problem =>
  error(8202, `cannot write ${name}: ${reasonOf(cause)}`);
export const skipFileExists = (name: string): Problem =>
  error(8203, `the skip file ${name} already exists`, "Remove or rename it first.");
export const recordTooLong = (record: string, most: number, hint: string): Problem =>
  error(8204, `${record} is longer than ${most} characters`, hint);
export const cutShort = (record: string): Problem =>
  error(8205, `the file ends in the middle of ${record}`, "Check the RECORDS ARE clause.");
export const tooShort = (what: string, record: string, length: number): Problem =>
  error(
    8206,
    `record too short for ${what}: ${record} has ${length} characters`,
    "Positions refer to the record as earlier statements left it. PAD can lengthen it.",
  );
export const outOfOrder = (record: string): Problem =>
  error(8207, `${record} is out of order`, "MERGE needs each input sorted on its keys; use SORT.");
export const workFileFailed = (message: string): Problem =>
  error(8208, message, "Name another place with WORK FILE or ICTMPDIR.");
export const unevenRecords = (record: string, length: number, others: number): Problem =>
  warning(
    8210,
    `${record} has ${length} characters, but the fixed-length records before it have ${others}`,
    "Make them alike with PAD, or give the output file a RECORDS ARE VARIABLE clause.",
  );
export const undelimited = (record: string): Problem =>
  warning(
    8211,
    `${record} does not end with a delimiter, so it runs into the next`,
    "The delimiter is a data-sensitive record's LAST character; keep it there.",
  );
export const guessedFormat = (name: string): Problem =>
  warning(
    8212,
    `${name} has no delimiter and is taken as one line`,
    "If its records have a fixed length, add RECORDS ARE n CHARACTERS.",
  );
export const noSuchKey = (): Problem =>
  error(8213, "the subindex has no such key", "A key must match whole, unless + follows it.");
export const noSubindex = (key: Uint8Array): Problem =>
  error(8214, `key ${shown(key)} has no subindex`, "A program must define it first.");
export const keyRefused = (record: string, key: Uint8Array, reason: string): Problem =>
  error(8215, `cannot write key ${shown(key)} for ${record}: ${reason}`);
export const keyBeyondPadding = (key: Uint8Array, size: number): Problem =>
  error(8216, `key ${shown(key)} is longer than ${size} characters`, "Padding never shortens.");
export const otherDatabase = (): Problem =>
  error(8217, "an inversion's inputs must be indexes of its own database");

/** As a command file would have it. */
function shown(key: Uint8Array): string {
  const octal = (byte: number): string => `<${byte.toString(8).padStart(3, "0")}>`;
  const text = String.fromCharCode(...key);
  return `'${text.replace(/[^ -~]/g, (character) => octal(character.charCodeAt(0)))}'`;
}
export const cutAtDelimiter = (record: string): Problem =>
  warning(
    8218,
    `${record} ends at a delimiter inside it, and what follows is dropped`,
    "The delimiter is a data-sensitive record's LAST character; keep it there.",
  );
export const badLengthHeader = (record: string): Problem =>
  error(8219, `${record} does not start with its length in four digits, as the first record does`);
