import test from "ava";
import { ICTS, icts, scratchFolder } from "../../testing/cobol.js";
import { onTerminal } from "../../testing/pseudo-terminal.js";

const program = (start: string) => `IDENTIFICATION DIVISION. PROGRAM-ID. KEYS.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
  SELECT BYTES ASSIGN TO DISK "@CON".
  SELECT TYPED ASSIGN TO KEYBOARD "@CON".
DATA DIVISION. FILE SECTION.
FD BYTES. 01 THREE PIC X(3).
FD TYPED. 01 WORD PIC X(6).
PROCEDURE DIVISION.
  ${start}
  OPEN I-O BYTES INPUT TYPED.
  READ BYTES AT END STOP RUN. DISPLAY "got " THREE.
  READ TYPED AT END STOP RUN. DISPLAY "line " WORD (1:3).
  WRITE THREE FROM X"0C4F4B".
`;

const folder = scratchFolder({
  "plain.cob": program('DISPLAY "ready".'),
  "screen.cob": program('DISPLAY "ready" LINE 1 ERASE. DISPLAY " ".'),
});

for (const name of ["plain", "screen"]) {
  test(`a terminal gives a binary file its keys at once, and echoes a line (${name})`, async (t) => {
    const terminal = onTerminal(folder, [ICTS, "run", `${name}.cob`], { XDG_CACHE_HOME: folder });
    await terminal.waitFor("ready");
    terminal.type("xyz");
    await terminal.waitFor("got xyz");
    terminal.type("abq\x7fc\r");
    t.is((await terminal.end()).status, 0);
    // A translated form feed would have cleared the screen.
    t.regex(terminal.rows().join("|"), /got xyz\|abc *\|line abc\|+OK/);
  });
}

test("off a terminal, a binary READ leaves the rest of the line", (t) => {
  const { stdout } = icts(folder, ["run", "plain.cob"], { input: "xyzabc\n" });
  t.is(stdout, "ready\ngot xyz\nline abc\n\fOK");
});
