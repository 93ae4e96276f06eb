import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generatedProgram } from "./generated-program.js";
import { BenchFailure, ICTS, inTurn, measure, NODE, scratch } from "./measure.js";
import { megabytes, printHeading, printRow, seconds } from "./table.js";

const PROGRAMS = [
  { lines: 6000, periods: true, compared: true },
  { lines: 60_000, periods: true, compared: true },
  { lines: 6000, periods: false, compared: true },
  { lines: 60_000, periods: false, compared: true },
  // ICOBOL's limit. The C compiler would take many minutes.
  { lines: 200_000, periods: true, compared: false },
];

export function benchCompileTime(rounds) {
  const [source, bundle, native] = ["large.cob", "large.mjs", "large"].map((name) =>
    join(scratch, name),
  );
  printHeading("Lines", "`icts build`", "`cobc -x`", "Times as fast", "icts memory");
  for (const { lines, periods, compared } of PROGRAMS) {
    writeFileSync(source, generatedProgram(lines, periods));
    const [ours] = inTurn(rounds, () =>
      measure([...ICTS, "build", "-D", "85", source, "-o", bundle]),
    );
    const { stdout } = measure([NODE, bundle]);
    // It takes so much longer that one run tells enough.
    const theirs = compared && measure(["cobc", "-x", "-o", native, source]);
    if (theirs && measure([native]).stdout !== stdout) {
      throw new BenchFailure(`the two builds of ${lines} lines print different output`);
    }
    printRow(
      `${lines.toLocaleString("en")}${periods ? "" : " in one sentence"}`,
      seconds(ours),
      theirs ? seconds(theirs) : "",
      theirs ? (theirs.seconds / ours.seconds).toFixed(1) : "",
      megabytes(ours),
    );
  }
}
