import assert from "node:assert/strict";
import test from "ava";
import { FakeDisk } from "../../testing/fake-disk.js";
import { seededRandom } from "../../testing/random.js";
import {
  ATTRIBUTES,
  bytes,
  entriesOf,
  failureOf,
  logLimits,
  newFakeDisk,
  openOn,
  sortedEntries,
} from "../../testing/stores.js";
import { HEADER_SIZE } from "./header.js";
import { inspect } from "./inspection.js";
import { PageCache } from "./page-cache.js";
import { childAt, FIRST_PAGE, PAGE_SIZE } from "./page.js";
import { salvage } from "./salvage.js";

/** A file with old pages, long values, and a log that replaces and deletes entries of the tree. */
function sample({ isSynced = true } = {}) {
  const random = seededRandom(3);
  const disk = newFakeDisk();
  const store = openOn(disk, { logLimit: 2 ** 20 });
  const model = new Map<string, string>();
  for (let number = 0; number < 330; number++) {
    const key = `${random.below(150)}`.padStart(3, "0");
    if (random.chance(0.15)) {
      store.delete(0, bytes(key));
      model.delete(key);
    } else {
      model.set(key, random.digits(number % 40 === 0 ? 5000 : 150));
      store.put(0, bytes(key), bytes(model.get(key) ?? ""));
    }
    if (number % 100 === 99) store.contents.checkpoint();
  }
  if (isSynced) store.sync();
  const { header } = store.contents;
  return {
    image: disk.image,
    header,
    model,
    entries: sortedEntries(model),
    log: header.logPage * PAGE_SIZE,
  };
}

function flipped(image: Buffer, ...positions: number[]) {
  const disk = new FakeDisk(image);
  for (const position of positions) disk.image[position] ^= 1 << (position % 8);
  return disk;
}

function salvaged(source: FakeDisk) {
  const target = new FakeDisk();
  const environment = { cache: new PageCache(8, 8), limits: logLimits(20_000), boot: 1 };
  const losses = salvage(source, target, environment, bytes("given"));
  const store = openOn(target);
  assert.deepEqual(store.snapshot(inspect).problems, []);
  return { losses, entries: entriesOf(store), store };
}

const { image, header, model, entries, log } = sample();

test("a flipped bit anywhere gives the right records or a corruption error", (t) => {
  const outcomes = new Set<string | undefined>();
  const heads = [0, HEADER_SIZE, 2 * HEADER_SIZE, log].flatMap((start) =>
    Array.from({ length: 70 }, (_, offset) => start + offset),
  );
  const spread = Array.from(
    { length: 300 },
    (_, index) => image.length - 1 - Math.floor((index * image.length) / 300),
  );
  for (const position of [...heads, ...spread]) {
    const disk = flipped(image, position);
    const failure = failureOf(() =>
      assert.deepEqual(entriesOf(openOn(disk, { boot: 2 })), entries),
    );
    const isVersion = position < 2 * HEADER_SIZE && (position % HEADER_SIZE) >> 2 === 3;
    outcomes.add(isVersion && failure === "newer-version" ? undefined : failure);
    if (position >= log) t.is(failure, "corrupt", `byte ${position}`);
  }
  t.deepEqual(outcomes, new Set([undefined, "corrupt"]));
});

test("damage to a log that was never synced is found too, unless the machine has restarted", (t) => {
  const unsynced = sample({ isSynced: false });
  for (const position of [unsynced.log + 2, unsynced.log + 900, unsynced.image.length - 1]) {
    t.is(
      failureOf(() => openOn(flipped(unsynced.image, position))),
      "corrupt",
    );
  }
});

test("a file that is cut short is damaged", (t) => {
  for (const length of [image.length - 1, log, log - 1, 3 * PAGE_SIZE, 100]) {
    t.is(
      failureOf(() => openOn(new FakeDisk(image.subarray(0, length)), { boot: 2 })),
      "corrupt",
    );
  }
});

test("an old page in place of a new one is damage", (t) => {
  const disk = new FakeDisk(image);
  const store = openOn(disk);
  for (let round = 0; round < 2; round++) store.contents.checkpoint(true);
  const at = store.contents.header.root.page * PAGE_SIZE;
  image.copy(disk.image, at, at, at + PAGE_SIZE);
  t.is(
    failureOf(() => entriesOf(openOn(disk))),
    "corrupt",
  );
});

test("either copy of the header will do, and the next write mends the other", (t) => {
  for (const copy of [0, 1]) {
    const disk = new FakeDisk(image);
    disk.image.fill(0, copy * HEADER_SIZE, (copy + 1) * HEADER_SIZE);
    const store = openOn(disk, { logLimit: 2 ** 20 });
    assert.deepEqual(entriesOf(store), entries);
    t.regex(store.snapshot(inspect).problems.join(), /header is damaged/);
    store.put(1, bytes(""), bytes(""));
    t.deepEqual(store.snapshot(inspect).problems, []);
  }
  t.is(
    failureOf(() => openOn(flipped(image, 30, HEADER_SIZE + 30))),
    "corrupt",
  );
});

test("the check finds each damaged page in use, and salvage accounts for all that it lacks", (t) => {
  const { pages } = openOn(new FakeDisk(image)).snapshot(inspect).statistics;
  let found = 0;
  for (let page = FIRST_PAGE; page < header.logPage; page++) {
    const disk = flipped(image, page * PAGE_SIZE + 100);
    found += openOn(disk).snapshot(inspect).problems.length;
    const result = salvaged(disk);
    const saved = new Map(result.entries);
    for (const [key, value] of saved) assert.equal(value, model.get(key));
    for (const key of model.keys()) {
      const isAccounted = result.losses.some((loss) =>
        loss.kind === "keys"
          ? `${loss.from?.key}` <= key && (!loss.below || key < `${loss.below.key}`)
          : loss.kind === "value" && `${loss.key}` === key,
      );
      assert.ok(saved.has(key) || isAccounted, `key ${key}, page ${page}`);
    }
    t.true(saved.size > model.size - 30);
  }
  t.is(found, pages.leaf + pages.branch + pages.chain);
});

test("salvage finds the leaves under a damaged root", (t) => {
  const root = header.root.page * PAGE_SIZE;
  const result = salvaged(flipped(image, root + 20));
  t.deepEqual(result.losses, []);
  assert.deepEqual(result.entries, entries);
  t.deepEqual(result.store.attributes, ATTRIBUTES);
  t.true(result.store.sequence > openOn(new FakeDisk(image)).sequence);

  const leaf = childAt(new DataView(image.buffer, image.byteOffset), root, 1).page * PAGE_SIZE;
  const { losses } = salvaged(flipped(image, root + 20, leaf + 20));
  t.deepEqual(losses, [{ kind: "keys", from: undefined, below: undefined }]);
});

test("salvage goes on after a damaged log entry", (t) => {
  const disk = newFakeDisk();
  const store = openOn(disk);
  for (const key of "abc") store.put(0, bytes(key), bytes("1"));
  const position = FIRST_PAGE * PAGE_SIZE + 20;
  for (const offset of [0, 5, 19]) {
    const result = salvaged(flipped(disk.image, position + offset));
    t.deepEqual(result.losses, [{ kind: "writes", position, length: 20 }]);
    t.deepEqual(result.entries.join(), "a,1,c,1");
  }
});

test("salvage does without both headers", (t) => {
  const disk = new FakeDisk(image);
  disk.image.fill(0, 0, FIRST_PAGE * PAGE_SIZE);
  const result = salvaged(disk);
  t.deepEqual(result.losses, [{ kind: "header" }]);
  t.deepEqual(result.store.attributes, bytes("given"));
  assert.deepEqual(result.entries, entries);
});

test("salvage refuses a file with nothing of ours in it", (t) => {
  t.is(
    failureOf(() => salvaged(new FakeDisk(bytes("some text\n".repeat(5000))))),
    "foreign",
  );
});
