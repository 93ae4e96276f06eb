import test from "ava";
import { analyzeText, cobol } from "../../testing/cobol.js";

const PROCEDURE = "MOVE 1 TO PRICE. MOVE 2 TO PRICE. MOVE 3 TO TOTL. MOVE 4 TO TOTAL (1).";
const diagnose = (data: string) => analyzeText(cobol(data, PROCEDURE)).diagnostics;

test("after a missing copybook each unknown name is reported once, and other mistakes stay", (t) => {
  const cause = "It may be in a copybook that was not found.";
  t.like(diagnose('01 TOTAL PIC 9.\nCOPY "stock".'), [
    { code: "IC1101" },
    { message: "PRICE is not defined", hint: cause },
    { message: "TOTL is not defined", hint: `${cause} Did you mean TOTAL?` },
    { code: "IC3501" },
  ]);
});

test("with no copybook missing, every use of an unknown name is reported", (t) => {
  const codes = diagnose("01 TOTAL PIC 9.").map(({ code }) => code);
  t.deepEqual(codes, ["IC3001", "IC3001", "IC3001", "IC3501"]);
});
