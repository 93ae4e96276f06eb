import assert from "node:assert/strict";
import {
  chmodSync,
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import test from "ava";
import {
  ATTRIBUTES,
  bytes,
  entriesOf,
  failureOf,
  logLimits,
  openOn,
  scratchPath,
} from "../../testing/stores.js";
import { writeCopy } from "./checkpoint.js";
import { FakeDisk } from "../../testing/fake-disk.js";
import { FileDisk } from "./disk.js";
import { FileStores, fileStores } from "./file-stores.js";
import { emptyHeader, writeNewFile } from "./header.js";
import {
  backUpStore,
  checkStore,
  compactStore,
  salvageStore,
  usersOfStore,
} from "./maintenance.js";
import { nativeLockFiles } from "./native-locks.js";
import { PAGE_SIZE } from "./page.js";
import type { Store } from "./store.js";

const create = { create: ATTRIBUTES };
const [A, B] = [bytes("a"), bytes("b")];

function fill(store: Store, count: number, text = "ab") {
  for (let number = 0; number < count; number++)
    store.put(0, bytes(`${number}`), bytes(text.repeat(50)));
}

function contentsOf(path: string) {
  const store = fileStores.open(path, { readOnly: true });
  const entries = entriesOf(store);
  store.close();
  return entries;
}

/** Runs as a user who may only read the file and its folder. */
function withoutPermission<T>(path: string, action: () => T) {
  const isRoot = process.geteuid?.() === 0;
  chmodSync(path, 0o444);
  chmodSync(dirname(path), 0o555);
  if (isRoot) process.seteuid?.(65534);
  try {
    return action();
  } finally {
    if (isRoot) process.seteuid?.(0);
    chmodSync(dirname(path), 0o755);
    chmodSync(path, 0o644);
  }
}

for (const locking of ["ranges", "whole-files", "none"] as const) {
  const stores = new FileStores(locking, logLimits(4000));

  test(`${locking}: a store is created once, is one file, and can be removed`, (t) => {
    const path = scratchPath(t);
    t.is(
      failureOf(() => stores.open(path)),
      "missing",
    );
    t.is(
      failureOf(() => stores.open(`${path}/deeper`, create)),
      "missing",
    );
    const [first, second] = [stores.open(path, create), stores.open(path, { create: B })];
    t.deepEqual([first.created, second.created, second.attributes], [true, false, ATTRIBUTES]);
    first.put(0, A, B);
    t.deepEqual(second.get(0, A), B);
    t.is(
      failureOf(() => stores.remove(path)),
      "in-use",
    );
    first.close();
    second.close();
    t.deepEqual(readdirSync(dirname(path)), ["store"]);
    stores.remove(path);
    t.deepEqual(readdirSync(dirname(path)), []);
  });

  test(`${locking}: an exclusive open excludes and is excluded, under any name`, (t) => {
    const path = scratchPath(t);
    symlinkSync(path, `${path}-link`);
    const shared = stores.open(`${path}-link`, create);
    t.is(
      failureOf(() => stores.open(path, { exclusive: true })),
      "in-use",
    );
    shared.close();
    const sole = stores.open(path, { exclusive: true, readOnly: true });
    t.is(
      failureOf(() => stores.open(`${path}-link`, { readOnly: true })),
      "in-use",
    );
    t.is(
      failureOf(() => sole.put(0, A, B)),
      "read-only",
    );
    t.deepEqual(usersOfStore(path, stores), [{ pid: process.pid, exclusive: true, locks: [] }]);
    sole.close();
    t.deepEqual(usersOfStore(path, stores), []);
  });

  test(`${locking}: record locks pile up, outlast checkpoints and end with their holder`, (t) => {
    const path = scratchPath(t);
    const [one, other] = [stores.open(path, create), stores.open(path)];
    const locked = () => [A, B].map((key) => other.isLockedByOther(0, key));
    t.true(one.lock(0, A) && one.lock(0, B) && one.lock(0, A));
    t.false(one.isLockedByOther(0, A) || other.lock(0, A) || other.isLockedByOther(1, A));
    other.unlock(0, A);
    fill(other, 100);
    t.deepEqual(locked(), [true, true]);
    one.unlock(0, A);
    t.deepEqual(locked(), [false, true]);
    t.deepEqual(
      usersOfStore(path, stores).flatMap((user) => user.locks),
      [{ tree: 0, key: B }],
    );
    t.throws(() => one.write(() => (one.lock(0, A), one.unlock(0, B), assert.fail())));
    t.deepEqual(locked(), [false, true]);
    one.write(() => (one.unlockAll(), one.lock(0, B), one.lock(0, A), one.unlock(0, A)));
    t.deepEqual(locked(), [false, true]);
    one.close();
    t.true(other.lock(0, B));
    other.close();
    t.deepEqual(checkStore(path, stores).problems, []);
  });

  test(`${locking}: records are unlocked even when nothing can be written`, (t) => {
    const path = scratchPath(t);
    const [one, other] = [stores.open(path, create), stores.open(path)];
    one.lock(0, A);
    one.contents.disk.write = (...call) =>
      Object.assign(new FakeDisk(), { capacity: 0 }).write(...call);
    one.unlockAll();
    t.true(other.lock(0, A));
    t.is(usersOfStore(path, stores).length, 2);
    one.close();
    other.close();
  });

  test(`${locking}: a file without permission to write opens for reading`, (t) => {
    const path = scratchPath(t);
    chmodSync(dirname(path), 0o755);
    const writer = stores.open(path, create);
    const open = (options = {}) => withoutPermission(path, () => stores.open(path, options));
    t.is(failureOf(open), "denied");
    t.is(
      failureOf(() => open({ readOnly: true, exclusive: true })),
      "in-use",
    );
    writer.close();
    const reader = open({ readOnly: true });
    const later = stores.open(path);
    fill(later, 100);
    t.is(entriesOf(reader).length, 100);
    reader.close();
    later.close();
  });

  test(`${locking}: a snapshot stays as it was while another user writes`, (t) => {
    const path = scratchPath(t);
    const [writer, reader] = [stores.open(path, create), stores.open(path)];
    fill(writer, 100, "old");
    const before = entriesOf(writer);
    const copy = new FakeDisk();
    reader.snapshot((contents) => {
      fill(writer, 200, "new");
      writeCopy(contents, copy);
    });
    t.deepEqual(entriesOf(openOn(copy)), before);
    writer.put(0, A, B);
    t.true(writer.contents.log.length < 4000);
    writer.close();
    reader.close();
  });
}

test("users who lock in different ways do not have a file open together", (t) => {
  const path = scratchPath(t);
  const withoutAddon = new FileStores("none");
  const first = withoutAddon.open(path, create);
  t.is(
    failureOf(() => fileStores.open(path)),
    process.platform === "darwin" ? undefined : "in-use",
  );
  first.close();
  if (process.platform !== "linux") return;
  const second = fileStores.open(path);
  t.is(
    failureOf(() => withoutAddon.open(path)),
    "in-use",
  );
  second.close();
});

test("what is not ours is refused and left alone", (t) => {
  const path = scratchPath(t);
  for (const text of ["", "short", "a vendor's index\n".repeat(3000)]) {
    writeFileSync(path, text);
    t.is(
      failureOf(() => fileStores.open(path, create)),
      "foreign",
    );
    t.is(
      failureOf(() => fileStores.remove(path)),
      "foreign",
    );
    t.is(
      failureOf(() => salvageStore(path, `${path}-saved`)),
      "foreign",
    );
    t.is(readFileSync(path, "latin1"), text);
  }
  t.deepEqual(readdirSync(dirname(path)), ["store"]);
  mkdirSync(`${path}-folder`);
  t.is(
    failureOf(() => fileStores.open(`${path}-folder`, create)),
    "foreign",
  );
});

test("a newer format version is refused by name", (t) => {
  const path = scratchPath(t);
  fileStores.open(path, create).close();
  const image = readFileSync(path);
  image.writeUInt32LE(2, 12);
  writeFileSync(path, image);
  t.throws(() => fileStores.open(path), { message: /has format version 2.*up to version 1/ });
  t.is(
    failureOf(() => fileStores.remove(path)),
    "newer-version",
  );
  t.true(readFileSync(path).equals(image));
});

test("pages and the log may lie past 4 GB", (t) => {
  const path = scratchPath(t);
  const logPage = 2 ** 32 / PAGE_SIZE + 10;
  const descriptor = openSync(path, "w+");
  writeNewFile(new FileDisk(path, descriptor), { ...emptyHeader(ATTRIBUTES), logPage });
  closeSync(descriptor);
  truncateSync(path, logPage * PAGE_SIZE);
  const store = new FileStores("ranges", logLimits(20_000)).open(path);
  fill(store, 400);
  t.true(store.contents.header.root.page > logPage);
  t.is(contentsOf(path).filter(([, value]) => value === "ab".repeat(50)).length, 400);
  store.close();
});

test("backup, compaction and salvage keep entries, attributes and permissions", (t) => {
  const path = scratchPath(t);
  const store = fileStores.open(path, { ...create, bulk: true });
  fill(store, 3000);
  store.put(0, A, bytes("long".repeat(20_000)));
  store.sync();
  for (let number = 0; number < 3000; number += 2) store.delete(0, bytes(`${number}`));
  const { sequence } = store;
  store.close();
  chmodSync(path, 0o640);
  const entries = contentsOf(path);
  t.is(entries.length, 1501);

  backUpStore(path, `${path}-backup`);
  t.throws(() => backUpStore(path, `${path}-backup`), { message: /exists already/ });
  t.deepEqual(salvageStore(path, `${path}-saved`), []);
  const { before, after } = compactStore(path);
  t.true(after < before && after === statSync(path).size);
  for (const copy of [path, `${path}-backup`, `${path}-saved`]) {
    const { problems, statistics } = checkStore(copy);
    t.deepEqual([problems, statistics?.attributes], [[], ATTRIBUTES]);
    t.is(statistics?.trees.get(0)?.valueBytes, 1500 * 100 + 80_000);
    t.is(statSync(copy).mode & 0o777, 0o640);
  }
  for (const copy of [path, `${path}-backup`, `${path}-saved`]) {
    assert.deepEqual(contentsOf(copy), entries);
  }
  const packed = fileStores.open(path);
  t.true(packed.sequence >= sequence);
  t.is(
    failureOf(() => compactStore(path)),
    "in-use",
  );
  packed.close();
});

test("closing gives back the room that a long log took", (t) => {
  const path = scratchPath(t);
  const store = fileStores.open(path, { ...create, exclusive: true });
  for (let round = 0; round < 100; round++) fill(store, 50);
  store.close();
  t.true(statSync(path).size < 50_000);
});

test("the addon's binaries can be found for a build to copy", (t) => {
  t.true(nativeLockFiles().some(({ to }) => to === "native/locks-linux-x64.node"));
});
