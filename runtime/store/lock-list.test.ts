import { once } from "node:events";
import { closeSync, existsSync, openSync, statSync } from "node:fs";
import { Worker } from "node:worker_threads";
import anyTest, { type ExecutionContext } from "ava";
import { ATTRIBUTES, scratchPath } from "../../testing/stores.js";
import { claimFile } from "../files/sequential/claim.js";
import { FileStores } from "./file-stores.js";
import { LockList } from "./lock-list.js";
import { nativeLocks } from "./native-locks.js";

const test = existsSync("/proc/locks") && nativeLocks() ? anyTest.serial : anyTest.skip;
const identityOf = (path: string) => statSync(path, { bigint: true });

function openSequential(t: ExecutionContext, path: string) {
  const descriptor = openSync(path, "a+");
  t.teardown(() => closeSync(descriptor));
  claimFile(path, descriptor, false);
}

/** Takes a few locks on another file and drops them, over and over. */
const CHURN = `
  const { parentPort, workerData } = require("node:worker_threads");
  const addon = require(workerData.addon);
  const descriptor = require("node:fs").openSync(workerData.path, "w");
  parentPort.postMessage("started");
  while (Atomics.load(workerData.stop, 0) === 0) {
    for (let lock = 0; lock < 6; lock++) addon.tryLock(descriptor, 2 * lock, 1, true);
    addon.unlock(descriptor, 0, 0);
  }
`;

async function churnLocks(t: ExecutionContext) {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { addon: nativeLocks()?.path, path: scratchPath(t), stop };
  const worker = new Worker(CHURN, { eval: true, execArgv: [], workerData });
  await once(worker, "message");
  t.teardown(async () => {
    Atomics.store(stop, 0, 1);
    await once(worker, "exit");
  });
}

test("each open of a keyed file counts once, until it is closed", (t) => {
  const path = scratchPath(t);
  const stores = new FileStores("ranges");
  const users = [stores.open(path, { create: ATTRIBUTES }), stores.open(path)];
  const counts = users.map((user) => {
    const count = new LockList().openCount(identityOf(path));
    user.close();
    return count;
  });
  t.deepEqual(counts, [2, 1]);
  t.false(new LockList().isLocked(identityOf(path)));
});

test("opens are neither missed nor counted twice while other locks come and go", async (t) => {
  const path = scratchPath(t);
  // Enough for the list to run over several pages.
  const opens = 150;
  for (let count = 0; count < opens; count++) openSequential(t, path);
  await churnLocks(t);
  const counts = Array.from({ length: 200 }, () => new LockList().openCount(identityOf(path)));
  t.deepEqual(new Set(counts), new Set([opens]));
});

test("a file on another device with the same inode number is another file", (t) => {
  const path = scratchPath(t);
  openSequential(t, path);
  const { dev, ino } = identityOf(path);
  const locks = new LockList();
  t.true(locks.isLocked({ dev, ino }));
  t.false(locks.isLocked({ dev: identityOf("/proc").dev, ino }));
  // As on Btrfs, where a file's device is that of no mount.
  t.true(locks.isLocked({ dev: 0xfff000ffn, ino }));
});
