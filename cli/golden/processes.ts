import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { closeSync, fstatSync, openSync } from "node:fs";
import { join } from "node:path";
import { CommandFailure } from "../failure.js";

/** What to start under Node, where, and with nothing but which variables. */
export interface Launch {
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

const MOST_OUTPUT_MEGABYTES = 64;
const WATCH_MILLISECONDS = 250;
const HAS_GROUPS = process.platform !== "win32";

const running = new Set<ChildProcess>();

/** Ends a process and all that it has started. */
function killGroup({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (HAS_GROUPS) process.kill(-pid, "SIGKILL");
    else if (exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
  } catch {
    // They have all ended.
  }
}

export function killAll(): void {
  running.forEach(killGroup);
}

/**
 * Runs to the end and gives the exit status. The streams are the files `stdin`, `stdout` and
 * `stderr` in `folder`, so that no program ever waits for this process to read or write.
 */
export function runLimited(launch: Launch, folder: string, seconds: number): Promise<number> {
  const { args, cwd, env } = launch;
  const outputs = ["stdout", "stderr"].map((name) => openSync(join(folder, name), "w"));
  const stdio = [openSync(join(folder, "stdin"), "r"), ...outputs];
  const child = spawn(process.execPath, args, { cwd, env, stdio, detached: HAS_GROUPS });
  running.add(child);

  let stoppedBecause: string | undefined;
  const deadline = performance.now() + seconds * 1000;
  const watch = setInterval(() => {
    if (outputs.some((file) => fstatSync(file).size > MOST_OUTPUT_MEGABYTES * 2 ** 20)) {
      stoppedBecause = `it displayed more than ${MOST_OUTPUT_MEGABYTES} MB`;
    } else if (performance.now() > deadline) {
      stoppedBecause = `it reached the time limit of ${seconds} s`;
    }
    if (stoppedBecause) killGroup(child);
  }, WATCH_MILLISECONDS);

  return new Promise<number>((resolve, reject) => {
    child.once("error", reject).once("exit", (status, signal) => {
      // One that ended by itself, while this process was too busy to notice, was in time.
      if (status !== null && (HAS_GROUPS || !stoppedBecause)) return resolve(status);
      const how = stoppedBecause ? `was stopped: ${stoppedBecause}` : `was killed by ${signal}`;
      reject(new CommandFailure(`the program ${how}`));
    });
  }).finally(() => {
    clearInterval(watch);
    killGroup(child);
    running.delete(child);
    for (const file of stdio) closeSync(file);
  });
}
