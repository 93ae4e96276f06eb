import test from "ava";
import { analyzeText, cobol } from "../../testing/cobol.js";

const DATA = `
01 WORD PIC X(4). 01 LETTER PIC X. 01 SHOWN PIC Z9. 01 RIGHT-WORD PIC X(4) JUSTIFIED.
01 WHOLE PIC 99. 01 SIGNED-PAIR PIC S99 SIGN LEADING SEPARATE. 01 PRICE PIC 9V9.
01 PACKED PIC 99 COMP-3. 01 PLACE POINTER.
01 ROWS. 05 CELL PIC 9 OCCURS 3.`;

/** Each statement must give exactly its message, or none for "". */
const reports = test.macro((t, cases: Record<string, string>) => {
  for (const [statement, expected] of Object.entries(cases)) {
    const { diagnostics } = analyzeText(cobol(DATA, `${statement}.`));
    const messages = diagnostics.map(({ code, message }) => `${code} ${message}`);
    t.is(messages.join("; "), expected, statement);
  }
});

test("a function must exist and have the right number of arguments", reports, {
  "DISPLAY FUNCTION UPPERCASE (WORD)": "IC4501 UPPERCASE is not an intrinsic function",
  "DISPLAY FUNCTION SQL-ADD-ESCAPES (WORD)": "IC2004 FUNCTION SQL-ADD-ESCAPES is not supported",
  "DISPLAY FUNCTION PI (1)": "IC4502 FUNCTION PI takes no arguments, not 1",
  "DISPLAY FUNCTION MOD (1)": "IC4502 FUNCTION MOD takes 2 arguments, not 1",
  "DISPLAY FUNCTION NUMVAL-C": "IC4502 FUNCTION NUMVAL-C takes 1 or 2 arguments, not 0",
  "DISPLAY FUNCTION SUM ()": "IC4502 FUNCTION SUM takes at least 1 argument, not 0",
  "DISPLAY FUNCTION MAX (FUNCTION RANDOM () WHOLE, (FUNCTION RANDOM) (1))": "",
});

test("a misspelt function gets a hint", (t) => {
  const [{ hint }] = analyzeText(cobol(DATA, "DISPLAY FUNCTION UPPERCASE (WORD).")).diagnostics;
  t.is(hint, "Did you mean UPPER-CASE?");
});

test("a function's arguments and result must be of the right kind", reports, {
  "DISPLAY FUNCTION SQRT (WORD)": "IC3503 WORD must be numeric here",
  "DISPLAY FUNCTION CHAR (1.5)": "IC3503 1.5 must be an integer here",
  "DISPLAY FUNCTION NUMVAL (PACKED)": "IC3503 PACKED must be alphanumeric here",
  "DISPLAY FUNCTION NUMVAL (SHOWN)": "",
  "DISPLAY FUNCTION MAX (WORD 1)": "IC3503 1 must be alphanumeric here",
  "DISPLAY FUNCTION MAX (ZERO 1 WORD)": "IC3503 WORD must be numeric here",
  "DISPLAY FUNCTION MIN (PLACE)": "IC3503 PLACE must be alphanumeric here",
  "DISPLAY FUNCTION LENGTH (PLACE)": "",
  "DISPLAY FUNCTION HIGHEST-ALGEBRAIC (WORD)":
    "IC3503 WORD must be a numeric or numeric edited item here",
  "DISPLAY FUNCTION ABS (CELL (ALL))":
    "IC4503 FUNCTION ABS takes a single value here, not a whole table",
  "DISPLAY CELL (ALL)": "IC3503 ALL must be a subscript of a function's argument here",
  "DISPLAY FUNCTION ABS (1) (1:1)":
    "IC4504 FUNCTION ABS gives a number, which cannot be reference modified",
  "ADD FUNCTION CHAR (1) TO WHOLE": "IC3503 this value must be numeric here",
});

test("INSPECT needs characters, and replacements of equal size", reports, {
  "INSPECT PACKED TALLYING WHOLE FOR CHARACTERS": "IC3503 PACKED must be of USAGE DISPLAY here",
  'INSPECT WORD TALLYING WORD FOR ALL "a" "b"': "IC3503 WORD must be numeric here",
  'INSPECT "abc" CONVERTING "a" TO "b"': 'IC3503 "abc" must be a data item here',
  'INSPECT WORD REPLACING ALL "ab" BY LETTER': "IC4511 INSPECT cannot replace 2 characters by 1",
  'INSPECT WORD REPLACING CHARACTERS BY "ab"': "IC4511 INSPECT cannot replace 1 character by 2",
  "INSPECT WORD CONVERTING SPACES TO ROWS": "IC4511 INSPECT cannot replace 1 character by 3",
  'INSPECT WORD REPLACING ALL "ab" BY SIGNED-PAIR "abc" BY ZEROS "a" BY ROWS (WHOLE:)': "",
});

test("STRING and UNSTRING check their operands", reports, {
  "STRING WORD LETTER DELIMITED PACKED INTO ROWS": "IC3503 PACKED must be of USAGE DISPLAY here",
  "STRING FUNCTION PI DELIMITED SIZE INTO ROWS":
    "IC3503 a computed number must be alphanumeric here",
  "STRING WORD DELIMITED SIZE INTO SHOWN": "IC3503 SHOWN must be neither edited nor justified here",
  "STRING WORD INTO RIGHT-WORD": "IC3503 RIGHT-WORD must be neither edited nor justified here",
  "STRING WORD DELIMITED SIZE INTO ROWS POINTER PRICE": "IC3503 PRICE must be an integer item here",
  "UNSTRING WORD INTO LETTER COUNT WHOLE":
    "IC4512 DELIMITER IN and COUNT IN need a DELIMITED BY phrase",
  "UNSTRING WORD INTO PACKED": "IC3503 PACKED must be of USAGE DISPLAY here",
});
