import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import test from "ava";
import { createFileHost } from "./file-host.js";

const root = mkdtempSync(join(tmpdir(), "icts-host-"));
const FILES = `src/orders.cob src/near.cpy first/near.cpy first/BOTH.CPY second/both.cpy
  second/Orders.CBL second/LIB/Rec.FD src/folder/x second/folder.sr src/alone.cpy`;
for (const file of FILES.split(/\s+/)) {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), file);
}
test.after.always(() => rmSync(root, { recursive: true }));

const COPY_PATHS = ["absent", "first", "second"].map((folder) => join(root, folder));

function find(name: string, library?: string, from = "src/orders.cob"): string | undefined {
  const found = createFileHost(COPY_PATHS).findCopybook(name, library, join(root, from));
  return found && Buffer.from(found.bytes).toString();
}

test("the copying file's folder comes before the copy path, which goes in order", (t) => {
  t.is(find("NEAR"), "src/near.cpy");
  t.is(find("both"), "first/BOTH.CPY");
  t.is(find("nowhere"), undefined);
});

test("the current folder is searched, and a full path is taken as it is", (t) => {
  t.is(find(relative(".", join(root, "first/near"))), "first/near.cpy");
  t.is(find(join(root, "first/NEAR")), "first/near.cpy");
});

test("folders can be named in the manner of any system", (t) => {
  t.is(find("rec.fd", "lib"), "second/LIB/Rec.FD");
  for (const name of ["lib\\rec.fd", "LIB:REC.FD"]) t.is(find(name), "second/LIB/Rec.FD");
});

test("a folder is no copybook, and the copying file is the last choice", (t) => {
  t.is(find("folder"), "second/folder.sr");
  t.is(find("ORDERS"), "second/Orders.CBL");
  t.is(find("ALONE", undefined, "src/alone.cpy"), "src/alone.cpy");
});

test("it remembers what it read and what it sought in vain", (t) => {
  const host = createFileHost(COPY_PATHS);
  host.findCopybook("both", undefined, join(root, "src/orders.cob"));
  t.deepEqual([...host.read], [join(root, "first/BOTH.CPY")]);
  t.true(host.missed.has(join(root, "src/both.cpy")));
  t.false(host.missed.has(join(root, "second/both.cpy")));
});
