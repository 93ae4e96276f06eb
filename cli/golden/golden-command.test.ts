import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "ava";
import { cobol, icts, scratchFolder } from "../../testing/cobol.js";
import { linkPackages } from "../../testing/projects.js";

const json = JSON.stringify;
const caseOf = (program: string, more: object = {}) =>
  json({ program, switches: ["-D", "85"], ...more });

function editor(folder: string) {
  const read = (name: string) => readFileSync(join(folder, name), "latin1");
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, "latin1");
  };
  return {
    read,
    write,
    edit: (name: string, from: string, to: string) => write(name, read(name).replace(from, to)),
  };
}

/** The lines that follow a case's verdict. */
const told = (stdout: string, name: string) =>
  new RegExp(`^\\S+ +${name}\\n((?:    .*\\n)*)`, "m").exec(stdout)?.[1].replace(/^ {4}/gm, "");

const bank = (procedure: string) => `IDENTIFICATION DIVISION. PROGRAM-ID. BANK.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
  SELECT ACCOUNTS ASSIGN "ACCOUNTS" ORGANIZATION INDEXED ACCESS DYNAMIC RECORD KEY ACCOUNT-NO.
  SELECT JOURNAL ASSIGN "JOURNAL".
DATA DIVISION. FILE SECTION.
FD ACCOUNTS. 01 ACCOUNT. 05 ACCOUNT-NO PIC X(2). 05 BALANCE PIC S9(3)V99 COMP-3. 05 STAMP PIC 9(8).
FD JOURNAL. 01 POSTING. 05 POSTED-NO PIC X(2). 05 AMOUNT PIC 99V9.
WORKING-STORAGE SECTION. 01 TODAY PIC 9(6).
PROCEDURE DIVISION.
${procedure}
`;

const BANK = {
  "load.cob": bank(`OPEN OUTPUT ACCOUNTS. MOVE 10 TO BALANCE. MOVE 0 TO STAMP.
    MOVE "B2" TO ACCOUNT-NO. WRITE ACCOUNT. MOVE "A1" TO ACCOUNT-NO. WRITE ACCOUNT. STOP RUN.`),
  "post.cob": bank(`POST. OPEN I-O ACCOUNTS OUTPUT JOURNAL. ACCEPT ACCOUNT-NO.
      READ ACCOUNTS INVALID KEY GO TO REFUSE.
      MOVE 2.5 TO AMOUNT. ADD AMOUNT TO BALANCE. ACCEPT STAMP FROM TIME. REWRITE ACCOUNT.
      MOVE ACCOUNT-NO TO POSTED-NO. WRITE POSTING.
      ACCEPT TODAY FROM DATE. DISPLAY "POSTED " AMOUNT " ON " TODAY. STOP RUN.
    REFUSE. DISPLAY "NO SUCH ACCOUNT". STOP RUN.`),
  "golden/post/case.json": caseOf("../../post.cob", {
    setup: ["../../load.cob"],
    stdin: ["B2"],
    clock: "1999-12-31T23:59:30",
    masks: [{ in: "files/accounts", field: "STAMP" }],
  }),
};

test("a case fails until it is recorded, then shows a change by line and by field", (t) => {
  const folder = scratchFolder(BANK);
  const { read, write, edit } = editor(folder);
  const unrecorded = icts(folder, ["golden"]);
  t.is(unrecorded.status, 1);
  t.regex(unrecorded.stdout, /nothing is recorded/);

  t.is(icts(folder, ["golden", "--update"]).status, 0);
  t.is(read("golden/post/expected/stdout"), "POSTED 025 ON 991231\n");
  t.is(read("golden/post/expected/files/journal"), "B2025");
  const records = read("golden/post/expected/files/accounts.isam.records");
  t.regex(records, /\n\|A1\\x01\\x00\\x0c00000000\|\n\|B2\\x01%\\x0c23593000\|\n$/);

  // What one case wrote is another's input. The other time of day is masked.
  edit("golden/post/case.json", "23:59:30", "08:00:00");
  write("golden/again/case.json", caseOf("../../post.cob", { stdin: "B2\n", clock: "2001-02-03" }));
  write("golden/again/input/accounts.isam.records", records);
  write("golden/again/captured/stdout", "\xef\xbb\xbfPOSTED 025 ON 010203  \r\n\x1a");
  write(
    "golden/again/captured/files/accounts.isam.unloaded",
    "A1\x01\0\x0c00000000B2\x01\x50\x0c00000000",
  );
  const passing = icts(folder, ["golden", "--coverage"], {
    env: { ICDATAPATH: folder, ICOBOL: "-x" },
  });
  t.is(passing.status, 0, passing.stdout);
  t.regex(
    passing.stdout,
    /^post.cob: 1 of 2 paragraphs reached\n {2}post.cob:15: no case reaches REFUSE$/m,
  );

  edit("post.cob", "MOVE 2.5", "MOVE 3.5");
  const failing = icts(folder, ["golden", "--junit", "out/junit.xml"]);
  t.is(failing.status, 1);
  t.is(
    told(failing.stdout, "golden/post"),
    `stdout differs from what was expected:
  line 1, column 9:
    - POSTED 025 ON 991231
    + POSTED 035 ON 991231
              ^
files/accounts.isam differs from what was expected:
  record "B2":
    BALANCE: expected 12.50, got 13.50
files/journal differs from what was expected:
  record 1:
    AMOUNT: expected 2.5, got 3.5
`,
  );
  t.regex(read("out/junit.xml"), /tests="2" failures="2"[^]*name="post"[^]*record &quot;B2&quot;/);

  const update = icts(folder, ["golden", "--update"]);
  t.regex(
    told(update.stdout, "golden/again") ?? "",
    /BALANCE: expected 15.00, got 16.00\nnothing is recorded/,
  );
  t.is(read("golden/post/expected/files/journal"), "B2035");
});

test("the same cases run against a transpiled project once the COBOL is gone", (t) => {
  const folder = scratchFolder(BANK);
  icts(folder, ["golden", "--update"]);
  icts(folder, ["transpile", "-D", "85", "load.cob", "post.cob", "-o", "app"]);
  linkPackages(join(folder, "app"));
  for (const name of ["load.cob", "post.cob"]) rmSync(join(folder, name));
  const { read, write } = editor(folder);
  write("app/src/post.ts", read("app/src/post.ts").replace("2.5", "4.5"));
  const { stdout, stderr, status } = icts(folder, ["golden", "--project", "app"]);
  t.is(status, 1);
  t.regex(stdout + stderr, /record "B2":\n +BALANCE: expected 12.50, got 14.50\n +files/);
});

test("each bad case is told of, and the others still run", (t) => {
  const folder = scratchFolder({
    "fine.cob": cobol("", 'DISPLAY "FINE". STOP RUN.'),
    "fine/case.json": `\xef\xbb\xbf${caseOf("../fine.cob")}`,
    "fine/expected/stdout": "FINE\n",
    "loop/case.json": caseOf("main.cob", { timeLimit: 0.3 }),
    "loop/main.cob": cobol("", "AGAIN. GO TO AGAIN."),
    "wrong/case.json": caseOf("main.cob"),
    "wrong/main.cob": cobol("", "DISPLAY NOTHING-HERE."),
    "fault/case.json": caseOf("main.cob"),
    "fault/main.cob": cobol("01 T. 05 E PIC X OCCURS 2. 01 N PIC 9 VALUE 3.", "DISPLAY E (N)."),
    "fault/expected/stdout": "",
    "stray/case.json": caseOf("../fine.cob"),
    "stray/expected/stdout.txt": "FINE\n",
    "typo/case.json": json({ program: "../fine.cob", swiches: [] }),
    "switch/case.json": json({ program: "../fine.cob", switches: ["-D", "86"] }),
  });
  const { stdout, status } = icts(folder, ["golden"]);
  t.is(status, 1);
  t.regex(stdout, /^ok +fine$[^]*^1 passed, 6 failed$/m);
  t.regex(told(stdout, "loop") ?? "", /reached the time limit of 0.3 s/);
  t.regex(told(stdout, "wrong") ?? "", /does not compile:\n.*main.cob:8:9: error/);
  t.regex(
    told(stdout, "fault") ?? "",
    /^exit status: expected 0, got 1\n[^]*\+ main.cob:8: run-time error/,
  );
  t.regex(told(stdout, "stray") ?? "", /stdout.txt is no output. Did you mean stdout\?/);
  t.regex(told(stdout, "typo") ?? "", /"swiches" is not a known key. Did you mean switches\?/);
  t.regex(told(stdout, "switch") ?? "", /in "switches": .*'86' is invalid/);
});

test("screens are recorded at each ACCEPT, and differ by row", (t) => {
  const procedure = 'DISPLAY "NAME?" LINE 3 COLUMN 1. ACCEPT WHO LINE 3 COLUMN 8. STOP RUN.';
  const folder = scratchFolder({
    "case.json": caseOf("main.cob", { keys: "Ann<Enter>" }),
    "main.cob": cobol("01 WHO PIC X(3).", procedure),
  });
  const { read, edit } = editor(folder);
  icts(folder, ["golden", "--update"]);
  t.regex(
    read("expected/screens"),
    /^== accept 1, cursor at line 3 column 8\n03\|NAME\?.*\n== end\n03\|NAME\? {2}Ann\n$/,
  );
  edit("main.cob", "NAME?", "NAME:");
  t.regex(icts(folder, ["golden"]).stdout, /accept 1, row 3, column 5:\n +- NAME\?.*\n +\+ NAME:/);
});

test("--record makes a case of a run, and a case of nothing is refused", (t) => {
  const folder = scratchFolder({ "echo.cob": cobol("01 W PIC XX.", "ACCEPT W. DISPLAY W W.") });
  const args = [
    "golden",
    "--record",
    "golden/echo",
    "--program",
    "echo.cob",
    "--switches",
    "-D 85",
  ];
  t.is(icts(folder, ["golden"]).status, 1);
  t.is(icts(folder, args, { input: "ha\n" }).status, 0);
  const { read } = editor(folder);
  t.like(JSON.parse(read("golden/echo/case.json")), {
    program: "../../echo.cob",
    stdin: { file: "stdin" },
  });
  t.is(read("golden/echo/expected/stdout"), "haha\n");
  t.false(existsSync(join(folder, "golden/echo/expected/screens")));
});
