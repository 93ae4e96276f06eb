import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const NODE = process.execPath;
export const ICTS = [NODE, join(ROOT, "dist/cli/main.js")];

export const fixture = (name) => join(ROOT, "fixtures/bench", name);

export const scratch = mkdtempSync(join(tmpdir(), "icts-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));

export class BenchFailure extends Error {}

/** GNU time, which knows a process's peak memory. */
const TIME = process.platform === "linux" && existsSync("/usr/bin/time") && "/usr/bin/time";
const KILOBYTES_PER_MEGABYTE = 1024;

/** Node reads such certificates as it starts, which would hide our own share of a short run. */
const PLAIN_START = { NODE_EXTRA_CA_CERTS: undefined };

/** Runs a command in `folder` or else in an empty one, and times the whole process. */
export function measure(command, env = {}, folder = undefined) {
  const cwd = folder ?? mkdtempSync(join(scratch, "run-"));
  const report = join(scratch, "memory");
  const [file, ...args] = TIME ? [TIME, "-f", "%M", "-o", report, ...command] : command;
  const options = { cwd, encoding: "latin1", env: { ...process.env, ...PLAIN_START, ...env } };
  const start = process.hrtime.bigint();
  const { status, stdout, stderr, error } = spawnSync(file, args, options);
  const seconds = Number(process.hrtime.bigint() - start) / 1e9;
  if (!folder) rmSync(cwd, { recursive: true });
  if (status !== 0) {
    throw new BenchFailure(`${command.join(" ")} failed:\n${error?.message ?? stderr}`);
  }
  const megabytes = TIME ? Number(readFileSync(report, "utf8")) / KILOBYTES_PER_MEGABYTE : NaN;
  return { seconds, megabytes, stdout };
}

/** Builds a program, as ANSI 85 unless the switches say otherwise, and gives its script. */
export function built(source, ...switches) {
  const bundle = join(scratch, `${parse(source).name}.mjs`);
  measure([...ICTS, "build", "-D", "85", ...switches, source, "-o", bundle]);
  return bundle;
}

function median(values) {
  const sorted = values.toSorted((first, second) => first - second);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The median time and the peak memory of each. They take turns, so noise falls on all alike. */
export function inTurn(rounds, ...measurements) {
  const results = Array.from({ length: rounds }, () => measurements.map((take) => take()));
  return measurements.map((_, index) => ({
    seconds: median(results.map((round) => round[index].seconds)),
    megabytes: Math.max(...results.map((round) => round[index].megabytes)),
  }));
}
