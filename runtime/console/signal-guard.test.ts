import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import test from "ava";
import { ICTS, scratchFolder } from "../../testing/cobol.js";

const COUNT = 150_001;

const BATCH = `IDENTIFICATION DIVISION.
PROGRAM-ID. BATCH.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
  SELECT LOG ASSIGN TO "log" FILE STATUS LOG-STATUS.
  SELECT MARKER ASSIGN TO "marker".
DATA DIVISION.
FILE SECTION.
FD LOG. 01 LOG-RECORD PIC 9(7).
FD MARKER. 01 MARKER-RECORD PIC X.
WORKING-STORAGE SECTION.
01 LOG-STATUS PIC XX.
01 N PIC 9(7) VALUE 0.
LINKAGE SECTION.
01 PLAN PIC X(8).
PROCEDURE DIVISION USING PLAN.
START-UP.
  IF PLAN = "shield" CALL "IC_DISABLE_INTS".
  OPEN OUTPUT LOG.
  IF PLAN = "fill"
    PERFORM UNTIL LOG-STATUS NOT = "00" WRITE LOG-RECORD FROM N END-PERFORM
    DISPLAY LOG-STATUS
    CLOSE LOG
    STOP RUN.
  PERFORM STEP ${COUNT} TIMES.
  OPEN OUTPUT MARKER.
  PERFORM UNTIL N = 0 IF PLAN = "write" PERFORM STEP END-IF END-PERFORM.
STEP.
  ADD 1 TO N. WRITE LOG-RECORD FROM N. DISPLAY N.
`;

async function interrupted(plan: string, ...signals: NodeJS.Signals[]) {
  const cwd = scratchFolder({ "batch.cob": BATCH });
  const child = spawn(process.execPath, [ICTS, "run", "-D", "85", "batch.cob", plan], {
    cwd,
    stdio: ["ignore", openSync(join(cwd, "shown"), "w"), openSync(join(cwd, "errors"), "w")],
  });
  const exit = once(child, "exit");
  while (!existsSync(join(cwd, "marker")) && child.exitCode === null) await delay(20);
  for (const signal of signals) {
    child.kill(signal);
    await Promise.race([exit, delay(500)]);
  }
  await exit;
  const read = (name: string) => readFileSync(join(cwd, name), "latin1");
  const [written, shown] = [read("log").length / 7, read("shown").length / 8];
  return { signal: child.signalCode, written, shown, errors: read("errors") };
}

for (const signal of ["SIGTERM", "SIGINT", "SIGHUP", "SIGUSR1"] as const) {
  test.serial(`${signal} loses no buffered output of a program that is in a loop`, async (t) => {
    const expected = { signal, written: COUNT, shown: COUNT, errors: "" };
    t.deepEqual(await interrupted("spin", signal), expected);
  });
}

test.serial("a signal in the middle of a burst leaves whole records and lines", async (t) => {
  const { signal, written, shown } = await interrupted("write", "SIGTERM");
  t.is(signal, "SIGTERM");
  t.true(Number.isInteger(shown) && [shown, shown + 1].includes(written), `${written}, ${shown}`);
});

test.serial("a program that has disabled interrupts outlives SIGINT", async (t) => {
  t.like(await interrupted("shield", "SIGINT", "SIGTERM"), { signal: "SIGTERM", written: COUNT });
});

test.serial("a file that reaches its size limit gives status 34, and ends on a record", (t) => {
  const cwd = scratchFolder({ "batch.cob": BATCH });
  const command = [process.execPath, ICTS, "run", "-D", "85", "batch.cob", "fill"];
  const { stdout } = spawnSync("bash", ["-c", 'ulimit -f 512; exec "$@"', "-", ...command], {
    cwd,
  });
  t.is(stdout.toString(), "34\n");
  const { length } = readFileSync(join(cwd, "log"));
  t.true(length > 0 && length % 7 === 0);
});
