import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { cobol, icts, node, scratchFolder } from "../../testing/cobol.js";
import { onTerminal } from "../../testing/pseudo-terminal.js";

const FORM = `IDENTIFICATION DIVISION.
PROGRAM-ID. FORM.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL. SELECT LOG ASSIGN TO DISK LOG-NAME.
DATA DIVISION.
FILE SECTION.
FD LOG. 01 LOG-RECORD PIC X(6).
WORKING-STORAGE SECTION.
01 WORD PIC X(6).
01 N PIC 99.
01 T. 05 E PIC X OCCURS 2.
LINKAGE SECTION.
01 LOG-NAME PIC X(20).
SCREEN SECTION.
01 FORM.
   05 BLANK SCREEN.
   05 LINE 2 COL 3 "Café" FOREGROUND-COLOR RED REVERSE.
   05 COL PLUS 1 PIC X(6) TO WORD.
   05 LINE 9 "ready".
PROCEDURE DIVISION USING LOG-NAME.
START-UP.
   OPEN OUTPUT LOG. WRITE LOG-RECORD FROM "opened".
   DISPLAY "before". IF LOG-NAME = "burst" PERFORM 200000 TIMES WRITE LOG-RECORD END-PERFORM.
ASK.
   DISPLAY FORM. ACCEPT FORM.
   DISPLAY "got " LINE 4, WORD.
   EVALUATE WORD
     WHEN "spin" PERFORM UNTIL N > 99 CONTINUE END-PERFORM
     WHEN "write" PERFORM UNTIL N > 99 WRITE LOG-RECORD FROM "record" END-PERFORM
     WHEN "fault" MOVE "x" TO E (N)
     WHEN "timed" ACCEPT N LINE 5 TIME-OUT AFTER 0.1 ON ESCAPE N DISPLAY N LINE 6 END-ACCEPT
     WHEN "safe" CALL "IC_DISABLE_INTS" GO TO ASK
     WHEN "unsafe" CALL "IC_DISABLE_INTS" CALL "IC_ENABLE_INTS" DISPLAY "armed" LINE 6 ACCEPT N LINE 7
     WHEN "again" GO TO ASK
     WHEN "shell" DISPLAY " " CALL "CLI" USING "echo one; echo two" DISPLAY "after"
       DISPLAY "placed" LINE 20
   END-EVALUATE.
`;

const LINES = `IDENTIFICATION DIVISION.
PROGRAM-ID. LINES-ONLY.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 N PIC 99.
PROCEDURE DIVISION.
   DISPLAY "How many? " NO ADVANCING. ACCEPT N.
   PERFORM UNTIL N = 0 DISPLAY "line " N SUBTRACT 1 FROM N END-PERFORM.
`;

const CODES = `IDENTIFICATION DIVISION.
PROGRAM-ID. CODES.
PROCEDURE DIVISION.
   DISPLAY "old<014>a<024>b<025><036>Dc<036>E<011>é<020>" NO ADVANCING.
   DISPLAY "<011><004>there<031><031><013><027>up".
`;

const WIDE = cobol(
  "01 FACTS PIC X(120).\n01 N PIC 9(3).",
  `DISPLAY "narrow" LINE 2. CALL "IC_COMPRESS_ON" USING N. ACCEPT N FROM EXCEPTION STATUS.
   DISPLAY N LINE 3. CALL "IC_COMPRESS_ON" ON EXCEPTION DISPLAY "refused" LINE 4 STOP RUN.
   ACCEPT FACTS FROM ENVIRONMENT.
   DISPLAY FACTS (42:3) LINE 1 COL 120, FACTS (85:6) LINE 1 COL 124. ACCEPT N LINE 2.
   DISPLAY "<036>FJback". ACCEPT N LINE 2. DISPLAY "<036>FK".`,
);

const sources = { "form.cob": FORM, "lines.cob": LINES, "codes.cob": CODES, "wide.cob": WIDE };
const folder = scratchFolder(sources);

test.before((t) => {
  for (const name of ["form", "lines", "codes", "wide"]) {
    const switches = ["-D", "85", "-F", "f", "-G", "n"];
    const built = icts(folder, ["build", `${name}.cob`, ...switches, "-o", `${name}.mjs`]);
    t.is(built.status, 0, built.stderr);
  }
});

let runs = 0;

async function form(env?: Record<string, string>) {
  const log = `log${++runs}`;
  const terminal = onTerminal(folder, ["form.mjs", log], env);
  await terminal.waitFor("ready");
  return { ...terminal, log: () => readFileSync(join(folder, log), "latin1") };
}

test("a form shows, echoes, sends only what changes, and leaves the terminal in order", async (t) => {
  const terminal = await form();
  t.deepEqual(terminal.rows().slice(0, 2), ["", "  Café ______"]);
  t.deepEqual([terminal.cell(2, 3).getFgColor(), !!terminal.cell(2, 3).isInverse()], [1, true]);
  terminal.type("again");
  await terminal.waitFor("again");
  terminal.takeBytes();
  terminal.type("\r");
  await terminal.waitFor("______");
  t.notRegex(terminal.takeBytes(), /Caf|ready/);
  terminal.type("né\x1b[D\x1b[2~£\r");
  t.deepEqual(await terminal.end(), { status: 0, restored: true });
  t.is(terminal.rows()[3], "got n£é");
});

test("a time-out ends a wait", async (t) => {
  const terminal = await form();
  terminal.type("timed\r");
  await terminal.end();
  t.is(terminal.rows()[5], "99");
});

test("plain text goes on below a command's output, and placed text keeps its place", async (t) => {
  const terminal = await form();
  terminal.type("shell\r");
  await terminal.end();
  t.deepEqual(terminal.rows().slice(4, 7), ["one", "two", "after"]);
  t.is(terminal.rows()[19], "placed");
});

test("a fault is reported beneath the screen", async (t) => {
  const terminal = await form();
  terminal.type("fault\r");
  t.deepEqual(await terminal.end(), { status: 1, restored: true });
  t.regex(terminal.rows()[9], /^form.cob:31: run-time error: subscript 0/);
  t.is(terminal.log(), "opened");
});

test.serial("a signal restores the terminal of a screen that follows a burst", async (t) => {
  const terminal = onTerminal(folder, ["form.mjs", "burst"]);
  await terminal.waitFor("ready");
  terminal.signal("SIGTERM");
  t.true((await terminal.end()).restored);
  t.is(statSync(join(folder, "burst")).size, 200_001 * 6);
});

const ENDINGS = {
  waiting: ["Ctrl-C", "hang-up"],
  spin: ["Ctrl-C", "hang-up"],
  write: ["SIGTERM", "SIGUSR1"],
} as const;

for (const [activity, endings] of Object.entries(ENDINGS)) {
  for (const ending of endings) {
    test.serial(`${ending} closes the files (${activity})`, async (t) => {
      const terminal = await form();
      terminal.type(activity === "waiting" ? "abc" : `${activity}\r`);
      await terminal.waitFor(activity === "waiting" ? "abc" : `got ${activity}`);
      if (ending === "Ctrl-C") terminal.type("\x03");
      else if (ending === "hang-up") terminal.hangUp();
      else terminal.signal(ending);
      const { status, restored } = await terminal.end();
      t.deepEqual([status, restored], [2, ending === "hang-up" ? null : true]);
      t.is(terminal.log().replaceAll("record", ""), "opened");
      if (ending !== "hang-up") t.regex(terminal.rows().join("|"), /ended by [\w ]+\|*$/);
    });
  }
}

test("IC_ENABLE_INTS lets Ctrl-C end the run again", async (t) => {
  const terminal = await form();
  terminal.type("unsafe\r");
  await terminal.waitFor("armed");
  terminal.type("\x03");
  t.deepEqual(await terminal.end(), { status: 2, restored: true });
});

test("IC_DISABLE_INTS makes Ctrl-C harmless", async (t) => {
  const terminal = await form();
  terminal.type("safe");
  await terminal.waitFor("safe");
  terminal.type("\r");
  await terminal.waitFor("______");
  terminal.type("\x03ok\r");
  t.is((await terminal.end()).status, 0);
});

test("a live run's keys replay headless to the same screens", async (t) => {
  const terminal = await form({ ICTS_RECORD_KEYS: "keys", ICTS_RECORD_SCREENS: "live" });
  terminal.type("again\rxé\x7f\x1bOQ");
  await terminal.end();
  const env = { ICTS_KEYS: "keys", ICTS_RECORD_SCREENS: "replayed" };
  t.deepEqual(node(folder, ["form.mjs", "log"], { env }), {
    stdout: "before\n",
    stderr: "",
    status: 0,
  });
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  t.is(read("keys"), "again<Enter>\nxé<Backspace><F2>\n");
  t.is(read("replayed"), read("live"));
});

test("with no terminal, keys come from standard input until it ends", (t) => {
  const { stdout, stderr, status } = node(folder, ["form.mjs", "log"], { input: "again\n" });
  t.is(status, 1);
  t.regex(stdout, /^got again$/m);
  t.regex(stderr, /^form.cob:26: .*waiting for a key, but standard input has ended/);
});

test("plain ACCEPT and DISPLAY neither clear the terminal nor lose what scrolls off", async (t) => {
  const terminal = onTerminal(folder, ["lines.mjs"]);
  await terminal.waitFor("How many?");
  terminal.type("40\r");
  t.deepEqual(await terminal.end(), { status: 0, restored: true });
  t.false(terminal.takeBytes().includes("[2J"));
  t.deepEqual(terminal.rows().slice(21), ["line 02", "line 01", ""]);
  t.is(terminal.history().filter((row) => row.startsWith("line")).length, 17);
});

test("control codes are obeyed on a terminal by a program that carries no screen code", async (t) => {
  const terminal = onTerminal(folder, ["codes.mjs"]);
  await terminal.end();
  t.deepEqual(terminal.rows().slice(0, 5), ["abc é", "", "", "            up", "         the"]);
  const marks = [1, 2, 3].map((column) => terminal.cell(1, column));
  t.is(marks.map((cell) => `${+!!cell.isUnderline()}${+!!cell.isInverse()}`).join(), "00,10,01");
  t.notRegex(readFileSync(join(folder, "codes.mjs"), "utf8"), /ScreenImage|WATCHER_SCRIPT|SD_/);
  t.true(statSync(join(folder, "codes.mjs")).size < statSync(join(folder, "lines.mjs")).size);
});

test("compressed spacing needs two widths, erases the screen, and is undone at the end", async (t) => {
  const plain = onTerminal(folder, ["wide.mjs"]);
  await plain.end();
  t.deepEqual(plain.rows().slice(1, 4), ["narrow", "209", "refused"]);

  const terminal = onTerminal(folder, ["wide.mjs"], { ICCOLUMNS: "80:132" });
  await terminal.waitFor("080132");
  t.deepEqual(terminal.rows().slice(0, 3), [`${" ".repeat(119)}132 080132`, "", ""]);
  terminal.type("\r");
  await terminal.waitFor("back");
  t.is(terminal.rows()[0], "back");
  terminal.type("\r");
  await terminal.end();
  t.deepEqual(terminal.takeBytes().match(/\?3[hl]/g), ["?3h", "?3l", "?3h", "?3l"]);
});
