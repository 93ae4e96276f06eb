import { chmodSync, cpSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { cobol, icts, node, ROOT, scratchFolder } from "../testing/cobol.js";

test("--help and --version succeed, and a bad command line exits with 4", (t) => {
  const folder = scratchFolder();
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  t.like(icts(folder, ["--version"]), { stdout: `${version}\n`, status: 0 });
  t.regex(icts(folder, ["run", "--help"]).stdout, /--dialect/);
  t.is(icts(folder, ["run", "x.cob", "-G", "z"]).status, 4);
  t.like(icts(folder, ["run", "x.cob"]), { stderr: "icts: x.cob does not exist\n", status: 1 });
  t.regex(icts(folder, ["check", "."], { env: { ICOBOL: "-D 99" } }).stderr, /variable ICOBOL/);
});

test("check reads a folder, passes over copybooks, and can write error files", (t) => {
  const folder = scratchFolder({
    "good.cob": cobol("COPY FIELDS-1.", "MOVE 1 TO N. CALL 'absent'."),
    "fields-1.cob": "01 N PIC 9.\n",
    "sub/bad.cbl": cobol("", "MOVE 1 TO N."),
  });
  const { stderr, status } = icts(folder, ["check", "."]);
  t.is(status, 1);
  t.deepEqual(stderr.match(/^\S+ \w+ IC\d+/gm), [
    "good.cob:8:19: warning IC3517",
    "sub/bad.cbl:8:11: error IC3001",
  ]);
  icts(folder, ["check", "sub", "-E", "errors"]);
  t.regex(readFileSync(join(folder, "errors/bad.er"), "utf8"), /IC3001/);
});

test("run notices a changed copybook or switch, and keeps its cache to itself", (t) => {
  const folder = scratchFolder({
    "main.cob": cobol("COPY GREETING.", "DISPLAY WORD.\nD DISPLAY 'debugging'."),
    "lib/greeting": "01 WORD PIC X(3) VALUE 'old'.\n",
  });
  const run = (ICOBOL: string) => icts(folder, ["run", "main"], { env: { ICOBOL } }).stdout;
  t.is(run("-C lib"), "old\n");
  writeFileSync(join(folder, "greeting"), "01 WORD PIC X(3) VALUE 'new'.\n");
  t.is(run("-C lib"), "new\n");
  const cache = join(folder, ".cache/icts");
  const before = readdirSync(cache);
  chmodSync(cache, 0o777);
  t.is(run("-C lib -G d"), "new\ndebugging\n");
  t.deepEqual(readdirSync(cache), before);
});

test("a fault names its line, whether run or built, and a computed CALL finds its program", (t) => {
  const folder = scratchFolder({
    "main.cob": cobol("01 CALLEE PIC X(8) VALUE 'SUB'.", "DISPLAY 'before'. CALL CALLEE."),
    "sub.cob": cobol(
      "01 N PIC 9 VALUE 4.\n01 T. 05 CELL PIC X OCCURS 3.",
      "CONTINUE.\nMOVE 'x' TO CELL (N).",
    ),
  });
  const expected = {
    stdout: "before\n",
    stderr:
      "sub.cob:10: run-time error: subscript 4 is out of range 1 to 3 (exception status 188)\n",
    status: 1,
  };
  t.deepEqual(icts(folder, ["run", "main.cob"]), expected);
  t.is(icts(folder, ["build", "main.cob", "-o", "out/app.mjs"]).status, 0);
  const elsewhere = scratchFolder();
  cpSync(join(folder, "out"), elsewhere, { recursive: true });
  t.deepEqual(node(elsewhere, ["app.mjs"]), expected);
});

test("endless recursion of PERFORM is a fault, not a crash", (t) => {
  const folder = scratchFolder({ "main.cob": cobol("", "AGAIN. PERFORM AGAIN.") });
  t.regex(
    icts(folder, ["run", "main.cob"]).stderr,
    /^main.cob:8: run-time error: PERFORMs .* 190\)\n$/,
  );
});

test("a program or copybook of gigabytes is refused by name", (t) => {
  const folder = scratchFolder({ "main.cob": cobol("COPY HUGE.", "STOP RUN."), "huge.cob": "" });
  truncateSync(join(folder, "huge.cob"), 3 * 2 ** 30);
  for (const source of ["huge.cob", "main.cob"]) {
    const { stderr, status } = icts(folder, ["run", source]);
    t.regex(stderr, /^huge.cob:1:1: error IC1010/);
    t.is(status, 1);
  }
});
