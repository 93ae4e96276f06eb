import { seededRandom } from "./random.js";

const HEADER = `IDENTIFICATION DIVISION.
PROGRAM-ID. RANDOM-1.
ENVIRONMENT DIVISION.
CONFIGURATION SECTION.
SPECIAL-NAMES. SYMBOLIC STAR IS 43 CLASS VOWELS IS "aeiou".
INPUT-OUTPUT SECTION.
FILE-CONTROL.
SELECT SEQ ASSIGN "seq".
SELECT KEYED ASSIGN "keyed" INDEXED ACCESS DYNAMIC RECORD KEY K.
DATA DIVISION.
FILE SECTION.
FD SEQ LINAGE 9. 01 SEQ-REC PIC X(9).
FD KEYED. 01 KEYED-REC. 05 K PIC X(3). 05 KN PIC 99.
WORKING-STORAGE SECTION.
01 N PIC 99. 88 LITTLE VALUE 1 THRU 3.
01 D PIC S9V99 COMP-3. 01 EVEN-1 PIC 99 COMP-3. 01 BIG PIC S9(18) COMP.
01 E PIC -Z9.9. 88 BLANKED VALUE SPACES.
01 X PIC X(5). 88 YES VALUE "Y". 01 J PIC X(5) JUST. 01 AE PIC XBX. 01 AL PIC A(3).
01 G. 88 EMPTY-1 VALUE SPACES. 05 G1 PIC 9. 05 G2 PIC X. 66 R RENAMES G1 THRU G2. 66 R1 RENAMES G1. 66 RG RENAMES G.
01 T. 05 ROW-1 OCCURS 3 ASCENDING T1 INDEXED I. 10 T1 PIC 9. 10 T2 PIC X OCCURS 2.
01 V. 05 V1 PIC X OCCURS 1 TO 3 DEPENDING N.
01 P POINTER. 01 IX INDEX.
LINKAGE SECTION.
01 L PIC 99.
PROCEDURE DIVISION USING L.
`;

const ITEMS = "N D EVEN-1 BIG E X J AE AL G R R1 RG V P IX I L K KEYED-REC LINAGE-COUNTER".split(
  " ",
);
const PARTS = ["T1 (I)", "T2 (N, 1)", "ROW-1 (N + 1)", "X (N:1)", "G (1:)", "N (1:1)", "V1 (D)"];
const VALUES = [
  ...`0 -1 1.5 999999999999999999 "a" "12" ZERO SPACES HIGH-VALUE NULL STAR`.split(" "),
  ...[
    'ALL "ab"',
    "LENGTH OF X",
    "LENGTH OF T1",
    "ADDRESS OF X",
    "FUNCTION RANDOM",
    "FUNCTION LENGTH (X)",
  ],
  ...[
    "FUNCTION UPPER-CASE (X)",
    "FUNCTION REVERSE (X) (1:2)",
    "FUNCTION MAX (# #)",
    "FUNCTION ORD (#)",
  ],
  ...[
    "FUNCTION SUM (T1 (ALL))",
    "FUNCTION MOD (#, #)",
    "FUNCTION NUMVAL (#)",
    "FUNCTION CURRENT-DATE",
  ],
];
const CONDITIONS = [
  ...[
    "# = #",
    "# NOT < #",
    "# > # OR #",
    "# + # = #",
    "# NUMERIC",
    "# ALPHABETIC",
    "# VOWELS",
    "# POSITIVE",
  ],
  ...["LITTLE", "NOT (BLANKED AND # = #)", "EMPTY-1 OR YES"],
];
// # stands for any operand, @ for an item and ? for a condition.
const STATEMENTS =
  `MOVE # TO @ @|ADD # # TO @ @ ROUNDED|SUBTRACT # FROM # GIVING @ SIZE ERROR CONTINUE
|MULTIPLY # BY @ @ NOT SIZE ERROR GO TO LAST-1|DIVIDE # BY # GIVING @ REMAINDER @ SIZE ERROR GOBACK
|COMPUTE @ @ = - # ** # / (# + #)|IF ? NEXT SENTENCE END-IF DISPLAY #|DISPLAY # #|ACCEPT @
|ACCEPT @ FROM TIME|INITIALIZE @ REPLACING NUMERIC BY #|INITIALIZE @ ALL TO VALUE|SET @ TO #
|SET @ UP BY #|PERFORM LAST-1 # TIMES|PERFORM VARYING @ FROM # BY # UNTIL ? CONTINUE END-PERFORM
|GO TO LAST-1 DEPENDING @|EVALUATE # WHEN # THRU # CONTINUE WHEN NOT # STOP RUN
|EVALUATE ? WHEN ? CONTINUE WHEN FALSE GOBACK|SEARCH ROW-1 VARYING @ WHEN ? CONTINUE
|SEARCH ALL ROW-1 WHEN T1 (I) = # CONTINUE|CALL # USING # CONTENT #|CALL PROGRAM # USING @|CANCEL #
|STRING # DELIMITED # INTO @ POINTER @|UNSTRING # DELIMITED # INTO @ COUNT @|MOVE CORR @ TO @
|INSPECT @ TALLYING @ FOR ALL # BEFORE #|INSPECT @ REPLACING ALL # BY #|INSPECT @ CONVERTING # TO #
|WRITE SEQ-REC FROM # AFTER #|READ KEYED INTO @ INVALID CONTINUE|DISPLAY # LINE # SIZE #`
    .split("|")
    .map((statement) => statement.trim());

/** A program of statements whose operands are of every kind, suitable or not, one to a line. */
export function randomStatements(seed: number, count: number) {
  const { pick } = seededRandom(seed);
  const fill = (template: string): string =>
    template.replace(/[#@?]/g, (hole) =>
      fill(
        pick(
          hole === "?"
            ? CONDITIONS
            : hole === "@"
              ? [...ITEMS, ...PARTS]
              : [...ITEMS, ...PARTS, ...VALUES],
        ),
      ),
    );
  const statements = Array.from({ length: count }, () => `    ${fill(pick(STATEMENTS))}.`);
  const firstLine = HEADER.split("\n").length;
  return {
    /** Leaves out the statements on some lines. */
    source: (without: ReadonlySet<number> = new Set()) =>
      `${HEADER}${statements.filter((_, index) => !without.has(firstLine + index)).join("\n")}\nLAST-1.\n`,
  };
}
