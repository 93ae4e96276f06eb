import type { Report } from "../../../transpiler/diagnostics/diagnostic.js";
import { formatDiagnostic } from "../../../transpiler/diagnostics/format.js";
import { EXIT } from "../../failure.js";
import { JobError } from "../../sort/problems.js";
import { usageFailure } from "../command-line.js";
import { FIELD_SWITCH } from "../fields.js";
import { isStandardOutput } from "../files/records.js";
import type { Utility } from "../utility.js";
import { runPlan } from "./run.js";
import { planFromScript } from "./script.js";
import { KEY_TYPES, planFromSwitches } from "./switches.js";

const KILOBYTE = 1024;
/** Old scripts ask for what was then a lot. */
const LEAST_KILOBYTES = 4096;

export const sort: Utility = {
  operands: "",
  switches: {
    "-I type[:len] file": "an input: i r s l v vb va; s, v, vb and va need the length",
    "-O type[:len] file": "the output: s l v vb va",
    "-K pos:len[:a|d[:type]]": `a key, the first foremost. Types: ${[...KEY_TYPES.keys()].join(" ")}`,
    ...FIELD_SWITCH,
    "-C file": "the collating sequence: a line of characters for each place",
    "-d": "leave out each record with the keys of the one before it",
    "-D file": "the same, and write those to this file",
    "-m": "merge inputs that are sorted",
    "-S file": "run this script, in place of all the switches above",
    "-e": "open the inputs exclusively",
    "-M kilobytes": "the memory to use for records",
    "-t": "accepted; a tag sort gives the same result",
  },

  run(line, listing) {
    if (line.operands.length > 0) throw usageFailure(`${line.operands[0]} must follow -I or -O`);
    line.exclude("-S", ["-C", "-d", "-D", "-F", "-I", "-K", "-m", "-O", "-t"]);
    const kilobytes = line.number("-M", 1);
    const memory = kilobytes && Math.max(kilobytes, LEAST_KILOBYTES) * KILOBYTE;
    let failed = false;
    const report: Report = (origin, problem) => {
      failed = true;
      listing.warn(formatDiagnostic({ ...problem, origin }).trimEnd());
    };
    const script = line.value("-S");
    const plan = script === undefined ? planFromSwitches(line) : planFromScript(script, report);
    if (!plan || failed) return EXIT.failure;
    listing.quiet ||= isStandardOutput(plan.output.name);
    try {
      runPlan(plan, { memory, exclusive: line.has("-e") }, listing);
      return EXIT.success;
    } catch (error) {
      if (!(error instanceof JobError)) throw error;
      report(error.origin, error.problem);
      return EXIT.failure;
    }
  },
};
