import { run } from "../commands/run.js";
import { reportFailure } from "../failure.js";
import { compileFor, type Plan, PLAN_VARIABLE } from "./compilation.js";

/** `icts run` without the command line, on what is already compiled. */
export function runCase(): void {
  const plan = JSON.parse(process.env[PLAN_VARIABLE] ?? "") as Plan;
  delete process.env[PLAN_VARIABLE];
  try {
    process.exitCode = run(plan.source, plan.args, plan.settings, (path) => compileFor(plan, path));
  } catch (thrown) {
    process.exitCode = reportFailure(thrown);
  }
}
