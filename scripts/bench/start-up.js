import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generatedProgram } from "./generated-program.js";
import { ICTS, inTurn, measure, NODE, scratch } from "./measure.js";
import { megabytes, milliseconds, printHeading, printRow } from "./table.js";

const ONE_LINE = `       IDENTIFICATION DIVISION.
       PROGRAM-ID. HELLO.
       PROCEDURE DIVISION.
           DISPLAY "HELLO".
`;

/** These are short, so noise is a larger part of them. */
const RUNS_PER_ROUND = 5;

export function benchStartUp(rounds) {
  const [empty, hello, bundle, orders] = ["empty.js", "hello.cob", "hello.mjs", "orders.cob"].map(
    (name) => join(scratch, name),
  );
  writeFileSync(empty, "");
  writeFileSync(hello, ONE_LINE);
  writeFileSync(orders, generatedProgram(200, true));
  measure([...ICTS, "build", hello, "-o", bundle]);

  let cache;
  // What is cached belongs to the current folder, so these runs share one.
  const run = () =>
    measure([...ICTS, "run", "-D", "85", orders], { XDG_CACHE_HOME: cache }, scratch);
  const measurements = {
    "An empty Node script": () => measure([NODE, empty]),
    "A built one-line program": () => measure([NODE, bundle]),
    "`icts run` of 200 lines, the first time": () => {
      cache = mkdtempSync(join(scratch, "cache-"));
      return run();
    },
    "The same, when nothing has changed": run,
  };
  const results = inTurn(rounds * RUNS_PER_ROUND, ...Object.values(measurements));
  printHeading("Start-up", "Time", "Times the empty script", "Memory");
  Object.keys(measurements).forEach((name, index) => {
    const result = results[index];
    const ratio = result.seconds / results[0].seconds;
    printRow(name, milliseconds(result), ratio.toFixed(2), megabytes(result));
  });
}
