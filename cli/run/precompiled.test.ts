import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import test from "ava";
import { ROOT } from "../../testing/cobol.js";

// V8 would refuse bytecode that was saved after the runtime had changed its flags.
test("V8 accepts the bytecode that the build saved", (t) => {
  for (const name of ["compiler", "runner"]) {
    const path = join(ROOT, `dist/cli/${name}.js`);
    const cachedData = readFileSync(`${path}.bytecode`);
    t.false(new Script(readFileSync(path, "utf8"), { cachedData }).cachedDataRejected, name);
  }
});
