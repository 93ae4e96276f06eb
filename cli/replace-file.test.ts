import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { basename, dirname } from "node:path";
import test from "ava";
import { scratchPath } from "../testing/stores.js";
import { Replacement } from "./replace-file.js";

function begin(path: string, content: string): Replacement {
  const replacement = new Replacement(path);
  const descriptor = replacement.open();
  fs.writeSync(descriptor, content);
  fs.closeSync(descriptor);
  return replacement;
}

test("the old file stays until the commit, and passes on its permissions and links", (t) => {
  const path = scratchPath(t);
  fs.writeFileSync(path, "old", { mode: 0o640 });
  fs.symlinkSync(basename(path), `${path}.link`);
  const replacement = begin(`${path}.link`, "new");
  t.is(fs.readFileSync(path, "utf8"), "old");
  replacement.commit();
  replacement.discard();
  t.is(fs.readFileSync(path, "utf8"), "new");
  t.is(fs.statSync(path).mode & 0o777, 0o640);
  t.true(fs.lstatSync(`${path}.link`).isSymbolicLink());
  t.is(fs.readdirSync(dirname(path)).length, 2);
});

test("clears away what a dead process left, but not a live one's work", (t) => {
  const path = scratchPath(t);
  const live = begin(path, "live");
  const deadId = spawnSync(process.execPath, ["--version"]).pid;
  fs.writeFileSync(live.path.replace(`.${process.pid}-`, `.${deadId}-`), "dead");
  begin(path, "dropped").discard();
  t.deepEqual(fs.readdirSync(dirname(path)), [basename(live.path)]);
});
