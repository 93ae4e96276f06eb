/** A process for the INFOS tests to run and kill. Arguments: role, folder, name. */
import fs, { writeSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { spanOf } from "../runtime/files/infos/layout.js";
import { createIndex, openIndex, removeIndex } from "../runtime/files/infos/opening.js";
import { DEFAULT_DEFINITION } from "../runtime/files/infos/subindexes.js";
import { field } from "../runtime/data/declarations.js";
import { numeric, text } from "../runtime/data/layouts.js";
import { infosFile } from "../runtime/files/infos/infos-file.js";
import { inProgram } from "./programs.js";

const [role, folder, name] = process.argv.slice(2);
const database = join(folder, "data");

/**
 * Each round has five statements, and the number of each is printed once it has returned: a key,
 * a subindex under it, a record there, an inversion of that, and the end of the last round's subindex.
 */
function work(): void {
  inProgram(
    () => {
      const [record, feedback, status] = ["X(300)", "X(4)", "XX"].map((it) => field(text(it)));
      const [round, inner] = [field(text("X(12)")), field(numeric("9"))];
      const [tree, flat] = ["tree", "flat"].map((index) =>
        infosFile({
          assign: `${join(folder, index)},c=n`,
          access: "dynamic",
          record,
          keys: [round, inner],
          feedback,
          status,
        }),
      );
      return () => {
        let count = 0;
        const done = (outcome: string) => writeSync(1, `${outcome === "ok" ? ++count : outcome}\n`);
        tree.open("i-o");
        flat.open("i-o");
        for (let number = 1; ; number++) {
          round.set(`${name} ${number}`);
          record.set(`${name} ${number} `.repeat(30));
          done(tree.write(record, { suppress: "both" }));
          done(tree.defineSubindex({ keys: [round] }));
          done(tree.write(record, { keys: [round, inner], lock: true }));
          done(flat.write(record, { inverted: true }));
          round.set(`${name} ${number - 1}`);
          done(number > 1 ? tree.expungeSubindex() : "ok");
        }
      };
    },
    { dialect: "vx" },
  );
}

/** Makes a file and an inversion, then removes them, and dies at one of its changes to the disk. */
function dieInLifeCycle(): void {
  let calls = Number(name);
  for (const method of ["writeSync", "linkSync", "renameSync", "unlinkSync", "rmSync"] as const) {
    const real = fs[method] as (...parameters: unknown[]) => never;
    fs[method] = (...parameters: unknown[]) => {
      if (calls-- === 0) process.kill(process.pid, "SIGKILL");
      return real(...parameters);
    };
  }
  syncBuiltinESMExports();
  const options = { database, levels: 1, main: DEFAULT_DEFINITION };
  createIndex(join(folder, "tree"), options).close();
  createIndex(join(folder, "flat"), { ...options, inversion: true }).close();
  const index = openIndex(join(folder, "flat"));
  const bytes = Buffer.from("k");
  index.database.store.write(() => index.addKey(index.main, spanOf(bytes), { data: bytes }));
  index.close();
  removeIndex(join(folder, "flat"));
  removeIndex(join(folder, "tree"), database);
}

if (role === "work") work();
else dieInLifeCycle();
