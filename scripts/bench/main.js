// npm run bench [-- [--rounds N] [PART...]]. docs/performance.md gives the method.
import { cpus } from "node:os";
import { Argument, Command, InvalidArgumentError } from "commander";
import { benchCompileTime } from "./compile-time.js";
import { benchData } from "./data.js";
import { BenchFailure, measure } from "./measure.js";
import { benchStartUp } from "./start-up.js";
import { benchWorkloads, WORKLOADS } from "./workloads.js";

const PARTS = [...WORKLOADS, "start-up", "compile", "data"];

function count(value) {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError("It must be a positive number.");
}

function gnuCobolVersion() {
  try {
    return measure(["cobc", "--version"]).stdout.split("\n")[0];
  } catch {
    throw new BenchFailure("cobc is needed for the comparison; on Debian, install gnucobol3");
  }
}

function bench(chosen, { rounds }) {
  const parts = chosen.length > 0 ? chosen : PARTS;
  const workloads = WORKLOADS.filter((name) => parts.includes(name));
  const needsPeer = workloads.length > 0 || parts.includes("compile");
  const peer = needsPeer ? `, ${gnuCobolVersion()}` : "";
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}`;
  console.log(`${machine}, Node ${process.versions.node}${peer}; rounds: ${rounds}`);
  if (workloads.length > 0) benchWorkloads(workloads, rounds);
  if (parts.includes("start-up")) benchStartUp(rounds);
  if (parts.includes("compile")) benchCompileTime(rounds);
  if (parts.includes("data")) benchData(rounds);
}

try {
  new Command("npm run bench --")
    .description("Measures icts against GnuCOBOL.")
    .addArgument(new Argument("[parts...]", "what to measure; all by default").choices(PARTS))
    .option("-r, --rounds <count>", "how often to run each", count, 5)
    .action(bench)
    .parse();
} catch (failure) {
  if (!(failure instanceof BenchFailure)) throw failure;
  console.error(failure.message);
  process.exitCode = 1;
}
