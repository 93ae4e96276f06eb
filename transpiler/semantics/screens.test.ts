import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { analyzeText, cobol, icts, scratchFolder } from "../../testing/cobol.js";
import type { Options } from "../options.js";

const DATA = `01 A PIC X(4). 01 N PIC 99. 01 T. 05 E PIC X OCCURS 3.\n`;

function messages(screens: string, procedure = "STOP RUN.", options: Partial<Options> = {}) {
  const source = cobol(`${DATA}SCREEN SECTION.\n${screens}`, procedure);
  return analyzeText(source, options).diagnostics.map(({ message }) => message);
}

test("a screen entry that breaks a rule gets one message", (t) => {
  const cases = [
    ['01 "x".', /needs a name/],
    ["01 S PIC X.", /needs FROM, TO or USING/],
    ['01 S PIC X FROM A "x".', /VALUE is allowed only without a PICTURE/],
    ["01 S TO A.", /TO is allowed only with a PICTURE/],
    ['01 S PIC X. 05 "x".', /PIC is allowed only on an item with none below/],
    ["01 S PIC X USING A TO A.", /TO is allowed only without USING/],
    ["01 S PIC X FROM A AUTO.", /AUTO is allowed only with TO or USING/],
    ["01 S PIC X TO A JUST.", /JUST is allowed only with FROM or USING/],
    ["01 S PIC 9V9 TO N.", /cannot be the picture of an entry field/],
    ['01 S LINE 129 "x".', /line 129 is out of range 1 to 128/],
    ['01 S LINE A "x".', /A must be numeric/],
    ['01 S LINE 1 LINE 2 "x".', /LINE/],
    ['01 S "x" "x".', /more than one VALUE/],
    ['01 S BOLD DIM "x".', /cannot be used together/],
    ['01 S FOREGROUND-COLOR 8 "x".', /colour from 0 to 7/],
    ["01 S OCCURS 4 PIC X FROM E.", /same occurrences/],
    ["01 S PIC X FROM E.", /needs 1 subscript/],
    ["01 S USAGE DATE TO A.", /USAGE DATE/],
  ] as const;
  for (const [screens, expected] of cases) {
    const found = messages(screens);
    t.is(found.length, 1, `${screens} ${found}`);
    t.regex(found[0], expected);
  }
});

test("a statement that breaks a rule gets one message", (t) => {
  const cases = [
    ["ACCEPT OUT.", /nothing to accept/],
    ["DISPLAY OUT A.", /needs a statement apart/],
    ["DISPLAY OUT OTU.", /OTU is not defined/],
    ["DISPLAY OUT REVERSE.", /REVERSE cannot be used in the DISPLAY of a screen/],
    ["MOVE A TO OUT.", /OUT is not a data item/],
    ['DISPLAY "x" LINE COL 2.', /LINE needs a number/],
    ['ACCEPT A PROMPT "ab".', /one character/],
    ["ACCEPT A TIME-OUT 1 BEFORE TIME 1.", /cannot be used together/],
    ["ACCEPT A 5.", /must be a data item/],
  ] as const;
  for (const [procedure, expected] of cases) {
    const found = messages('01 OUT "x".', procedure);
    t.is(found.length, 1, `${procedure} ${found}`);
    t.regex(found[0], expected);
  }
});

test("forms that the manuals allow draw no message", (t) => {
  const screens = `01 S. 05 LINE 23 BELL "x" BELL. 05 BLANK SCREEN BLANK LINE.`;
  const statements = `ACCEPT A LINE ZERO POSITION ZERO PROMPT SPACE TIME-OUT AFTER ZERO.
    ACCEPT A PROMPT ZERO BEFORE N. ACCEPT A SECURE WITH ECHO ECHO.
    DISPLAY "x" LINE ZERO SIZE ZERO. DISPLAY "x" ERASE LINE A.`;
  t.deepEqual(messages(screens, statements), []);
});

test("VXCOBOL has BOLD and MINUS in screens, and leaves the other phrases' words free", (t) => {
  const source = cobol(
    `01 LOW PIC X. 01 ECHO PIC X. 01 RED PIC 9.\nSCREEN SECTION.
     01 S VIRTUAL. 05 BOLD "x". 05 LINE 2 COL BOLD PIC X TO LOW. 05 LINE MINUS RED "y".`,
    "DISPLAY ECHO LOW. DISPLAY S. ACCEPT S AT COL 2 LINE RED TIME-OUT AFTER 2 SECONDS.",
  );
  t.deepEqual(analyzeText(source, { dialect: "vx" }).diagnostics, []);
});

const FORMS = cobol(
  `01 A PIC X(4) VALUE "aaaa". 01 B PIC XX. 01 K PIC 99. 01 N PIC 99 VALUE 2.
   01 T VALUE "uvwxyz". 05 R OCCURS 2. 10 E PIC X OCCURS 3.
   SCREEN SECTION.
   01 S.
      05 LINE 1 COL +2 PIC 99 FROM N * 3 + 1.
      05 COL + N PIC X FROM E (N, N).
      05 LINE NUMBER IS N "zzzzzz".
      05 COL 3 ERASE LINE "e".
      05 COL - 1 ERASE END OF LINE.
      05 LINE PLUS 1 OCCURS 2 TIMES. 10 OCCURS 3 COL PLUS 1 PIC X FROM E.
      05 G. 10 F LINE 5 PIC XX TO B SECURE WITH ECHO.
      05 H. 10 F COL 9 PIC XX USING B.`,
  `DISPLAY S.
   DISPLAY "gone" LINE 6 "p" ERASE LINE "q" REVERSE-VIDEO.
   DISPLAY "r" ERASE LINE 1 POSITION 1 CONTROL "NO ERASE".
   DISPLAY "s" AT LINE 7 WITH ERASE LINE N COL 0 CONVERT 1.5 CONVERT.
   ACCEPT F OF G.
   ACCEPT A LINE 8 NO BEEP B PROMPT "." TAB
     ON EXCEPTION K DISPLAY K LINE 9 A B
     NOT ON EXCEPTION DISPLAY "wrong" LINE 9.
   CALL "IC_SET_TIMEOUT" ON EXCEPTION ACCEPT A NOT ON EXCEPTION DISPLAY "called".`,
);

test("clauses and phrases reach the runtime as they were meant", (t) => {
  const folder = scratchFolder({ "main.cob": FORMS, keys: "pw<Enter>no<Escape>b<F2>" });
  const env = { ICTS_KEYS: "keys", ICTS_RECORD_SCREENS: "screens" };
  const result = icts(folder, ["run", "-F", "f", "main.cob"], { env });
  t.deepEqual(result, { stdout: "called\n", stderr: "", status: 0 });
  t.deepEqual(readFileSync(join(folder, "screens"), "utf8").split("== end\n")[1].split("\n"), [
    "01|r 07  y",
    "03| u v w",
    "04| x y z",
    "05|**",
    "06|    pq",
    "07|s2 1.5",
    "08|nob",
    "09|03aaaab called",
    "",
  ]);
});

test("VXCOBOL displays computational items as signed digits", (t) => {
  const source = cobol(
    "01 A PIC S99V9 COMP VALUE -1.5. 01 B PIC 9(4) COMP-3 VALUE 7.",
    'DISPLAY A " " B.',
  );
  const result = icts(scratchFolder({ "main.cob": source }), ["run", "-D", "vx", "main.cob"]);
  t.deepEqual(result, { stdout: "-015 0007\n", stderr: "", status: 0 });
});
