import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import test from "ava";
import { icts, node, scratchFolder } from "../../testing/cobol.js";

const program = (selects: string, data: string, procedure: string) => `IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
${selects}
DATA DIVISION. FILE SECTION.
${data}
PROCEDURE DIVISION.
${procedure}
`;

test("an unhandled failure names its line, advises on a vendor's file, and loses no output", (t) => {
  const folder = scratchFolder({
    "main.cob": program(
      `SELECT LOG ASSIGN "log". SELECT PARTS ASSIGN "Parts" INDEXED RECORD KEY PART.`,
      "FD LOG. 01 LOG-RECORD PIC X(4). FD PARTS. 01 PART PIC X.",
      `OPEN OUTPUT LOG. WRITE LOG-RECORD FROM "kept".\nOPEN OUTPUT PARTS. DISPLAY "went on".`,
    ),
    "parts.xd": "data",
    "parts.nx": "index",
  });
  const { stdout, stderr, status } = icts(folder, ["run", "main.cob"]);
  t.deepEqual([stdout, status], ["", 1]);
  t.regex(stderr, /parts\.xd .*\n.*icreorg.*\n.*icts data reorg/);
  t.regex(stderr, /^main\.cob:9: .*OPEN of "Parts" failed with file status 9A.*status 60\)\n$/m);
  const contents = ["log", "parts.xd", "parts.nx"].map((name) => readFileSync(join(folder, name)));
  t.deepEqual(contents.map(String), ["kept", "data", "index"]);
  t.false(readdirSync(folder).includes("parts.isam"));
});

test("a keyed file cut to nothing is damaged, but can be replaced or deleted", (t) => {
  const folder = scratchFolder({
    "main.cob": program(
      `SELECT PARTS ASSIGN PARTS-NAME INDEXED RECORD KEY PART STATUS OUTCOME.`,
      `FD PARTS. 01 PART PIC X.
       WORKING-STORAGE SECTION. 01 OUTCOME PIC XX. 01 PARTS-NAME PIC X VALUE "a".`,
      `OPEN INPUT PARTS. DISPLAY OUTCOME. OPEN OUTPUT PARTS. DISPLAY OUTCOME. CLOSE PARTS.
       MOVE "b" TO PARTS-NAME. DELETE FILE PARTS. DISPLAY OUTCOME.`,
    ),
    "a.isam": "",
    "b.isam": "",
  });
  t.is(icts(folder, ["run", "-D", "85", "main.cob"]).stdout, "9B\n00\n00\n");
  t.false(readdirSync(folder).includes("b.isam"));
});

test("eight programs update one locked counter, and no update is lost", async (t) => {
  const folder = scratchFolder({
    "main.cob": program(
      `SELECT TOTALS ASSIGN "totals" INDEXED ACCESS RANDOM RECORD KEY TOTAL-NO STATUS OUTCOME.`,
      `FD TOTALS. 01 TOTAL-RECORD. 05 TOTAL-NO PIC 9. 05 TOTAL PIC 9(4).
       WORKING-STORAGE SECTION. 01 OUTCOME PIC XX.`,
      `OPEN I-O TOTALS.
       MOVE ZEROS TO TOTAL-RECORD. WRITE TOTAL-RECORD.
       PERFORM 100 TIMES
         PERFORM WITH TEST AFTER UNTIL OUTCOME NOT = "94" READ TOTALS WITH LOCK END-PERFORM
         ADD 1 TO TOTAL
         REWRITE TOTAL-RECORD
         UNLOCK TOTALS RECORDS
       END-PERFORM.
       DISPLAY TOTAL.`,
    ),
  });
  t.is(icts(folder, ["build", "main.cob", "-o", "app/app.mjs"]).status, 0);
  const run = () => promisify(execFile)(process.execPath, ["app/app.mjs"], { cwd: folder });
  await Promise.all(Array.from({ length: 8 }, run));
  t.is(node(folder, ["app/app.mjs"]).stdout, "0900\n");
});

test("OPEN and DELETE FILE of a path through a file, a queue's options, and keys left out", (t) => {
  const folder = scratchFolder({
    "main.cob": program(
      `SELECT PLAIN ASSIGN NAMED STATUS OUTCOME.
       SELECT PARTS ASSIGN NAMED INDEXED ACCESS DYNAMIC RECORD KEY PART ALTERNATE KEY BIN
         STATUS OUTCOME.`,
      `FD PLAIN. 01 PLAIN-RECORD PIC X. FD PARTS. 01 PART-RECORD. 05 PART PIC X. 05 BIN PIC X.
       WORKING-STORAGE SECTION. 01 OUTCOME PIC XX. 01 NAMED PIC X(20) VALUE "main.cob/x".`,
      `OPEN INPUT PLAIN. DISPLAY OUTCOME. OPEN OUTPUT PLAIN. DISPLAY OUTCOME.
       OPEN INPUT PARTS. DISPLAY OUTCOME. OPEN OUTPUT PARTS. DISPLAY OUTCOME.
       DELETE FILE PLAIN. DISPLAY OUTCOME. DELETE FILE PARTS. DISPLAY OUTCOME.
       MOVE "main.cob,q=1,c=2" TO NAMED. OPEN INPUT PLAIN. DISPLAY OUTCOME.
       MOVE "parts,n=1" TO NAMED. OPEN OUTPUT PARTS. CLOSE PARTS. OPEN INPUT PARTS.
       READ PARTS KEY BIN. DISPLAY OUTCOME. START PARTS KEY = BIN. DISPLAY OUTCOME.`,
    ),
  });
  const { stdout } = icts(folder, ["run", "-D", "85", "main.cob"]);
  t.is(stdout.replaceAll("\n", " "), "91 91 91 91 00 00 00 30 30 ");
});

test("the users of an external file must agree on its LINAGE and its CODE-SET fields", (t) => {
  const user = (clauses: string, procedure = "EXIT PROGRAM.") =>
    program(
      `SELECT SHEET ASSIGN PRINTER "sheet".`,
      `FD SHEET EXTERNAL ${clauses}. 01 ROW. 05 ONE PIC X. 05 TWO PIC X.
       WORKING-STORAGE SECTION. 01 RESULT PIC 9(4).`,
      procedure,
    );
  const calls = ["same", "longer", "other"].map(
    (name) => `CALL "${name}". ACCEPT RESULT FROM EXCEPTION STATUS. DISPLAY RESULT.`,
  );
  const folder = scratchFolder({
    "main.cob": user("LINAGE 5 CODE-SET EBCDIC FIELD ONE", calls.join("\n")),
    "same.cob": user("LINAGE 5 TOP 0 CODE-SET EBCDIC FIELD ONE"),
    "longer.cob": user("LINAGE 6 CODE-SET EBCDIC FIELD ONE"),
    "other.cob": user("LINAGE 5 CODE-SET EBCDIC FIELD TWO"),
  });
  t.is(icts(folder, ["run", "main.cob"]).stdout, "0000\n1296\n1296\n");
});

test("the users of an external file must agree on what DELETE does", (t) => {
  const user = (clause: string, procedure = "EXIT PROGRAM.") =>
    program(
      `SELECT PARTS ASSIGN "parts" INDEXED RECORD KEY PART ${clause}.`,
      "FD PARTS EXTERNAL. 01 PART PIC X. WORKING-STORAGE SECTION. 01 RESULT PIC 9(4).",
      procedure,
    );
  const calls = ["same", "other"].map(
    (name) => `CALL "${name}". ACCEPT RESULT FROM EXCEPTION STATUS. DISPLAY RESULT.`,
  );
  const folder = scratchFolder({
    "main.cob": user("", calls.join("\n")),
    "same.cob": user("DELETE IS LOGICAL"),
    "other.cob": user("DELETE IS PHYSICAL"),
  });
  t.is(icts(folder, ["run", "main.cob"]).stdout, "0000\n1296\n");
});

test("a duplicate key sets the exception status of a file with no FILE STATUS", (t) => {
  const folder = scratchFolder({
    "main.cob": program(
      `SELECT PARTS ASSIGN "parts" INDEXED ACCESS DYNAMIC RECORD KEY PART
         ALTERNATE KEY BIN WITH DUPLICATES.`,
      `FD PARTS. 01 PART-RECORD. 05 PART PIC X. 05 BIN PIC X.
       WORKING-STORAGE SECTION. 01 RESULT PIC 999.`,
      `MAIN-LINE. OPEN OUTPUT PARTS.
       WRITE PART-RECORD FROM "1A" INVALID KEY STOP RUN. PERFORM SHOW-STATUS.
       WRITE PART-RECORD FROM "2A" INVALID KEY STOP RUN. PERFORM SHOW-STATUS.
       CLOSE PARTS. OPEN INPUT PARTS.
       READ PARTS KEY BIN INVALID KEY STOP RUN. PERFORM SHOW-STATUS. STOP RUN.
       SHOW-STATUS. ACCEPT RESULT FROM EXCEPTION STATUS. DISPLAY RESULT.`,
    ),
  });
  t.is(icts(folder, ["run", "-D", "85", "main.cob"]).stdout, "000\n139\n140\n");
});
