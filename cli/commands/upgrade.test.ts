import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { cobol, icts, scratchFolder } from "../../testing/cobol.js";
import { planUpdate } from "../project/generated-files.js";

test("upgrade replaces an old runtime and its packages, and keeps what people wrote", (t) => {
  const folder = scratchFolder({ "main.cob": cobol("", "STOP RUN.") });
  icts(folder, ["transpile", "main.cob", "-o", "out"]);
  const path = (name: string) => join(folder, "out", name);
  const read = (name: string) => readFileSync(path(name), "utf8");
  const [index, dialect] = ["icts/runtime/index.js", "icts/runtime/dialect.js"];
  const [current, { dependencies }] = [read(index), JSON.parse(read("package.json"))];

  const oldRelease = new Map([index, dialect].map((name) => [name, "// old\n"]));
  planUpdate(path("."), oldRelease, false).write();
  writeFileSync(path(dialect), "// patched\n");
  writeFileSync(path("src/main.ts"), "// mine\n");
  const own = { icts: "file:icts", "big.js": "1.0.0", mine: "2.0.0" };
  writeFileSync(path("package.json"), JSON.stringify({ name: "ours", dependencies: own }));

  const refused = icts(folder, ["upgrade", "out"]);
  t.is(refused.status, 1);
  t.regex(refused.stderr, /--force.*\n {2}icts\/runtime\/dialect.js\n$/);
  t.is(read(index), "// old\n");

  t.is(icts(folder, ["upgrade", "out", "--force"]).status, 0);
  t.is(read(index), current);
  t.is(read("src/main.ts"), "// mine\n");
  t.deepEqual(JSON.parse(read("package.json")), {
    name: "ours",
    dependencies: { ...dependencies, mine: "2.0.0" },
  });
  t.regex(icts(folder, ["upgrade"]).stderr, /not a project/);
});
