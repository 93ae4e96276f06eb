import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import test from "ava";
import { scratchPath } from "../../testing/stores.js";
import type { FileFailure } from "./conditions.js";
import { type DiskTarget, locate, resolveName } from "./names.js";

function resolved(name: string) {
  try {
    return Object.values(resolveName(name)).slice(0, 2).join(" ");
  } catch (error) {
    return (error as FileFailure).condition.exceptionStatus;
  }
}

test("names resolve by ICOBOL's rules", (t) => {
  const cases: Record<string, string | number> = {
    "  Pay Run.DAT  ": "disk pay run.dat",
    "Pay, c=n": "disk Pay",
    "Pay,C=U": "disk PAY",
    "a:b\\c": "disk a/b/c",
    ":udd:x": "disk /udd/x",
    "=con": "disk ./con",
    "^^x": "disk ../../x",
    "x\0\0": "disk x",
    constructor: "disk constructor",
    Con: "device @CON",
    $tto: "device @CON",
    "@lpt": "device @PCQ0",
    "@LPT12": "device @PCQ12",
    "qty:1": "device @CON2",
    "|>Sort, Now": "pipe >Sort, Now",
    "@null": "device @NUL",
    "@Tape": 81,
    "=@tape": "disk ./@tape",
    "": 36,
    "a*": 36,
    "caf\xe9": 36,
    "folder:": 36,
    ["x".repeat(256)]: 36,
    "x, c=u, r=1": "disk X",
  };
  for (const [name, expected] of Object.entries(cases)) t.is(resolved(name), expected, name);
});

test("ICDATAPATH is searched in order, for simple names only", (t) => {
  const folders = [scratchPath(t), scratchPath(t), scratchPath(t)];
  for (const folder of folders) mkdirSync(folder);
  for (const folder of folders.slice(1)) writeFileSync(join(folder, "old"), "");
  process.env.ICDATAPATH = folders.join(delimiter);
  const found = ["old", "=old", "new"].map((name) => locate(resolveName(name) as DiskTarget));
  t.deepEqual(found, [join(folders[1], "old"), "./old", "new"]);
});
