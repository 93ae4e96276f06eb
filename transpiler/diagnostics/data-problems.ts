import { error, type Problem, warning } from "./diagnostic.js";

// Codes 3000-3499: names, SPECIAL-NAMES and data descriptions.

export const undefinedName = (name: string, hint: string | undefined): Problem =>
  error(3001, `${name} is not defined`, hint);

export const ambiguousName = (name: string, qualifier: string | undefined): Problem =>
  error(
    3002,
    `more than one thing is named ${name}`,
    qualifier ? `Qualify it, as in ${name} OF ${qualifier}.` : "Rename one of them.",
  );

export const wrongKindOfName = (name: string, expected: string): Problem =>
  error(3003, `${name} is not ${expected}`);

export const wrongQualifier = (name: string, qualifiers: string): Problem =>
  error(3004, `no ${name} lies within ${qualifiers}`);

export const badCharacter = (): Problem =>
  error(3010, "expected one character, or its position from 1 to 256");

export const repeatedCharacter = (alphabet: string): Problem =>
  error(3011, `alphabet ${alphabet} lists a character twice`);

export const unevenSymbolicCharacters = (): Problem =>
  error(3012, "each symbolic character needs one position");

export const badCurrencySign = (): Problem =>
  error(3013, "the currency sign must be one character with no other meaning in a picture");

export const badLevel = (level: number): Problem =>
  error(3020, `${level} is not a level number`, "Use 01 to 49, 66, 77 or 88.");

export const misplacedLevel = (level: number): Problem =>
  error(3021, `a level ${level} entry needs a record or group above it`);

export const unevenLevel = (level: number, expected: number): Problem =>
  warning(3022, `level ${level} stands beside level ${expected}, and is taken to be the same`);

export const badPicture = (picture: string, reason: string): Problem =>
  error(3023, `${picture} is not a valid picture: ${reason}`);

export const missingPicture = (name: string): Problem =>
  error(3024, `${name} needs a PICTURE, or items below it`);

export const misplacedClause = (clause: string, where: string): Problem =>
  error(3025, `${clause} is allowed only ${where}`);

export const conflictingUsage = (): Problem =>
  error(3026, "this USAGE differs from that of the group around it");

export const badRedefines = (name: string, expected: string | undefined): Problem =>
  error(
    3027,
    `REDEFINES ${name} must directly follow ${name} at the same level`,
    expected && `Here only ${expected} can be redefined.`,
  );

export const longerRedefinition = (name: string, original: string): Problem =>
  warning(3028, `${name} is longer than ${original}, so the items after it move along`);

export const badOccurs = (reason: string): Problem => error(3029, `invalid OCCURS: ${reason}`);

export const badRenames = (reason: string): Problem => error(3030, `invalid RENAMES: ${reason}`);

export const tooLarge = (name: string, limit: number): Problem =>
  error(3031, `${name} takes the program's data past ${limit / 1024 / 1024} MB`);

export const wrongValueClass = (name: string, expected: string): Problem =>
  error(3032, `the VALUE of ${name} must be ${expected}`);

export const valueDoesNotFit = (name: string): Problem =>
  warning(3033, `the VALUE does not fit ${name}, and is cut as a MOVE would cut it`);

export const valueIgnored = (where: string): Problem =>
  warning(3034, `a VALUE ${where} has no effect`);

export const badConditionEntry = (): Problem =>
  error(3035, "a level 88 entry needs a name and a VALUE clause, and nothing else");

export const badParameter = (name: string): Problem =>
  error(3036, `${name} must be a level 01 or 77 item of the LINKAGE SECTION, named once`);

export const tooManyDigits = (limit: number): Problem =>
  error(3037, `a numeric literal has at most ${limit} digits`);

export const onlyScaling = (picture: string, taken: string): Problem =>
  warning(3049, `${picture} has no digit position, and is taken to be ${taken}`);

export const textAsNumber = (name: string): Problem =>
  warning(
    3038,
    `the VALUE of ${name} is text, and is stored as it is, from the left`,
    "Write the number without quotes.",
  );

export const emptyRange = (): Problem =>
  warning(3039, "this range holds no value", "Put the lower value first.");
