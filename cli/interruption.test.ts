import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { ICTS, icts, node, scratchFolder } from "../testing/cobol.js";

/** Signals its own process on beginning a hidden file. Synchronous work then waits to be cut off. */
const HOOK = `
const fs = require("node:fs");
const { openSync } = fs;
fs.openSync = (path, ...rest) => {
  const descriptor = openSync(path, ...rest);
  if (!/\\.(tmp|partial)$/.test(path)) return descriptor;
  fs.openSync = openSync;
  require("node:module").syncBuiltinESMExports();
  process.kill(process.pid, process.env.SIGNAL);
  while (!process.argv.includes("import"));
  return descriptor;
};
require("node:module").syncBuiltinESMExports();
`;

const KEYS = Array.from({ length: 2000 }, (_, number) => `${String(number).padEnd(100, "x")}\n`);

function site(): string {
  const folder = scratchFolder({
    "hook.cjs": HOOK,
    lines: KEYS.join(""),
    "keys.csv": `THE-KEY\n${KEYS.join("")}`,
    "keys.cpy": "01 ITEM.\n 05 THE-KEY PIC X(100).\n",
    job: "INPUT FILE IS 'lines'. OUTPUT FILE IS 'out'. COPY. END.",
  });
  icts(folder, "data reorg -I l:100 -K 1:9 lines keys".split(" "));
  return folder;
}

function cutOff(folder: string, command: string, SIGNAL: NodeJS.Signals) {
  return node(folder, ["--require", "./hook.cjs", ICTS, ...command.split(" ")], {
    env: { SIGNAL },
  });
}

const unchanging = site();
const state = () => [readdirSync(unchanging), statSync(join(unchanging, "keys.isam")).mtimeMs];

for (const command of [
  "data pack keys",
  "data backup keys copy",
  "data fixup -r keys",
  "data import keys.csv keys --layout keys.cpy --update",
  "sort job",
]) {
  test(`Ctrl-C leaves the folder as it was: ${command}`, (t) => {
    const before = state();
    t.like(cutOff(unchanging, command, "SIGINT"), { status: 2, stderr: "\nicts: interrupted\n" });
    t.deepEqual(state(), before);
  });
}

test("the next run takes away what a killed one left", (t) => {
  const folder = site();
  const hidden = () => readdirSync(folder).filter((name) => name.startsWith("."));
  cutOff(folder, "data pack keys", "SIGKILL");
  t.is(hidden().length, 1);
  t.is(icts(folder, ["data", "pack", "keys"]).status, 0);
  t.deepEqual(hidden(), []);
});
