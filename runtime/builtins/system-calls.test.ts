import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import test from "ava";
import { cobol, icts, node, scratchFolder } from "../../testing/cobol.js";

const MAIN = `IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL. SELECT LISTING ASSIGN TO PRINTER "listing".
DATA DIVISION.
FILE SECTION.
FD LISTING. 01 LISTING-LINE PIC X(6).
WORKING-STORAGE SECTION.
01 SYSTEM-CALL PIC X(30).
01 UNIT-NUMBER PIC 9(5) VALUE 65535.
PROCEDURE DIVISION.
   OPEN OUTPUT LISTING. WRITE LISTING-LINE FROM "totals". CLOSE LISTING.
   ACCEPT SYSTEM-CALL.
   IF SYSTEM-CALL (1:2) = "#O" CALL PROGRAM SYSTEM-CALL USING UNIT-NUMBER
   ELSE CALL PROGRAM SYSTEM-CALL ON EXCEPTION DISPLAY "failed".
   DISPLAY "returned " UNIT-NUMBER.
`;

const sources = scratchFolder({
  "main.cob": MAIN,
  "logon.cob": cobol("", 'DISPLAY "in logon".'),
});

test.before((t) => {
  const built = icts(sources, ["build", ".", "--main", "main", "-o", "app/app.mjs"]);
  t.is(built.status, 0, built.stderr);
});

/** Makes the call that is the first line of the input. The input's end stands for ESC. */
function run(...lines: string[]) {
  const folder = scratchFolder({ "icts.config.json": '{"queues": {"0": {"folder": "spool"}}}' });
  const input = lines.map((line) => `${line}\n`).join("");
  const { stdout, stderr } = node(folder, [join(sources, "app/app.mjs")], { input });
  return { shown: stdout + stderr, folder };
}

test("#T lists the consoles, and returns", (t) => {
  t.regex(run("#T").shown, /^Terminal status\n[^]*\n +0 +running .* main\n[^]*returned 65535\n$/);
});

test("#A asks for a console, and goes on to LOGON", (t) => {
  t.regex(run("#A", "7").shown, /^Abort a program\n[^]*Console 7 is not logged on[^]*in logon\n$/);
});

test("#P and ##P print a job; #P goes on to LOGON, and ##P returns", (t) => {
  for (const [name, ending] of [
    ["#P", /in logon\n$/],
    ["##P", /returned 65535\n$/],
  ] as const) {
    const { shown, folder } = run(name, "p1");
    t.regex(shown, /^Printer control\n[^]*\n +1 .* listing\n[^]*Done\./);
    t.regex(shown, ending);
    const [job] = readdirSync(join(folder, "spool"));
    t.regex(readFileSync(join(folder, "spool", job), "latin1"), /totals/);
  }
});

test("#O starts a program on the next free console, with its output in a file", async (t) => {
  const { shown, folder } = run("#O logon detached.out");
  t.is(shown, "returned 00001\n");
  const path = join(folder, "detached.out");
  while (!existsSync(path) || readFileSync(path).length === 0) await setTimeout(50);
  t.is(readFileSync(path, "latin1"), "in logon\n");
});
