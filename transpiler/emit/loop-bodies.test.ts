import test from "ava";
import { cobol, icts, scratchFolder } from "../../testing/cobol.js";

test("statements that move out of a loop keep their jumps, remembered values and lines", (t) => {
  const folder = scratchFolder({
    "main.cob": cobol(
      "01 I PIC 9 VALUE 0. 01 J PIC 9. 01 T. 05 CELL PIC 9 OCCURS 3 VALUE 0.",
      `AGAIN.
         ADD 1 TO I.
         PERFORM VARYING J FROM 1 BY 1 UNTIL J > 3
           ADD 1 TO CELL (J)
           IF J = I DISPLAY "at " J GO TO AGAIN END-IF
           EVALUATE FUNCTION MOD (I, 3)
             WHEN 1 DISPLAY "one" GO TO DONE
             WHEN 2 DISPLAY "two"
           END-EVALUATE
           DISPLAY T
         END-PERFORM.
       DONE.
         PERFORM 2 TIMES
           ADD 1 TO J
           MOVE 0 TO CELL (J + 1)
         END-PERFORM.`,
    ),
  });
  t.deepEqual(icts(folder, ["run", "-D", "85", "main.cob"]), {
    stdout: "at 1\ntwo\n200\nat 2\n310\n320\nat 3\none\n",
    stderr:
      "main.cob:22: run-time error: subscript 4 is out of range 1 to 3 (exception status 188)\n",
    status: 1,
  });
});
