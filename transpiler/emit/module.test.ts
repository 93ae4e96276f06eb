import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { analyzeText, cobol, ROOT } from "../../testing/cobol.js";
import { emitModule } from "./module.js";
import { printStructures } from "./structures.js";
import { camelCase } from "./names.js";

const typescriptOf = (source: string, options = {}) =>
  emitModule(analyzeText(source, options), printStructures).typescript;

test("names read as TypeScript", (t) => {
  const names = ["CUSTOMER-NO", "100-READ-ORDER", "ROW-1-2", "0-30-DAYS", "1ST"].map((it) =>
    camelCase(it),
  );
  t.deepEqual(names, ["customerNo", "readOrder100", "row1_2", "days0_30", "item1st"]);
});

test("a COBOL name keeps its spelling, and the runtime's gives way", (t) => {
  const code = typescriptOf(cobol("01 POWER PIC 9.\n01 NEW PIC 9.", "COMPUTE POWER = NEW ** 2."));
  t.true(code.includes("power.set(runtimePower(new_, 2));"));
  t.true(code.includes("power as runtimePower"));
});

test("GO TO becomes loops, returns and calls where it can", (t) => {
  const procedure = `DRIVER.
    PERFORM COUNT-UP THRU COUNT-UP-EXIT.
    PERFORM HOP THRU LAND.
    STOP RUN.
COUNT-UP.
    IF N > 8 GO TO COUNT-UP-EXIT.
    ADD 1 TO N.
    IF N = 0 GO TO ABORT-RUN.
    GO TO COUNT-UP.
COUNT-UP-EXIT.
    EXIT.
HOP.
    IF N = 1 GO TO LAND.
SKIPPED.
    ADD 1 TO N.
    IF N < 5 GO TO SKIPPED.
LAND.
    DISPLAY N.
ABORT-RUN.
    STOP RUN.`;
  t.snapshot(typescriptOf(cobol("01 N PIC 9.", procedure)));
});

test("comments cannot speak to the TypeScript compiler or end early", (t) => {
  const code = typescriptOf(cobol("*> */ x\n01 N PIC 9.", "A.\n*> @ts-ignore\nADD 1 TO N."));
  t.true(code.includes("/** *\\/ x */"));
  t.false(code.includes("@ts-"));
});

test("long statements are folded to 100 columns", (t) => {
  const name = "A-RATHER-LONG-NAME-FOR-AN-ITEM";
  const many = (separator: string) => Array(6).fill(name).join(separator);
  const procedure = `IF ${many(" = 1 OR\n")} = 1 DISPLAY ${many(' ", (" \n')}.\nCOMPUTE ${name} = ${many(" +\n")}.`;
  const code = typescriptOf(cobol(`01 ${name} PIC 9.`, procedure));
  t.true(code.split("\n").every((line) => line.length <= 100));
  t.snapshot(code);
});

test("the sample's subprogram", (t) => {
  t.snapshot(
    typescriptOf(readFileSync(join(ROOT, "fixtures/billing/tariff.cob"), "latin1"), {
      format: "card",
    }),
  );
});

test("an EVALUATE with thousands of WHENs is written flat", (t) => {
  const whens = Array.from({ length: 3000 }, (_, value) => `WHEN ${value} MOVE 1 TO N`).join("\n");
  const code = typescriptOf(
    cobol("01 N PIC 9(4).", `EVALUATE N\n${whens}\nWHEN OTHER MOVE 2 TO N.`),
  );
  t.is(code.match(/break choice;/g)?.length, 3000);
  t.regex(code, /break choice;\s+}\s+n.set\(2\);\s+}/);
});
