import test from "ava";
import { analyzeText, cobol, icts, scratchFolder } from "../testing/cobol.js";
import { formatDiagnostic } from "./diagnostics/format.js";

const DATA = `
01 N PIC 99.
   88 LITTLE VALUE 1.
01 RATE PIC 9V9.
01 WORD PIC X(4).
01 P USAGE POINTER.
01 LIST-1.
   05 CELL PIC 9 OCCURS 3 INDEXED BY I.
   05 TWIN PIC X.
01 LIST-2.
   05 TWIN PIC X.
   05 OTHER-CELL PIC 9 OCCURS 2.`;

const codesOf = (source: string, options = {}) =>
  analyzeText(source, options).diagnostics.map(({ code }) => code);

const STATEMENTS = {
  "MOVE 1 TO": "IC2002",
  "MOVE 1 TO N\nDISPLY 'x'": "IC2014",
  "IF N = 1 CONTINUE. ELSE CONTINUE": "IC2015",
  "PERFORM UNTIL N = 1 CONTINUE": "IC2016",
  "EVALUATE N END-EVALUATE": "IC2017",
  "GENERATE N": "IC2004",
  "CONTINUE\nEXEC SQL COMMIT END-EXEC": "IC2004",
  [`COMPUTE N = ${"(".repeat(20_000)}1${")".repeat(20_000)}`]: "IC2005",
  [`${"IF N = 1 ".repeat(600)} CONTINUE`]: "IC2006",
  [`COMPUTE N = N ${"+ N ".repeat(2000)}`]: "IC2005",
  [`ADD ${"N ".repeat(2000)} TO N`]: "IC2005",
  "MOVE 1 TO NOWHERE": "IC3001",
  "PERFORM NOWHERE": "IC3001",
  "MOVE 'x' TO TWIN": "IC3002",
  "MOVE LITTLE TO N": "IC3003",
  "MOVE 1 TO N OF LIST-1": "IC3004",
  "MOVE 1234567890123456789 TO N": "IC3037",
  "MOVE 1 TO CELL": "IC3501",
  "MOVE 1 TO N (1)": "IC3501",
  "MOVE 1 TO CELL (4)": "IC3502",
  "MOVE WORD (2:4) TO WORD": "IC3502",
  "ADD WORD TO N": "IC3503",
  "PERFORM RATE TIMES CONTINUE END-PERFORM": "IC3503",
  "IF N CONTINUE": "IC3504",
  "COMPUTE N = (N > 1)": "IC3505",
  "IF N + 1 = WORD CONTINUE": "IC3506",
  "IF P > NULL CONTINUE": "IC3506",
  "MOVE P TO N": "IC3507",
  "MOVE I TO N": "IC3530",
  "MOVE RATE TO WORD": "IC3508",
  "MOVE CORR LIST-1 TO LIST-2 MOVE CORR LIST-1 TO N": "IC3503",
  "EVALUATE N ALSO N WHEN 1 CONTINUE": "IC3510",
  "EVALUATE N WHEN TRUE CONTINUE": "IC3511",
  "SEARCH ALL CELL WHEN CELL (I) = 1 CONTINUE": "IC3512",
  "ALTER ONLY-ONE TO ONLY-ONE": "IC3513",
  "CONTINUE GO TO": "IC3514",
  "IF N = 1": "IC2020",
  "ACCEPT WORD FROM TIMESTAMP": "IC2004",
  "CALL N": "IC3503",
  "PERFORM VARYING I FROM 1 BY .5 UNTIL I > 2 CONTINUE END-PERFORM": "IC3503",
  "PERFORM VARYING N FROM 1 BY 0 UNTIL N > 2 CONTINUE END-PERFORM": "IC3531",
  "IF RATE = WORD CONTINUE": "IC3531",
  "MOVE 1 TO OTHER-CELL (I)": "IC3531",
};

for (const [statement, code] of Object.entries(STATEMENTS)) {
  test(`${code} alone for ${JSON.stringify(statement.slice(0, 50))}`, (t) => {
    t.deepEqual(codesOf(cobol(DATA, `ONLY-ONE.\n${statement}.`)), [code]);
  });
}

const ENTRIES = {
  "01 A PIC X\n01 B PIC X.": "IC2007",
  "01 A PIC X PIC X.": "IC2012",
  "01 A PIC 9 COMP-6.": "IC2004",
  "01 A. 50 B PIC X.": "IC3020",
  "05 A PIC X.": "IC3021",
  "01 A. 05 B PIC X. 03 C PIC X.": "IC3022",
  "01 A PIC 9S.": "IC3023",
  "01 A.": "IC3024",
  "01 A PIC X COMP.": "IC3025",
  "01 A PIC 9 SIGN LEADING.": "IC3025",
  "01 A PIC **9 BLANK WHEN ZERO.": "IC3025",
  "01 A PIC 9.\nSCREEN SECTION.\n01 S. 05 PIC **9 FROM A BLANK WHEN ZERO.": "IC3025",
  "01 A COMP. 05 B PIC 9 COMP-3.": "IC3026",
  "01 A. 05 B PIC X. 05 C PIC X. 05 D REDEFINES B PIC X.": "IC3027",
  "01 A. 05 B PIC X. 05 C REDEFINES B PIC XX.": "IC3028",
  "01 N PIC 9. 01 A. 05 B PIC X OCCURS 1 TO 3 DEPENDING N. 05 C PIC X.": "IC3029",
  "01 A. 05 B PIC X. 05 C PIC X. 66 D RENAMES C THRU B.": "IC3030",
  "01 A. 05 B OCCURS 9999999. 10 C PIC X(9999) OCCURS 9999.": "IC3031",
  "01 A PIC 9 COMP VALUE 'x'.": "IC3032",
  "01 A PIC 9V9 VALUE 1.25.": "IC3033",
  "01 A PIC X. 01 B REDEFINES A PIC X VALUE 'x'.": "IC3034",
  "01 A PIC X. 88 B.": "IC3035",
  "01 A PIC X. 78 B VALUE 1.": "IC3020",
  "01 A VALUE 'x'. 05 B PIC X VALUE 'y'.": "IC3034",
  "01 A PIC 99 VALUE '1'.": "IC3038",
  "01 A PIC 99. 88 B VALUE 10 THRU 9.": "IC3039",
  "01 A PIC X. 88 B VALUE 'a' THRU 'Z'.": "IC3039",
};

for (const [entries, code] of Object.entries(ENTRIES)) {
  test(`${code} alone for ${JSON.stringify(entries)}`, (t) => {
    t.deepEqual(codesOf(cobol(entries, "STOP RUN.")), [code]);
  });
}

const WHOLE = cobol(
  "01 A PIC X.",
  "ONE SECTION.\nTWO.\n    DISPLAY A.",
  "ENVIRONMENT DIVISION.\nCONFIGURATION SECTION.",
);

for (const [header, written, code] of [
  ["ENVIRONMENT DIVISION.", "", "IC2019"],
  ["DATA DIVISION.", "", "IC2019"],
  ["WORKING-STORAGE SECTION.", "", "IC2019"],
  ["PROCEDURE DIVISION.", "", "IC2019"],
  ["WORKING-STORAGE", "WORKING STORAGE", "IC2009"],
  ["WORKING-STORAGE", "WORKING-STORGE", "IC2009"],
  ["STORAGE SECTION", "STORAGE SECTON", "IC2009"],
]) {
  test(`${code} alone for ${JSON.stringify(written)} in place of ${header}`, (t) => {
    t.deepEqual(codesOf(WHOLE.replace(header, written)), [code]);
  });
}

test("an undefined name that is no misspelling gets a hint too", (t) => {
  const hintFor = (statement: string) => analyzeText(cobol(DATA, statement)).diagnostics[0].hint;
  t.is(hintFor("COMPUTE N = RATE-100."), "To subtract, write RATE - 100.");
  t.regex(hintFor("DISPLAY N UPON CONSOLE.") ?? "", /SPECIAL-NAMES/);
});

test("a hexadecimal number can stand where an integer must", (t) => {
  t.deepEqual(codesOf(cobol("01 A. 05 B PIC X OCCURS H'10'.", "DISPLAY B (16).")), []);
});

test("a missing period is supplied, unless -N p forbids it", (t) => {
  const source = cobol(DATA, "ONE.\n    MOVE 1 TO N\nTWO.\n    PERFORM TWO.");
  const severities = (options = {}) =>
    analyzeText(source, options).diagnostics.map((it) => it.severity);
  t.deepEqual(severities(), ["warning"]);
  t.deepEqual(severities({ noPeriodRecovery: true }), ["error"]);
});

test("all of a program's mistakes are shown in one pass, in order", (t) => {
  const source = cobol(
    "01 BALANCE PIC S9(5)V99.\n01 RATE PIC 9V9 VALU 1.\n01 LABEL-1 PIC X(3.",
    `MAIN-LINE.
    IF BALANSE > RATE
        ADD 1 BALANCE
        PERFORM MAIN-LIN
    END-IF.
    MOVE LABEL-1 TO RATE.`,
  );
  t.snapshot(analyzeText(source).diagnostics.map(formatDiagnostic).join("\n"));
});

test("STOP RUN shows a number as it is written, and exits with its whole part", (t) => {
  const folder = scratchFolder({ "main.cob": cobol("", "STOP RUN 12.5.") });
  t.like(icts(folder, ["run", "main.cob"]), { stdout: "12.5\n", status: 12 });
});
