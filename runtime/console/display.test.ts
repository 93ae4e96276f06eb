import test from "ava";
import { cobol, icts, scratchFolder } from "../../testing/cobol.js";

test("VXCOBOL displays the low-order digits of a binary item that exceeds its picture", (t) => {
  const folder = scratchFolder({
    "main.cob": cobol(
      "01 C PIC S9(4) COMP.\n01 P PIC 99PP COMP-3 VALUE 4500.",
      'MOVE -12345 TO C. DISPLAY C " " P.',
    ),
    "native.cob": cobol("01 N PIC 9 COMP-5.", "STOP RUN."),
  });
  t.is(icts(folder, ["run", "-D", "vx", "main.cob"]).stdout, "-2345 45\n");
  t.regex(icts(folder, ["check", "-D", "vx", "native.cob"]).stderr, /error .*COMP-5/);
});
