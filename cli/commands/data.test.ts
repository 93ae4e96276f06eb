import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { ICTS, icts, node, scratchFolder } from "../../testing/cobol.js";

test("through a link, the command is ICOBOL's tool of that name", (t) => {
  const folder = scratchFolder({ unload: "B2\nA1\n" });
  symlinkSync(ICTS, join(folder, "icreorg"));
  const load = ["icreorg", "-q", "-I", "l:2", "unload", "-O", "i:2", "-K", "1:1", "stock"];
  t.like(node(folder, load), { stderr: "", status: 0 });
  t.is(icts(folder, ["data", "reorg", "-q", "stock", "-O", "l", "again"]).status, 0);
  t.is(readFileSync(join(folder, "again"), "latin1"), "A1\nB2\n");
});

test("the command imports and exports by a copybook", (t) => {
  const folder = scratchFolder({
    "item.cpy": "01 ITEM.\n 05 NAME PIC X(4).\n 05 PRICE PIC S9(2)V99.\n",
    "items.csv": "price,name\n-12.5,TEA\n",
  });
  const layout = ["--layout", "item.cpy"];
  t.is(icts(folder, ["data", "import", "items.csv", "items", ...layout]).status, 0);
  t.is(readFileSync(join(folder, "items"), "latin1"), "TEA 125}");
  const { stdout } = icts(folder, ["data", "export", "items", ...layout]);
  t.deepEqual(stdout.split(/\r?\n/), ["NAME,PRICE", "TEA,-12.50", ""]);
});
