const LINES_PER_STEP = 40;

function recordOf(step) {
  return [
    `01  ORDER-${step}.`,
    `    05  CODE-${step}   PIC X(6) VALUE "A${step % 97}".`,
    `        88  RUSH-${step} VALUE "A1" "A2".`,
    `    05  UNITS-${step}  PIC 9(5) VALUE ${step % 500}.`,
    `    05  PRICE-${step}  PIC S9(5)V99 COMP-3 VALUE 3.25.`,
    `    05  DUE-${step}    PIC S9(9)V99 VALUE 0.`,
    `    05  PART-${step}   PIC 9(4) COMP OCCURS 4.`,
    `    05  SHOWN-${step}  PIC ZZZ,ZZ9.99-.`,
  ];
}

/** Each is a statement, in one line or several. */
function statementsOf(step) {
  const round = (slot) => [
    [`MOVE ${slot} TO SLOT`],
    [`COMPUTE PART-${step} (SLOT) = UNITS-${step} / ${slot + 1}`],
    [`COMPUTE DUE-${step} ROUNDED = DUE-${step}`, `    + PART-${step} (SLOT) * PRICE-${step}`],
    [
      `IF RUSH-${step} OR DUE-${step} > ${slot}00`,
      `    ADD 1 TO LARGE`,
      `ELSE`,
      `    MOVE CODE-${step} TO LAST-CODE`,
      `END-IF`,
    ],
  ];
  return [
    ...[1, 2, 3].flatMap(round),
    [`MOVE DUE-${step} TO SHOWN-${step}`],
    [`ADD DUE-${step} TO TOTAL`],
    [`PERFORM COUNT-STEP`],
    [`IF TOTAL < 0 GO TO FINISH END-IF`],
  ];
}

/**
 * A program of about so many lines, a fifth of them data. With `periods`, each statement is a
 * sentence and each step a paragraph. Without, all the steps are one sentence.
 */
export function generatedProgram(lines, periods) {
  const steps = Array.from({ length: Math.ceil(lines / LINES_PER_STEP) }, (_, index) => index + 1);
  const procedure = steps.flatMap((step) => [
    periods ? `STEP-${step}.` : "    CONTINUE",
    ...statementsOf(step).flatMap((statement) =>
      statement.map(
        (line, at) => `    ${line}${periods && at === statement.length - 1 ? "." : ""}`,
      ),
    ),
  ]);
  return [
    "IDENTIFICATION DIVISION.",
    "PROGRAM-ID. ORDERS.",
    "DATA DIVISION.",
    "WORKING-STORAGE SECTION.",
    "01  SLOT      PIC 9 COMP.",
    "01  STEPS     PIC 9(6) VALUE 0.",
    "01  LARGE     PIC 9(6) VALUE 0.",
    "01  TOTAL     PIC 9(12)V99 VALUE 0.",
    "01  LAST-CODE PIC X(6).",
    ...steps.flatMap(recordOf),
    "PROCEDURE DIVISION.",
    "BEGIN.",
    ...procedure,
    "    CONTINUE.",
    "FINISH.",
    '    DISPLAY STEPS " " LARGE " " LAST-CODE.',
    "    STOP RUN.",
    "COUNT-STEP.",
    "    ADD 1 TO STEPS.",
  ]
    .map((line) => `       ${line}\n`)
    .join("");
}
