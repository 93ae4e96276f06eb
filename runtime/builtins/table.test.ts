import { readFileSync } from "node:fs";
import test from "ava";
import { absenceOf } from "./availability.js";
import { allBuiltins, builtinExport } from "./table.js";

/** How many the language reference describes. */
const BUILTIN_COUNT = 80;

test("every builtin has an implementation, and a row in the docs that tells its state", (t) => {
  const docs = readFileSync(new URL("../../docs/builtins.md", import.meta.url), "utf8");
  const list = docs.split("\n## ").find((section) => section.startsWith("The list")) ?? "";
  const rows = [...list.matchAll(/^\| `(.+?)` \| (.+?) \|(.*)/gm)];
  const builtins = allBuiltins().filter(({ name }) => /^(IC_|\?CB|CLI$)/.test(name));
  t.is(builtins.length, BUILTIN_COUNT);
  t.deepEqual(rows.map(([, name]) => name).sort(), builtins.map(({ name }) => name).sort());
  for (const { name, handler } of builtins) t.truthy(handler && builtinExport(name), name);
  for (const [, name, state, notes] of rows) {
    const absence = absenceOf(name);
    t.is(state === "absent", absence !== undefined, name);
    if (absence) t.regex(notes, new RegExp(`Status ${absence.status}\\b`), name);
  }
});
