import assert from "node:assert/strict";
import test from "ava";
import { seededRandom } from "../../testing/random.js";
import { bytes, entriesOf, newFakeDisk, openOn, sortedEntries } from "../../testing/stores.js";
import { inspect } from "./inspection.js";
import { MAX_KEY_LENGTH, type Relation } from "./store.js";

const TREES = [0, 1, 255];
const RELATIONS: Relation[] = [">=", ">", "<=", "<"];

function nearest(model: Map<string, string>, relation: Relation, from: string) {
  const isUp = relation.startsWith(">");
  let best: string | undefined;
  for (const key of model.keys()) {
    if (key === from ? relation.length === 1 : key > from !== isUp) continue;
    if (best === undefined || key < best === isUp) best = key;
  }
  return best;
}

const agreesWithModel = test.macro((t, seed: number) => {
  const random = seededRandom(seed);
  const disk = newFakeDisk();
  const settings = { logLimit: random.pick([500, 8000, 60_000]), cachePages: random.pick([1, 50]) };
  const keyCount = random.pick([30, 600]);
  const prefix = "k".repeat(random.pick([0, 0, 7, 300, MAX_KEY_LENGTH - 4]));
  const randomKey = () =>
    random.chance(0.05)
      ? random.pick(["", "\0", "\0\0", "\xff".repeat(MAX_KEY_LENGTH)])
      : prefix + random.below(keyCount) + random.pick(["", "\0", "\xfe"]);
  const randomValue = () => {
    const length = random.below(random.chance(0.02) ? 70_000 : random.pick([3, 200, 200, 2200]));
    return random
      .pick([" ", "ab", random.digits(9)])
      .repeat(length)
      .slice(0, length);
  };
  const open = () => {
    const store = openOn(disk, settings);
    const cursors = TREES.map((tree) => ({
      cursor: store.cursor(tree),
      at: undefined as string | undefined,
    }));
    return { store, cursors };
  };
  const users = [open(), open()];
  const models = TREES.map(() => new Map<string, string>());

  for (let step = 0; step < 1200; step++) {
    const userIndex = random.chance(0.8) ? 0 : 1;
    const { store, cursors } = users[userIndex];
    const which = random.below(TREES.length);
    const [tree, model, place] = [TREES[which], models[which], cursors[which]];
    const deleting = step % 600 > 400 ? 0.95 : 0.15;
    const choice = random.below(100);
    if (choice < 45) {
      const draft = new Map(model);
      const abandoned = random.chance(0.1) && new Error("abandoned");
      const verb = () => {
        for (let count = random.pick([1, 1, 3, 12]); count > 0; count--) {
          let key = randomKey();
          if (random.chance(deleting)) {
            key = nearest(draft, ">=", key) ?? key;
            store.delete(tree, bytes(key));
            draft.delete(key);
          } else {
            draft.set(key, randomValue());
            store.put(tree, bytes(key), bytes(draft.get(key) ?? ""));
          }
          assert.equal(store.get(tree, bytes(key))?.toString("latin1"), draft.get(key));
        }
        if (abandoned) throw abandoned;
        models[which] = draft;
      };
      if (abandoned) assert.throws(() => store.write(verb), abandoned);
      else store.write(verb);
    } else if (choice < 60) {
      const key = randomKey();
      assert.equal(store.get(tree, bytes(key))?.toString("latin1"), model.get(key));
      assert.equal(store.has(tree, bytes(key)), model.has(key));
    } else if (choice < 98) {
      const { cursor } = place;
      const expect = (found: boolean, key: string | undefined) => {
        assert.equal(found, key !== undefined);
        place.at = key ?? place.at;
        if (place.at !== undefined) assert.equal(cursor.key().toString("latin1"), place.at);
        if (key !== undefined) assert.equal(cursor.value().toString("latin1"), model.get(key));
      };
      const [relation, key] = [random.pick(RELATIONS), randomKey()];
      if (random.chance(0.4))
        expect(cursor.seek(relation, bytes(key)), nearest(model, relation, key));
      const isUp = random.chance(0.5);
      for (let count = random.below(6); count > 0; count--) {
        const expected = isUp
          ? nearest(model, place.at === undefined ? ">=" : ">", place.at ?? "")
          : nearest(model, "<", place.at ?? "\u0100");
        const from = place.at;
        expect(isUp ? cursor.next() : cursor.previous(), expected);
        if (from !== undefined && random.chance(0.3)) {
          expect(cursor.seek(relation, bytes(from)), nearest(model, relation, from));
        }
      }
    } else if (random.chance(0.97)) {
      store.close();
      users[userIndex] = open();
    } else {
      store.clear(bytes("cleared"));
      for (const each of models) each.clear();
    }
  }

  for (const { store } of [...users, open()]) {
    const { problems, statistics } = store.snapshot(inspect);
    t.deepEqual(problems, []);
    TREES.forEach((tree, which) => {
      assert.deepEqual(entriesOf(store, tree), sortedEntries(models[which]));
      t.is(statistics.trees.get(tree)?.entries ?? 0, models[which].size);
    });
  }
});

for (let seed = 1; seed <= Number(process.env.STORE_SEEDS ?? 6); seed++) {
  test(`two users' random verbs agree with a model, seed ${seed}`, agreesWithModel, seed);
}

test("a large write is undone whole", (t) => {
  const store = openOn(newFakeDisk());
  store.put(0, bytes("500"), bytes("old"));
  const verb = () => {
    for (let number = 0; number < 3000; number++)
      store.put(0, bytes(`${(number * 7) % 2000}`), bytes("new"));
    throw new Error("abandoned");
  };
  t.throws(() => store.write(verb), { message: "abandoned" });
  t.deepEqual(entriesOf(store), [["500", "old"]]);
});

test("a read whose pages were reused runs again, from where its cursors were", (t) => {
  const disk = newFakeDisk();
  const [writer, reader] = [openOn(disk), openOn(disk, { cachePages: 1 })];
  const fill = (text: string) => {
    for (let number = 100; number < 400; number++)
      writer.put(0, bytes(`${number}`), bytes(text.repeat(50)));
  };
  fill("old");
  const cursor = reader.cursor(0);
  cursor.first();
  let runs = 0;
  const seen = reader.read(() => {
    cursor.next();
    if (runs++ === 0) for (let round = 0; round < 3; round++) fill("new");
    return [
      cursor.key(),
      cursor.value().subarray(0, 3),
      reader.get(0, bytes("250"))?.subarray(0, 3),
    ];
  });
  t.is(runs, 2);
  t.deepEqual(seen, ["101", "new", "new"].map(bytes));
});

test("freed space is reused, and the log stays short", (t) => {
  const disk = newFakeDisk();
  const store = openOn(disk);
  const random = seededRandom(1);
  let largest = 0;
  for (let number = 0; number < 3000; number++) {
    store.put(0, bytes(`${number}`.padStart(6)), bytes(random.digits(number % 100 ? 100 : 5000)));
    store.delete(0, bytes(`${number - 200}`.padStart(6)));
    largest = Math.max(largest, disk.image.length);
  }
  t.true(largest < 150_000, `${largest} bytes held 30,000 of records`);
});

test("pages stay well filled as entries are deleted", (t) => {
  const store = openOn(newFakeDisk(), { logLimit: 300 });
  const key = (number: number) => bytes(`${number}`.padStart(5));
  store.write(() => {
    for (let number = 0; number < 2000; number++) store.put(0, key(number), bytes("ab".repeat(50)));
  });
  for (let number = 0; number < 2000; number++) if (number % 20) store.delete(0, key(number));
  t.true(store.snapshot(inspect).statistics.pages.leaf <= 12);
});

test("the sequence rises through checkpoints, clears and other users' writes", (t) => {
  const disk = newFakeDisk();
  const users = [openOn(disk, { logLimit: 100 }), openOn(disk)];
  let last = 0;
  for (let turn = 0; turn < 40; turn++) {
    const store = users[turn % 2];
    if (turn === 20) store.clear(bytes(""));
    store.write(() => {
      t.true(store.sequence > last);
      last = store.sequence;
      store.put(0, bytes("key"), bytes("value"));
    });
  }
});

test("limits and misuse are refused without harm", (t) => {
  const store = openOn(newFakeDisk());
  const misuses = [
    () => store.put(0, Buffer.alloc(MAX_KEY_LENGTH + 1), bytes("")),
    () => store.put(256, bytes(""), bytes("")),
    () => store.read(() => store.put(0, bytes(""), bytes(""))),
    () => store.write(() => store.sync()),
    () => store.clear(Buffer.alloc(8001)),
    () => store.cursor(0).key(),
  ];
  for (const misuse of misuses) t.throws(misuse, { instanceOf: RangeError });
  t.deepEqual(entriesOf(store), []);
  store.close();
  t.throws(() => store.has(0, bytes("")), { instanceOf: RangeError });
});
