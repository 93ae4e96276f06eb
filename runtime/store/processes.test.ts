import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import test, { type ExecutionContext } from "ava";
import { buildSync } from "esbuild";
import { ATTRIBUTES, bytes, entriesOf, scratchPath } from "../../testing/stores.js";
import type { Locking } from "./connection.js";
import { FileStores } from "./file-stores.js";
import { backUpStore, checkStore, usersOfStore } from "./maintenance.js";
import { nativeLockFiles } from "./native-locks.js";
import type { Store } from "./store.js";

// The processes run a bundle with the addon beside it, as a deployed application does.
const folder = mkdtempSync(join(tmpdir(), "icts-store-"));
const bundle = join(folder, "process.mjs");
const source = fileURLToPath(new URL("../../testing/store-process.ts", import.meta.url));
buildSync({
  entryPoints: [source],
  outfile: bundle,
  bundle: true,
  platform: "node",
  format: "esm",
});
for (const { from, to } of nativeLockFiles()) {
  mkdirSync(dirname(join(folder, to)), { recursive: true });
  copyFileSync(from, join(folder, to));
}
test.after.always(() => rmSync(folder, { recursive: true }));

function prepare(t: ExecutionContext, locking: Locking) {
  const path = scratchPath(t);
  const stores = new FileStores(locking);
  stores.open(path, { create: ATTRIBUTES }).close();
  let started = 0;
  const start = (role: string, name: string) => {
    // With no `mkfifo` to be found, a process without the addon is known by its number alone.
    const env = started++ % 2 === 0 ? { PATH: "" } : process.env;
    const child = spawn(process.execPath, [bundle, role, path, locking, name], {
      env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const ended = once(child, "close");
    const kill = () => (child.kill("SIGKILL"), ended);
    t.teardown(async () => void (await kill()));
    let output = "";
    child.stdout.on("data", (data) => (output += data));
    const lines = () => output.split("\n").slice(0, -1);
    const said = async (count: number) => {
      while (lines().length < count) {
        assert.equal(child.exitCode, null, `${role} ${name} ended early`);
        await Promise.race([once(child.stdout, "data"), ended]);
      }
    };
    return { name, pid: child.pid, ended, kill, lines, said };
  };
  return { path, stores, start };
}

/** Each writer's count, after checking that no step of any writer is half done. */
function countsIn(store: Store) {
  const [counted, steps] = store.read(() => [entriesOf(store, 0), entriesOf(store, 1)]);
  const counts = new Map(counted.map(([name, count]) => [name, Number(count)]));
  assert.equal(steps.length, counts.get("total") ?? 0);
  counts.delete("total");
  assert.equal(
    steps.length,
    [...counts.values()].reduce((sum, count) => sum + count, 0),
  );
  for (const [key, value] of steps) {
    const [name, step] = key.split(" ");
    assert.ok(Number(step) <= (counts.get(name) ?? 0) && value === step.repeat(Number(step) % 50));
  }
  return counts;
}

for (const locking of ["ranges", "whole-files", "none"] as const) {
  test.serial(
    `${locking}: eight processes update one locked counter and lose nothing`,
    async (t) => {
      const { path, stores, start } = prepare(t, locking);
      const turns = locking === "ranges" ? 150 : 12;
      const endings = await Promise.all(
        Array.from({ length: 8 }, () => start("count", `${turns}`).ended),
      );
      t.deepEqual(endings, Array(8).fill([0, null]));
      const store = stores.open(path);
      t.is(store.get(0, bytes("total"))?.toString(), `${8 * turns}`);
      store.close();
    },
  );

  test.serial(`${locking}: a killed process's locks vanish`, async (t) => {
    const { path, stores, start } = prepare(t, locking);
    const holder = start("hold", "key");
    await holder.said(1);
    const locks = [{ tree: 0, key: bytes("key") }];
    t.deepEqual(usersOfStore(path, stores), [{ pid: holder.pid, exclusive: false, locks }]);
    const store = stores.open(path);
    t.false(store.lock(0, bytes("key")));
    await holder.kill();
    t.false(store.isLockedByOther(0, bytes("key")));
    store.close();
    t.deepEqual(usersOfStore(path, stores), []);
    stores.open(path, { exclusive: true }).close();
  });

  test.serial(
    `${locking}: killed writers lose no verb, while others work and back up`,
    async (t) => {
      const { path, stores, start } = prepare(t, locking);
      const reader = stores.open(path, { readOnly: true });
      const survivor = start("write", "survivor");
      const writers = [survivor];
      for (let round = 0; round < 3; round++) {
        const victim = start("write", `victim${round}`);
        writers.push(victim);
        await victim.said(40 + round * 37);
        backUpStore(path, `${path}-${round}`, stores);
        await victim.kill();
        const backup = stores.open(`${path}-${round}`);
        t.true((countsIn(backup).get(victim.name) ?? 0) >= 40);
        backup.close();
        countsIn(reader);
      }
      await survivor.said(survivor.lines().length + 50);
      await survivor.kill();
      const counts = countsIn(reader);
      for (const { name, lines } of writers) {
        t.true([0, 1].includes((counts.get(name) ?? 0) - lines().length), name);
      }
      reader.close();
      t.deepEqual(checkStore(path, stores).problems, []);
    },
  );
}

test.serial("a writer killed at each step of a checkpoint loses no verb", async (t) => {
  const { path, stores, start } = prepare(t, "ranges");
  const reader = stores.open(path, { readOnly: true });
  for (let call = 0; call < 11; call++) {
    const writer = start("dieInCheckpoint", `writer${call}`);
    t.deepEqual(await writer.ended, [null, "SIGKILL"]);
    t.is(countsIn(reader).get(writer.name) ?? 0, writer.lines().length);
    t.deepEqual(checkStore(path, stores).problems, []);
  }
  reader.close();
});

test.serial("a process that blocks while it keeps the write lock holds nobody up", async (t) => {
  if (process.platform === "darwin") return t.pass();
  const { path, stores, start } = prepare(t, "ranges");
  const worker = start("workThenBlock", "worker");
  await worker.said(1);
  const store = stores.open(path);
  t.deepEqual(countsIn(store), new Map([["worker", 1]]));
  store.put(0, bytes("answer"), bytes("1"));
  t.deepEqual(await worker.ended, [0, null]);
  t.deepEqual(worker.lines(), ["1", "seen"]);
  store.close();
});
