import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import test from "ava";
import { buildSync } from "esbuild";
import { bytes, scratchPath } from "../../../testing/stores.js";
import { nativeLockFiles } from "../../store/native-locks.js";
import { FileFailure } from "../conditions.js";
import { auditDatabase } from "./audit.js";
import { BOTH_PARTS, type InfosIndex } from "./infos-index.js";
import { spanOf } from "./layout.js";
import { createIndex, openIndex } from "./opening.js";
import { DEFAULT_DEFINITION } from "./subindexes.js";

const bundleFolder = mkdtempSync(join(tmpdir(), "icts-infos-"));
const bundle = join(bundleFolder, "process.mjs");
buildSync({
  entryPoints: [fileURLToPath(new URL("../../../testing/infos-process.ts", import.meta.url))],
  outfile: bundle,
  bundle: true,
  platform: "node",
  format: "esm",
});
for (const { from, to } of nativeLockFiles()) {
  mkdirSync(dirname(join(bundleFolder, to)), { recursive: true });
  copyFileSync(from, join(bundleFolder, to));
}
test.after.always(() => rmSync(bundleFolder, { recursive: true }));

const STATEMENTS_IN_ROUND = 5;

function make(folder: string, name: string) {
  return createIndex(join(folder, name), {
    database: join(folder, "data"),
    inversion: name === "flat",
    levels: 2,
    main: { ...DEFAULT_DEFINITION, allowsSubindexes: true },
  });
}

const flawsOf = ({ database }: InfosIndex) =>
  database.store.read(() => auditDatabase(database).flaws.map((flaw) => flaw.description));

/** Gives the number of the last statement that the process saw return. */
async function workUntilKilled(folder: string, name: string, least: number) {
  const child = spawn(process.execPath, [bundle, "work", folder, name], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  let output = "";
  const lines = () => output.split("\n").slice(0, -1);
  child.stdout.on("data", (data) => {
    output += data;
    if (lines().length >= least) child.kill("SIGKILL");
  });
  await once(child, "close");
  return lines();
}

/** For each statement of a process in turn, whether its effect is there. */
function effectsOf(tree: InfosIndex, flat: InfosIndex, name: string, rounds: number) {
  const { entries, records } = tree.database;
  const keyOf = (round: number) => spanOf(bytes(`${name} ${round}`.padEnd(12)));
  return Array.from({ length: rounds }, (_, index) => index + 1).flatMap((round) => {
    const key = entries.find(tree.main, keyOf(round));
    const inner = key?.below && entries.next(key.below);
    const inverted = entries.find(flat.main, keyOf(round));
    const record = (inverted ?? inner)?.record;
    const data = record && Buffer.from(records.get(record).data).toString();
    const isWritten = data === `${name} ${round} `.repeat(30).padEnd(300).slice(0, 300);
    const isExpunged = inverted !== undefined && !entries.find(tree.main, keyOf(round - 1))?.below;
    return [key, key?.below ?? inverted, isWritten, inverted, isExpunged].map(Boolean);
  });
}

test("killed writers leave every statement that returned, and no half of one", async (t) => {
  const folder = scratchPath(t, "");
  const [tree, flat] = ["tree", "flat"].map((name) => make(folder, name));
  t.teardown(() => [tree, flat].forEach((index) => index.close()));
  for (const turn of [1, 2, 3]) {
    const names = ["a", "b", "c"].map((letter) => letter + turn);
    const outputs = await Promise.all(
      names.map((name, at) => workUntilKilled(folder, name, 150 * turn + 37 * at)),
    );
    t.deepEqual(flawsOf(tree), []);
    outputs.forEach((lines, at) => {
      const returned = lines.length;
      t.is(lines.at(-1), String(returned));
      const rounds = Math.ceil(returned / STATEMENTS_IN_ROUND) + 2;
      const effects = effectsOf(tree, flat, names[at], rounds);
      const kept = effects.indexOf(false);
      t.true(kept === returned || kept === returned + 1, `${kept} of ${returned}`);
      t.false(effects.slice(kept).includes(true));
    });
  }
  const locked = [...flat.database.entries.after(flat.main)].filter((entry) =>
    flat.lockAgainst(entry, BOTH_PARTS),
  );
  t.is(locked.length, 0);
});

test("after a kill at any step of creating or expunging, each index opens or can be made", (t) => {
  let step = 0;
  for (let killed = true; killed; step++) {
    const folder = scratchPath(t, "");
    const { signal, status } = spawnSync(process.execPath, [bundle, "cycle", folder, `${step}`]);
    killed = signal === "SIGKILL";
    t.true(killed || status === 0);
    for (const name of ["tree", "flat"]) {
      let index: InfosIndex;
      try {
        index = openIndex(join(folder, name));
      } catch (error) {
        t.is(error instanceof FileFailure && error.condition.fileStatus.vx, "91");
        index = make(folder, name);
      }
      t.deepEqual(flawsOf(index), [], `step ${step}`);
      index.close();
    }
  }
  t.true(step > 10);
});
