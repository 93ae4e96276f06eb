import test from "ava";
import { cobol, icts, scratchFolder } from "../../testing/cobol.js";

test("off a terminal, each ACCEPT takes one line, which may be padded like a card", (t) => {
  const procedure = `ACCEPT N. DISPLAY N. ACCEPT N. DISPLAY N. ACCEPT N. DISPLAY N.
    ACCEPT LONG. DISPLAY LONG (79:) "|".`;
  const folder = scratchFolder({
    "main.cob": cobol("01 N PIC 9(3).\n01 LONG PIC X(82).", procedure),
  });
  const lines = ["0123", "4567".padEnd(80), "8".padEnd(80), "x".repeat(80), "next"];
  t.like(icts(folder, ["run", "main.cob"], { input: lines.join("\n") }), {
    stdout: "012\n456\n008\nxx  |\n",
    stderr: "",
  });
});

test("off a terminal, STOP with a literal goes on unless its line starts with Esc", (t) => {
  const folder = scratchFolder({ "main.cob": cobol("", 'STOP "one". STOP "two". DISPLAY "end".') });
  const output = (input: string) => icts(folder, ["run", "main.cob"], { input }).stdout;
  t.is(output(""), "one\ntwo\nend\n");
  t.is(output("\n\x1b"), "one\ntwo\n");
});
