import { readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import test from "ava";
import { cobol, icts, scratchFolder } from "../../testing/cobol.js";
import { assess } from "./assessment.js";
import { formatPage } from "./page.js";
import type { Report } from "./report.js";

function assessed(folder: string, dialect: "ic" | "85" = "85"): Report {
  const options = { dialect, format: "free" } as const;
  return assess([folder], { options, copyPaths: [], showWarnings: true, errorLimit: 100 });
}

const withFiles = (selects: string, files: string, procedure: string) =>
  cobol(
    "01 PATH-NAME PIC X(20).",
    procedure,
    `ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.\n${selects}`,
  ).replace("WORKING-STORAGE", `FILE SECTION.\n${files}\nWORKING-STORAGE`);

const STOCK = 'SELECT STOCK ASSIGN "STOCK" ORGANIZATION INDEXED RECORD KEY S-KEY.';
const stockOf = (size: number) =>
  `FD STOCK. 01 S. 05 S-KEY PIC X(4). 05 FILLER PIC X(${size - 4}).`;

const folder = scratchFolder({
  "menu.cob": cobol(
    '01 NEXT-ONE PIC X(8) VALUE "REPORT".',
    'CALL "POST". CALL "GONE". CALL NEXT-ONE. STOP RUN.',
  ),
  "post.cob": cobol("COPY LEDGER.", "MOVE 1 TO IN-LEDGER. EXIT PROGRAM."),
  "sub/close.cbl": cobol("COPY LEDGER.", "STOP RUN."),
  "sub/report.cob": withFiles(
    `${STOCK} SELECT LISTING ASSIGN PATH-NAME.`,
    `${stockOf(10)} FD LISTING. 01 L PIC X.`,
    "OPEN INPUT STOCK OUTPUT LISTING. READ STOCK AT END WRITE L. EXIT PROGRAM.",
  ),
  "load.cob": withFiles(
    `${STOCK} SELECT SPOOL ASSIGN "$LPT".`,
    `${stockOf(12)} FD SPOOL. 01 L PIC X.`,
    "OPEN OUTPUT STOCK SPOOL. WRITE S INVALID KEY STOP RUN. STOP RUN.",
  ),
  "query.cob": cobol("", 'EXEC SQL COMMIT END-EXEC. DISPLAY "</code><script>alert(1)</script>".'),
  "fine.cob": cobol("", 'DISPLAY "FINE". STOP RUN.'),
  "stray.cob": cobol("COPY RATES.", "DISPLAY RATE. STOP RUN."),
  "books/rates.cob": "01 RATE PIC 9 VALUE 1.\n",
  "noise.cob": Buffer.from(Array.from({ length: 600 }, (_, at) => (at * 37) % 256)),
  "old.cx": "\0\0",
  PAYROLL: cobol("", "STOP RUN."),
});
symlinkSync("nowhere", join(folder, "lost.cob"));
const report = assessed(folder);
const names = (paths: readonly string[]) => paths.map((path) => basename(path));
const ofKind = (kind: string, from = report) => from.problems.filter((it) => it.kind === kind);

test("every program gets a state, whatever the others hold", (t) => {
  t.deepEqual(Object.fromEntries(report.programs.map(({ name, state }) => [name, state])), {
    fine: "ready",
    load: "review",
    lost: "blocked",
    menu: "incomplete",
    noise: "blocked",
    post: "blocked",
    query: "blocked",
    stray: "review",
    close: "blocked",
    report: "review",
  });
});

test("what blocks the most programs comes first, without the errors that follow from it", (t) => {
  const [first] = report.problems;
  t.like(first, { kind: "missing-copybook", subject: "LEDGER" });
  t.deepEqual(names(first.blocks), ["post.cob", "close.cbl"]);
  t.deepEqual(names(first.holdsUp), ["menu.cob"]);
  t.like(first.places[0], { line: 6, text: "COPY LEDGER." });
  t.false(report.problems.some(({ summary }) => summary.includes("IN-LEDGER")));
});

test("missing programs, unsupported features and bound files have their places", (t) => {
  t.like(ofKind("missing-program"), [{ subject: "gone", places: [{ line: 8, column: 19 }] }]);
  t.deepEqual(names(ofKind("unsupported")[0].blocks), ["query.cob"]);
  t.deepEqual(names(ofKind("platform")[0].programs), ["load.cob"]);
  t.is(ofKind("copy-path")[0].advice, `Give -C ${join(folder, "books")}.`);
  const others = ofKind("other-file").flatMap(({ places }) => places.map(({ path }) => path));
  t.deepEqual(names(others).sort(), ["PAYROLL", "old.cx"]);
});

test("the graph has literal calls, and those that an item's value suggests", (t) => {
  t.deepEqual(
    report.calls.map(({ name, to, certain }) => [name, to && basename(to), certain]),
    [
      ["post", "post.cob", true],
      ["gone", null, true],
      ["report", "report.cob", false],
    ],
  );
});

test("files are joined by their names on disk", (t) => {
  const uses = report.files.map(({ name, uses }) => [name, ...uses.map((it) => it.access.join())]);
  t.deepEqual(uses, [
    ["@PRN0", "create"],
    ["PATH-NAME", "create,write"],
    ["stock", "create,write", "read"],
  ]);
  t.is(ofKind("file-conflict")[0].summary, "programs give stock records of 10 and 12 bytes");
});

test("a device is known by any of its names, and the advice suits it", (t) => {
  const adviceOn = (name: string) => {
    const source = withFiles(
      `SELECT F ASSIGN "${name}".`,
      "FD F. 01 L PIC X.",
      "OPEN OUTPUT F. STOP RUN.",
    );
    const site = assessed(scratchFolder({ "main.cob": source }));
    return `${site.files[0].name}: ${ofKind("platform", site)[0]?.advice}`;
  };
  t.regex(adviceOn("@lpt1"), /^@PCQ1: It goes to lp/);
  t.regex(adviceOn("LPT3"), /^@PRN2: OPEN fails until/);
  t.regex(adviceOn("@SER1,b=9600"), /^@SER1: .*"serialLines"/);
  t.regex(adviceOn("@list"), /^@LIST: .*LISTFILE/);
  t.is(adviceOn("@OUTPUT"), "@CON: undefined");
});

test("chains are told from calls, and hold up only the program that chains", (t) => {
  const site = assessed(
    scratchFolder({
      "menu.cob": cobol('01 JOB PIC X(9) VALUE "good/A".', 'CALL PROGRAM JOB. CALL PROGRAM "BAD".'),
      "good.cob": cobol("", 'CALL "|lp". CALL "IC_WINDOW_TITLE".\nCALL PROGRAM "MENU/B".'),
      "bad.cob": cobol("", "DISPLAY NOTHING-HERE."),
      "open.cob": cobol("", 'DISPLAY "NO STOP RUN".'),
    }),
  );
  t.deepEqual(
    site.calls.map(({ from, kind, name }) => `${basename(from)} ${kind} ${name}`),
    ["good.cob chain menu", "menu.cob chain good", "menu.cob chain bad"],
  );
  t.deepEqual(
    site.programs.map(({ state }) => state),
    ["blocked", "review", "incomplete", "review"],
  );
  const [absent, command] = ofKind("platform", site).map(({ summary }) => summary);
  t.regex(absent, /^IC_WINDOW_TITLE needs/);
  t.is(command, "a call of an operating system command");
  t.deepEqual(
    ofKind("open-behavior", site).flatMap(({ programs }) => names(programs)),
    ["open.cob"],
  );
});

test("two files of one name block each other", (t) => {
  const text = cobol("", "STOP RUN.");
  const twins = assessed(scratchFolder({ "a/pay.cob": text, "b/PAY.CBL": text }));
  t.deepEqual(names(ofKind("duplicate-name", twins)[0].blocks), ["pay.cob", "PAY.CBL"]);
});

test("a program of another dialect is told apart from a broken one", (t) => {
  const broken = cobol("", "DISPLAY NOTHING-HERE.");
  const longName = cobol(`01 ${"N".repeat(31)} PIC X.`, "STOP RUN.");
  const found = assessed(scratchFolder({ "a.cob": broken, "b.cob": longName }), "ic");
  t.deepEqual(
    found.problems.map(({ kind, blocks }) => [kind, ...names(blocks)]),
    [
      ["dialect", "b.cob"],
      ["error", "a.cob"],
    ],
  );
});

function unreachable(procedure: string, others: Record<string, string> = {}) {
  const text = cobol("01 N PIC 9 VALUE 1.", procedure);
  const { programs } = assessed(scratchFolder({ "a.cob": text, ...others }));
  return programs[0].unreachable.map(({ name }) => name).join(" ");
}

test("paragraphs are unreachable by the rules of PERFORM, GO TO and falling through", (t) => {
  t.is(unreachable("A. PERFORM B. STOP RUN. B. EXIT. C. PERFORM D. D. EXIT."), "C D");
  t.is(unreachable("A. PERFORM B THRU D. STOP RUN. B. GO TO D. C. EXIT. D. EXIT. E. EXIT."), "C E");
  t.is(unreachable("A. PERFORM C. B. DISPLAY N. C. STOP RUN."), "B");
  t.is(unreachable("A. IF N = 1 PERFORM C. B. DISPLAY N. C. STOP RUN."), "");
  t.is(unreachable("A. GO TO C D DEPENDING N. B. STOP RUN. C. STOP RUN. D. STOP RUN."), "");
  t.is(unreachable("A. ALTER B TO D. B. GO TO C. C. STOP RUN. D. STOP RUN. E. EXIT."), "E");
  t.is(unreachable("A. IF N = 1 NEXT SENTENCE ELSE GO TO C. B. EXIT. C. STOP RUN."), "");
  t.is(unreachable("A. STOP RUN. PERFORM B. B. EXIT."), "B");
});

test("EXIT PROGRAM ends only a program that is called", (t) => {
  const procedure = "A. EXIT PROGRAM. B. STOP RUN.";
  t.is(unreachable(procedure), "");
  t.is(unreachable(procedure, { "b.cob": cobol("", 'CALL "A". STOP RUN.') }), "B");
});

test("statements that the manual leaves open are found, and their plain kin are not", (t) => {
  const statements: Record<string, string | undefined> = {
    "COMPUTE A = B / 3 * 100": "division inside",
    "IF B / 3 > 1 CONTINUE": "division inside",
    "COMPUTE A ROUNDED = (B + 1) / 3": undefined,
    "COMPUTE A B = B / 3": undefined,
    "DIVIDE 3 INTO B GIVING A REMAINDER B": undefined,
    "DIVIDE B INTO A": "by a variable",
    "DIVIDE B INTO A ON SIZE ERROR CONTINUE": undefined,
    "COMPUTE A = B ** 0.5": "exponent",
    "COMPUTE A = B ** 2": undefined,
    "MOVE T (1:5) TO T (2:5)": "overlap",
    "MOVE T (1:5) TO T (6:5)": undefined,
    "MOVE T TO G": "overlap",
    "STRING T DELIMITED SPACE INTO T": "overlap",
    "MOVE HIGH-VALUES TO A": "no number",
    "ADD 1 TO NEVER": "never set",
    "ADD 1 TO LATER": undefined,
    "MOVE 0 TO LATER": undefined,
  };
  const data = `01 A PIC 9V9 VALUE 1. 01 B PIC 99 VALUE 1. 01 NEVER PIC 9. 01 LATER PIC 9.
    01 G. 05 FILLER PIC X. 05 T PIC X(10).`;
  const procedure = [...Object.keys(statements), "STOP RUN."].join(".\n");
  const { problems } = assessed(scratchFolder({ "a.cob": cobol(data, procedure) }));
  for (const [statement, wanted] of Object.entries(statements)) {
    const found = problems.filter(({ places }) => places.some((it) => it.text === `${statement}.`));
    const summaries = found.map(({ summary }) =>
      wanted && summary.includes(wanted) ? wanted : summary,
    );
    t.deepEqual(summaries, wanted ? [wanted] : [], statement);
  }
});

test("the page keeps source text as text, and refers to nothing outside itself", (t) => {
  const page = formatPage(report, "<b>");
  t.true(page.includes("&lt;/code&gt;&lt;script&gt;alert(1)"));
  t.is(page.match(/<script/g)?.length, 1);
  t.notRegex(page, /<title>[^<]*<b>|src=|href="[^#]/);
  for (const [, id] of page.matchAll(/href="#([^"]*)"/g)) t.true(page.includes(`id="${id}"`), id);
});

test("the command succeeds whatever it finds, and writes all three forms", (t) => {
  const summary = icts(folder, ["assess", "-D", "85", ".", "--html", "out/report.html"]);
  t.is(summary.status, 0);
  t.regex(summary.stdout, /Missing copybook: .* LEDGER \(blocks 2 programs, holds up 1 more\)/);
  t.regex(readFileSync(join(folder, "out/report.html"), "utf8"), /<svg[^]*>menu<\/text>/);
  const json = JSON.parse(icts(folder, ["assess", "fine.cob", "--json"]).stdout) as Report;
  t.like(json, { version: 1, programs: [{ path: "fine.cob", state: "ready" }] });
});
