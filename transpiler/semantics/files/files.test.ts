import test from "ava";
import { analyzeText } from "../../../testing/cobol.js";
import type { Options } from "../../options.js";

interface Parts {
  select?: string;
  fd?: string;
  record?: string;
  procedure?: string;
}

const RECORD = "01 R. 05 A PIC X. 05 B. 10 B1 PIC X. 10 B2 PIC X. 05 T OCCURS 2. 10 C PIC X.";

function problemsOf(parts: Parts, options?: Partial<Options>) {
  const { select = "", fd = "", record = RECORD, procedure = "STOP RUN." } = parts;
  const lines = [
    "IDENTIFICATION DIVISION. PROGRAM-ID. MAIN.",
    "ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.",
    `SELECT F ${select}.`,
    "DATA DIVISION. FILE SECTION.",
    `FD F ${fd}.`,
    record,
    "WORKING-STORAGE SECTION. 01 S PIC XX. 01 N PIC 9. 01 M PIC 9.",
    "PROCEDURE DIVISION.",
    procedure,
  ];
  const { diagnostics } = analyzeText(lines.join("\n"), options);
  return diagnostics.map(({ code, origin, message }) => `${origin.line} ${code} ${message}`);
}

const INDEXED = "INDEXED ACCESS DYNAMIC STATUS S RECORD KEY A";
const declaratives = (...uses: string[]) =>
  `DECLARATIVES. ${uses.map((use, index) => `D${index} SECTION. USE AFTER ERROR ${use}.`).join(" ")}
   END DECLARATIVES. MAIN SECTION. READ F.`;

const MISTAKES: [Parts, string][] = [
  [{ select: 'ASSIGN "a" "b"' }, "3 IC4005 ASSIGN takes at most one medium and one name"],
  [{ select: "STATUS N" }, "3 IC4008 N must be an item of 2 characters"],
  [{ select: "STATUS S STATUS S" }, "3 IC2012 the entry has more than one STATUS clause"],
  [{ select: "ACCESS RANDOM" }, "3 IC4006 RANDOM access needs indexed or relative organization"],
  [{ select: "INDEXED" }, "3 IC4007 F needs a RECORD KEY clause"],
  [{ select: "RELATIVE ACCESS RANDOM" }, "3 IC4007 F needs a RELATIVE KEY clause"],
  [{ select: ". SELECT G" }, "3 IC4001 G has a SELECT but no FD"],
  [{ record: "01 R PIC X. FD G. 01 Q PIC X." }, "6 IC4002 G has no SELECT"],
  [{ record: "" }, "5 IC4004 F needs a level 01 record, without OCCURS"],
  [{ fd: "RECORD 4" }, "5 IC4009 invalid RECORD clause: R has 5 characters, more than 4"],
  [
    { fd: "LINAGE 5 FOOTING 6" },
    "5 IC4013 LINAGE needs at least one line, and a footing that starts on one of its lines",
  ],
  [{ fd: "EXTERNAL", select: "STATUS S" }, "3 IC4020 F is EXTERNAL, so S should be too"],
  [{ fd: "CODE-SET EBCDIC FIELDS B B2" }, "5 IC4008 B2 must be apart from B"],
  [
    { select: "LINE SEQUENTIAL RECORD DELIMITER ASCII LENGTH" },
    "3 IC4012 this RECORD DELIMITER cannot go with LINE SEQUENTIAL",
  ],
  [{ select: "INDEXED RECORD KEY S" }, "3 IC4010 invalid key: S is not in a record of F"],
  [{ select: `${INDEXED} ALTERNATE K = B PLUS B2` }, "3 IC4010 invalid key: its parts overlap"],
  [
    { select: `${INDEXED} ALTERNATE K = B ALSO A` },
    "3 IC4010 invalid key: its ALSO items differ in size",
  ],
  [
    { select: `${INDEXED} ALTERNATE K = C OCCURS 3` },
    "3 IC4010 invalid key: its parts must lie in one table of 3 elements",
  ],
  [
    { select: `${INDEXED} ALTERNATE B`, fd: "RECORD VARYING 2 TO 5" },
    "3 IC4010 invalid key: it goes beyond the shortest record, of 2 characters",
  ],
  [
    { select: `${INDEXED} ALTERNATE B`, procedure: "START F KEY = B1. READ F KEY B1." },
    "9 IC4011 B1 is not a key of F",
  ],
  [
    { select: INDEXED, procedure: "READ F AT END STOP RUN." },
    "9 IC4006 AT END needs a READ of the next or previous record",
  ],
  [
    { select: "RELATIVE RELATIVE KEY N STATUS S", procedure: "START F KEY = M." },
    "9 IC4006 START of a relative file needs the item of its RELATIVE KEY clause",
  ],
  [{ procedure: "WRITE F." }, "9 IC4015 F is a file, and this statement takes a record"],
  [{ procedure: "WRITE A." }, "9 IC4014 A is not a level 01 record of a file"],
  [{ procedure: "WRITE R EOP STOP RUN." }, "9 IC4006 END-OF-PAGE needs a file with LINAGE"],
  [
    { select: "ASSIGN INPUT", procedure: "OPEN I-O F." },
    "9 IC4006 OPEN I-O needs a file not assigned to INPUT",
  ],
  [
    { procedure: "READ F." },
    "9 IC4019 nothing handles the AT END condition of F here, so it would end the run",
  ],
  [{ procedure: declaratives("F", "F") }, "9 IC4018 more than one USE procedure is for F"],
  [
    { procedure: "USE AFTER ERROR F." },
    "9 IC4017 USE must be the first sentence of a section in the DECLARATIVES",
  ],
  [
    { select: "INDEXED INDEXED-BY", procedure: "OPEN I-O F. READ F KEY A. DELETE F. WRITE R." },
    "3 IC2001 unexpected INDEXED-BY",
  ],
];

for (const [parts, expected] of MISTAKES) {
  test(`one mistake gives one message: ${expected}`, (t) => {
    t.deepEqual(problemsOf(parts), [expected]);
  });
}

test("a USE procedure, a status or -N u makes AT END unnecessary", (t) => {
  t.deepEqual(problemsOf({ procedure: declaratives("INPUT") }), []);
  t.deepEqual(problemsOf({ select: "STATUS S", procedure: "READ F." }), []);
  t.deepEqual(problemsOf({ procedure: "READ F." }, { noErrorPhraseRequired: true }), []);
});
