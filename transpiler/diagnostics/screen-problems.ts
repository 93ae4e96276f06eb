import { error, type Problem } from "./diagnostic.js";

// Codes 5000-5499: the SCREEN SECTION, and the screen formats of ACCEPT and DISPLAY.

export const unnamedScreen = (): Problem => error(5000, "a level 01 screen entry needs a name");

export const fieldWithoutData = (): Problem =>
  error(5001, "a screen item with a PICTURE needs FROM, TO or USING");

export const conflictingClauses = (first: string, second: string): Problem =>
  error(5002, `${first} and ${second} cannot be used together`);

export const unenterablePicture = (picture: string): Problem =>
  error(
    5003,
    `${picture} cannot be the picture of an entry field, because it has P, V, CR or DB`,
    "Use a decimal point and a + or - sign, which the operator can type.",
  );

export const nothingToAccept = (name: string): Problem =>
  error(5004, `${name} has no field with TO or USING, so there is nothing to accept`);

export const tableMismatch = (name: string): Problem =>
  error(
    5005,
    `${name} must be a table with the same occurrences as the screen item that it is used in`,
  );

export const misplacedPhrase = (word: string, format: string): Problem =>
  error(5006, `${word} cannot be used in ${format}`);

export const missingLineNumber = (): Problem =>
  error(5007, "LINE needs a number or a data item after it");

export const screenAmongItems = (name: string): Problem =>
  error(5008, `the screen ${name} needs a statement apart from the other operands`);
