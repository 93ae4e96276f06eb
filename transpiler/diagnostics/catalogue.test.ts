import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { ROOT } from "../../testing/cobol.js";

test("no code is given to two problems", (t) => {
  const codes = ["transpiler", "cli"]
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((name) =>
        join(ROOT, folder, name),
      ),
    )
    .filter((path) => /problems\.ts$/.test(path))
    .flatMap((path) => [
      ...readFileSync(path, "utf8").matchAll(/\b(?:error|warning)\)?\(\s*(\d{4})\b/g),
    ])
    .map(([, code]) => code);
  t.true(codes.length > 100);
  t.deepEqual(
    codes.filter((code, index) => codes.indexOf(code) !== index),
    [],
  );
});
