import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import test, { type ExecutionContext } from "ava";
import { icts, scratchFolder } from "../../../testing/cobol.js";

const USER = `IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT PARTS ASSIGN TO "parts" ORGANIZATION INDEXED ACCESS DYNAMIC
        RECORD KEY PART-KEY FILE STATUS IO-STATUS.
DATA DIVISION.
FILE SECTION.
FD PARTS.
01 PART. 05 PART-KEY PIC X. 05 PART-NAME PIC X(3).
WORKING-STORAGE SECTION.
01 IO-STATUS PIC XX.
01 VERB PIC X(8).
01 LOCK-TABLE.
   05 FILLER PIC XX VALUE "<1><0>".
   05 FILLER PIC X(50).
   05 LOCK-FILE PIC X(8).
   05 FILLER PIC X(64).
PROCEDURE DIVISION.
START-UP.
    OPEN OUTPUT PARTS. WRITE PART FROM "aold". CLOSE PARTS. OPEN I-O PARTS.
OBEY.
    ACCEPT VERB ON ESCAPE STOP RUN.
    MOVE "a---" TO PART.
    IF VERB = "lock" READ PARTS LOCK.
    IF VERB = "wait" READ PARTS WAIT.
    IF VERB = "free" REWRITE PART FROM "anew" UNLOCK PARTS.
    IF VERB = "who" CALL "IC_WHOHAS_LOCKS" USING LOCK-TABLE DISPLAY LOCK-FILE
    ELSE DISPLAY IO-STATUS " " PART-NAME.
    GO TO OBEY.
`;

function usersOf(t: ExecutionContext, source: string, switches: string[]) {
  const folder = scratchFolder({ "main.cob": source });
  const built = icts(folder, ["build", "main.cob", "-D", "vx", ...switches, "-o", "app.mjs"]);
  t.is(built.status, 0, built.stderr);
  return () => {
    const child = spawn(process.execPath, ["app.mjs"], { cwd: folder });
    t.teardown(() => void child.kill("SIGKILL"));
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return async (verb: string) => {
      child.stdin.write(`${verb}\n`);
      return String((await lines.next()).value).trim();
    };
  };
}

test("IC_WHOHAS_LOCKS names the database of a locked INFOS record", async (t) => {
  const start = usersOf(t, USER.replace(" WAIT", ""), ["-G", "n"]);
  t.is(await start()("lock"), "00 old");
  t.is(await start()("who"), "parts.db");
});

test("READ WAIT on an indexed file reads the record when another user frees it", async (t) => {
  const start = usersOf(t, USER, ["-G", "ns"]);
  const holder = start();
  t.is(await holder("lock"), "00 old");
  const waiter = start();
  t.regex(await waiter("lock"), /^94/);
  const reading = waiter("wait");
  t.is(await Promise.race([reading, setTimeout(200, "waiting")]), "waiting");
  await holder("free");
  t.is(await reading, "00 new");
});
