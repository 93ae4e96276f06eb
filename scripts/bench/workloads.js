import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BenchFailure, built, fixture, inTurn, measure, NODE, scratch } from "./measure.js";
import { megabytes, printHeading, printRow, seconds } from "./table.js";

/** The geometric mean is taken over these. */
const SEVEN = ["money", "wide", "text", "tables", "calls", "batch", "indexed"];
export const WORKLOADS = [...SEVEN, "payroll"];
const SUBPROGRAMS = { calls: ["checkdigit"], payroll: ["service", "withhold"] };

function checked(name, command) {
  const result = measure(command, { COB_SORT_MEMORY: "1G" });
  if (result.stdout === readFileSync(fixture(`${name}.expected`), "latin1")) return result;
  throw new BenchFailure(`${command.join(" ")} printed the wrong output:\n${result.stdout}`);
}

function compare(name, rounds) {
  const sources = [name, ...(SUBPROGRAMS[name] ?? [])].map((it) => fixture(`${it}.cob`));
  const [bundle, native] = [built(sources[0]), join(scratch, name)];
  measure(["cobc", "-x", "-O2", "-fstatic-call", "-o", native, ...sources]);
  const [ours, theirs] = inTurn(
    rounds,
    () => checked(name, [NODE, bundle]),
    () => checked(name, [native]),
  );
  const ratio = theirs.seconds / ours.seconds;
  const memories = [ours, theirs].map(megabytes);
  printRow(`\`${name}\``, seconds(ours), seconds(theirs), ratio.toFixed(1), ...memories);
  return ratio;
}

export function benchWorkloads(names, rounds) {
  printHeading("Workload", "icts", "GnuCOBOL", "Times as fast", "icts memory", "GnuCOBOL memory");
  const ratios = new Map(names.map((name) => [name, compare(name, rounds)]));
  if (!SEVEN.every((name) => ratios.has(name))) return;
  const product = SEVEN.reduce((total, name) => total * ratios.get(name), 1);
  const mean = product ** (1 / SEVEN.length);
  printRow("Geometric mean of the first seven", "", "", mean.toFixed(1), "", "");
}
